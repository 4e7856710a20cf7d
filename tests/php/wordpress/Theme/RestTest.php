<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Theme;

use Ferrotype\Plugin\Library\Progress\MissingSizes;
use Ferrotype\Tests\Support\DeliveryTestCase;
use Ferrotype\Tests\Support\Site;
use WP_REST_Request;
use WP_REST_Response;

final class RestTest extends DeliveryTestCase
{
    private int $id;

    public function test_each_route_answers_over_http(): void
    {
        $fetch = fn(string $route, array $query): mixed => json_decode(Site::main()->fetch('/?' . http_build_query([
            'rest_route' => "/{$route}/{$this->id}",
        ] + $query))->body, true);
        $data = $fetch('ferrotype/v1/image-data', ['layout' => '{"width":100,"ratio":2}', 'densities' => '1,3']);

        self::assertSame([100, 50], [$data['variants'][0]['width'], $data['variants'][0]['height']]);
        self::assertStringStartsWith('data:image/', $data['placeholder']);
        self::assertStringContainsString('sizes="', $fetch('ferrotype/v1/image', ['layout' => 'xs-4'])['html']);
        self::assertStringStartsWith('<picture>', $fetch('ferrotype/v1/picture', ['layout' => 'xs-4'])['html']);
        self::assertStringStartsWith('<style>', $fetch('ferrotype/v1/background', ['layout' => '200'])['html']);
        self::assertStringStartsWith('<picture class="a b">', $fetch('responsive-pics/v1/get-picture', [
            'sizes' => 'xs-4',
            'classes' => 'a,b',
        ]));
        self::assertSame(
            1400,
            $fetch('responsive-pics/v1/image-data', ['sizes' => 'xs-4'])['sources'][0]['breakpoint'],
        );
    }

    public function test_a_mistake_is_a_bad_request(): void
    {
        foreach ($this->ask_both('xs-12, md-0') as $response) {
            self::assertSame(400, $response->get_status());
            self::assertStringContainsString('rule 2 `md-0` at character 8', $response->get_data()['message']);
        }
    }

    public function test_strangers_have_only_listed_layouts_made(): void
    {
        add_filter('ferrotype_rest_layouts', static fn(): array => ['0:100', ['layout' => '0:70', 'ratio' => '1']]);
        $wanted = fn(): int => count(get_post_meta($this->id, MissingSizes::KEY));

        self::assertSame([200, 200], self::statuses($this->ask_both('0:101')));
        $this->ask_both('0:100', ['ratio' => '3', 'crop' => '0.3']);
        $this->ask_both('0:100', ['densities' => [1.1], 'crop' => 'l']);
        self::assertSame(0, $wanted());

        $this->ask_both('0:100');
        $this->ask_both('0:70', ['ratio' => '1']);
        self::assertSame(6, $wanted(), 'Each has a file for 1x and 2x, and a dense copy');

        wp_set_current_user(1);
        $this->ask_both('0:101');
        self::assertSame(9, $wanted());
    }

    public function test_strangers_have_no_on_demand_size_made(): void
    {
        \Ferrotype\add_image_size('card', 120, 90, true, ['on_demand' => true]);
        $made = function (): bool {
            do_action('ferrotype_run_queue');

            return isset(wp_get_attachment_metadata($this->id)['sizes']['card']);
        };

        self::assertSame(200, $this->ask_both('card')[0]->get_status());
        self::assertSame(400, $this->ask_both('card', ['ratio' => 'wide'])[0]->get_status());
        self::assertFalse($made());

        add_filter('ferrotype_rest_layouts', static fn(): array => ['card']);
        $this->ask_both('card');
        self::assertTrue($made());
    }

    public function test_media_has_the_focal_point_field_of_responsive_pics(): void
    {
        $field = fn(): array => json_decode(
            Site::main()->fetch("/?rest_route=/wp/v2/media/{$this->id}")->body,
            true,
        )['focal_point'];
        self::assertSame(['x' => 50, 'y' => 50], $field());

        update_post_meta($this->id, 'responsive_pics_focal_point', ['x' => '12.5', 'y' => '80']);
        self::assertSame(['x' => 12.5, 'y' => 80], $field());
    }

    public function test_strangers_have_no_new_sizes_signed(): void
    {
        update_option('ferrotype', [
            'url_source' => 'cdn',
            'cdn_hosts' => [home_url() => 'cdn.example.org'],
            'url_key' => 'k',
        ]);
        $html = $this->ask_both('0:101')[0]->get_data()['html'];

        self::assertStringContainsString('w=300&amp;s=', $html);
        self::assertStringNotContainsString('w=101', $html);
    }

    public function test_an_image_is_as_private_as_the_post_that_it_is_attached_to(): void
    {
        register_post_type('order', ['public' => false]);
        $subscriber = wp_create_user('reader' . $this->id, 'password');
        $parents = [
            ['post_status' => 'private'],
            ['post_status' => 'draft'],
            ['post_status' => 'trash'],
            ['post_status' => 'future', 'post_date' => '2099-01-01 00:00:00'],
            ['post_status' => 'publish', 'post_password' => wp_generate_password()],
            ['post_status' => 'publish', 'post_type' => 'order'],
        ];
        foreach ($parents as $fields) {
            wp_update_post([
                'ID' => $this->id,
                'post_parent' => wp_insert_post($fields + ['post_title' => 'A', 'post_author' => 1]),
            ]);
            foreach ([0 => 404, $subscriber => 404, 1 => 200] as $user => $status) {
                wp_set_current_user($user);
                self::assertSame(
                    [$status, $status],
                    self::statuses($this->ask_both('xs-4')),
                    "User {$user}: " . json_encode($fields),
                );
            }
        }
        unregister_post_type('order');

        wp_set_current_user(0);
        wp_update_post(['ID' => $this->id, 'post_parent' => self::publish('a')]);
        self::assertSame([200, 200], self::statuses($this->ask_both('xs-4')));
        wp_update_post(['ID' => $this->id, 'post_status' => 'private']);
        $hidden = $this->ask_both('xs-4')[0];
        $this->id = 987_654;
        self::assertSame([404, $this->ask_both('xs-4')[0]->get_data()], [$hidden->get_status(), $hidden->get_data()]);
    }

    protected function setUp(): void
    {
        parent::setUp();
        $this->id = self::upload(self::resized_photo('sunset', 450, 300));
    }

    /**
     * @param array<string, mixed> $parameters
     * @return list<WP_REST_Response> From our route and from ResponsivePics's.
     */
    private function ask_both(string $layout, array $parameters = []): array
    {
        $ask = function (string $namespace, string $name) use ($layout, $parameters): WP_REST_Response {
            $request = new WP_REST_Request('GET', "/{$namespace}/v1/image/{$this->id}");
            $request->set_query_params([$name => $layout] + $parameters);

            return rest_do_request($request);
        };

        return [$ask('ferrotype', 'layout'), $ask('responsive-pics', 'sizes')];
    }

    /**
     * @param list<WP_REST_Response> $responses
     * @return list<int>
     */
    private static function statuses(array $responses): array
    {
        return array_map(static fn(WP_REST_Response $response): int => $response->get_status(), $responses);
    }
}
