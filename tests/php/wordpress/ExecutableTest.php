<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress;

use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\ImageService;
use Ferrotype\Tests\Support\Site;
use Ferrotype\Tests\Support\TestCase;

/**
 * What a site on the executable does differently. That it does the rest alike is shown by `ENGINE=executable`.
 *
 * @group slow
 */
final class ExecutableTest extends TestCase
{
    private const PROBE = '<?php
        require "' . __DIR__ . '/../support/Children.php";
        use Ferrotype\Tests\Support\Children;
        add_action("after_setup_theme", fn() => Ferrotype\add_image_size("card", 50, options: ["densities" => [2]]));
        if (isset($_GET["count"])) {
            add_action("shutdown", fn() => print("engines: " . count(Children::engines(getmypid()))), PHP_INT_MAX);
        }
        if (isset($_GET["kill"])) {
            add_filter("ferrotype_rewrite_image", fn() => Children::kill(Children::engines(getmypid())[0]) ?? true);
        }';

    private static Site $site;

    private static string $id;

    private static string $post;

    public static function setUpBeforeClass(): void
    {
        self::$site = Site::create(['ENGINE' => 'executable']);
        file_put_contents(self::$site->directory . '/wordpress/wp-content/mu-plugins/probe.php', self::PROBE);
        self::$id = self::$site->wp(
            'media',
            'import',
            self::resized_photo('sunset', 600, 400),
            '--porcelain',
        )->output();
        self::$post = self::evaluate('echo get_permalink(wp_insert_post([
            "post_content" => wp_get_attachment_image('
        . self::$id
        . ', "full"),
            "post_status" => "publish",
        ]));');
    }

    public function test_only_a_page_with_images_starts_a_process(): void
    {
        // The first view is the web server's trial of the executable, and of the theme's sizes.
        self::$site->fetch(self::$post);
        $count = static fn(string $page): string => substr(
            self::$site->fetch(add_query_arg('count', 1, $page))->body,
            -10,
        );

        self::assertSame(['engines: 0', 'engines: 1'], [$count('/?page_id=2'), $count(self::$post)]);
    }

    public function test_a_page_whose_engine_is_killed_keeps_core_s_markup(): void
    {
        $page = self::$site->fetch(add_query_arg('kill', 1, self::$post));

        self::assertSame(200, $page->status);
        self::assertMatchesRegularExpression('~<img [^>]*sunset[^>]* srcset=.*</html>~s', $page->body);
        self::assertStringNotContainsString(' data-ferrotype=', $page->body);
        self::assertStringContainsString('the engine has ended', implode(' ', $this->take_warnings()));
        self::assertStringContainsString(' data-ferrotype=', self::$site->fetch(self::$post)->body);
    }

    public function test_an_image_whose_engine_is_killed_fails_with_the_cause_and_the_next_is_made(): void
    {
        $results = self::evaluate(
            '
            use Ferrotype\Tests\Support\Children;
            $editor = wp_get_image_editor(get_attached_file('
            . self::$id
            . '));
            Children::pause($id = Children::engines(getmypid())[0]);
            $killer = Children::when_called($id, SIGKILL);
            echo $editor->save(wp_tempnam() . ".jpg")->get_error_message(), "; ", $editor->save(wp_tempnam() . ".jpg")["width"];',
        );

        self::assertMatchesRegularExpression('/the engine was ended by SIGKILL.*; 600$/', $results);
    }

    public function test_a_queue_run_and_a_change_of_settings_outlast_an_engine_that_is_killed(): void
    {
        $results = self::evaluate('
            use Ferrotype\Tests\Support\Children;
            $doom = function () {
                Ferrotype\Plugin\Engine\Engines::threads();
                Children::pause($id = Children::engines(getmypid())[0]);
                return Children::when_called($id, SIGKILL);
            };
            $killers = [$doom()];
            do_action("ferrotype_run_queue");
            $killers[] = $doom();
            update_option("ferrotype", ["url_source" => "service", "url_parameters" => "blur=7"]);
            echo Ferrotype\Plugin\Library\Progress\Coverage::totals()["percent"], " ", get_option("ferrotype")["url_parameters"];
            delete_option("ferrotype");');

        self::assertSame('100 blur=7', $results);
    }

    public function test_the_image_service_answers_without_wordpress_under_the_limits_of_wp_config(): void
    {
        $service = new ImageService(['SERVER' => 'nginx', 'ENGINE' => 'executable']);
        [$small, $large] = [$service->add(Fixture::huge(700, 10)), $service->add(Fixture::huge(701, 10))];
        $service->site->wp('config', 'set', 'FERROTYPE_MAX_SIDE', '700')->output();
        $service->site->wp('eval', 'Ferrotype\Plugin\Urls\Origin::current();')->output();

        $answers = [$service->get("{$small}?w=70"), $service->get("{$small}?w=70"), $service->get("{$large}?w=70")];

        self::assertSame([200, 200, 422], array_column($answers, 'status'));
        self::assertSame([70, 1], array_slice(getimagesizefromstring($answers[0]->body), 0, 2));
        self::assertSame('Ferrotype; hit', $answers[1]->headers['cache-status']);
    }

    private static function evaluate(string $code): string
    {
        return self::$site->wp('eval', $code)->output();
    }
}
