<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Delivery;

use Ferrotype\Tests\Support\Site;
use Ferrotype\Tests\Support\TemplateTestCase;

/** What is not a web page passes byte for byte, in constant memory and without delay. */
final class NotAPageTest extends TemplateTestCase
{
    private const WITHOUT_PLUGIN = "isset(\$_GET['plain']) && add_filter('option_active_plugins', '__return_empty_array');";

    public function test_output_larger_than_the_memory_limit_arrives_whole(): void
    {
        $file = self::temp_directory() . '/large.bin';
        ftruncate(fopen($file, 'w'), 150 << 20);
        $chunks = "for (\$count = 0; \$count < 150; \$count++) { echo str_repeat('x', 1 << 20); flush(); }";
        $templates = [
            "header('Content-Type: application/zip'); header('Content-Length: ' . (150 << 20)); readfile('{$file}');",
            "readfile('{$file}');",
            $chunks,
            "wp_head(); {$chunks}",
        ];

        foreach ($templates as $template) {
            self::use_template("<?php ini_set('memory_limit', '128M'); {$template}");
            $response = fopen(home_url('/'), 'r');
            $bytes = stream_copy_to_stream($response, fopen('/dev/null', 'w'));

            self::assertSame(150, $bytes >> 20, $template);
        }
    }

    public function test_an_event_arrives_while_its_stream_is_still_open(): void
    {
        $signal = self::temp_directory() . '/received';
        self::use_template(
            "<?php header('Content-Type: text/event-stream'); echo \"data: first\\n\"; ob_get_level() && ob_flush(); flush();
            for (\$tries = 0; \$tries < 500 && !file_exists('{$signal}'); \$tries++) { usleep(10_000); }
            echo file_exists('{$signal}') ? 'data: answered' : 'data: held back';",
        );

        $stream = fopen(home_url('/'), 'r');
        self::assertSame("data: first\n", fgets($stream));
        touch($signal);
        self::assertSame('data: answered', stream_get_contents($stream));
    }

    public function test_other_kinds_of_text_are_as_without_the_plugin(): void
    {
        $markup = '<figure class="wp-block-image">' . self::image(self::complete_upload()) . '</figure>';
        $markup = var_export(
            str_repeat("{$markup}<iframe src='/a' width='600' height='400'></iframe>", 4),
            return: true,
        );
        $content = "apply_filters('the_content', {$markup})";
        $on_redirect =
            static fn(string $code): string => "add_action('template_redirect', function () { {$code} exit; });";
        $mail = "add_filter('pre_wp_mail', fn(\$_, \$mail) => print(\$mail['message']), 10, 2); wp_mail('a@example.org', 'News', {$content});";
        $outputs = [
            'JSON' => ["echo json_encode([{$content}]);", ''],
            'a calendar' => ["header('Content-Type: text/calendar'); wp_head(); echo {$content};", ''],
            'XML' => ['', $on_redirect("header('Content-Type: text/xml'); echo '<a>', {$content}, '</a>';")],
            'a mail' => ['', $on_redirect($mail)],
            'a mail from a template' => [$mail, ''],
            'AMP' => [
                "echo '<html amp>'; wp_head(); echo {$content};",
                'function ampforwp_is_amp_endpoint() { return true; }',
            ],
        ];

        foreach ([['lazy_loading' => 'script'], ['whole_page' => false]] as $settings) {
            update_option('ferrotype', $settings);
            foreach ($outputs as $kind => [$template, $setup]) {
                self::use_template("<?php {$template}", self::WITHOUT_PLUGIN . $setup);
                $plain = Site::main()->fetch('/?plain')->body;

                self::assertStringContainsString('sunset', $plain, $kind);
                self::assertSame($plain, Site::main()->fetch('/')->body, $kind);
            }
        }
        self::assertPlain(Site::main()->wp('eval', $mail)->output());
    }

    public function test_json_that_quotes_a_pages_head_still_parses(): void
    {
        $frames = str_repeat("<iframe src='/a' width='600' height='400'></iframe>", 4);
        self::use_template(
            "<?php ob_start(); wp_head(); echo json_encode([ob_get_clean(), \"{$frames}\"], JSON_UNESCAPED_SLASHES);",
        );

        self::assertSame($frames, json_decode(Site::main()->fetch('/')->body)[1]);
    }
}
