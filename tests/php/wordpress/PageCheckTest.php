<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress;

use Ferrotype\Tests\Support\WordPressTestCase;
use WP_REST_Request;
use WP_REST_Response;

/** The page check's routes. `tests/browser/check.test.mjs` has the check itself. */
final class PageCheckTest extends WordPressTestCase
{
    public function test_a_file_is_traced_to_its_attachment_on_any_host(): void
    {
        [$id, $namesake] = [$this->picture(), $this->picture()];
        do_action('ferrotype_complete_attachment', $id);
        $metadata = wp_get_attachment_metadata($id);
        $folder = dirname(wp_get_attachment_url($id));
        $copy = $metadata['sources']['image/avif'];
        $expected = [
            "{$folder}/{$copy['file']}" => $id,
            "{$folder}/{$metadata['sizes']['medium']['file']}" => $id,
            "https://cdn.test/bucket/{$metadata['file']}?w=300" => $id,
            home_url("/_ferrotype/{$metadata['file']}?w=300") => $id,
            wp_get_attachment_url($namesake) => $namesake,
        ];
        $strangers = [home_url("/wp-content/themes/a/{$metadata['file']}"), "{$folder}/none.jpg", 'http://', '7'];

        $answer = $this->call('pictures', ['urls' => [...array_keys($expected), ...$strangers], 'ids' => [0, 1]]);

        $files = (array) $answer->get_data()['files'];
        self::assertSame($expected, array_map(static fn(array $file): int => $file['id'], $files));
        self::assertSame($copy['filesize'], reset($files)['bytes']);
        self::assertSame(
            'Its lighter copies are still being made',
            $answer->get_data()['pictures']->{$namesake}['reason'],
        );
    }

    public function test_an_exclusion_and_its_undoing_keep_the_other_settings(): void
    {
        $id = $this->picture();
        $settings = ['exclusions' => ['hero', "wp-image-{$id}0"], 'quality' => 70];
        update_option('ferrotype', $settings);

        $this->call('exclusion', ['id' => $id, 'is_excluded' => true]);
        $this->call('exclusion', ['id' => $id, 'is_excluded' => true]);
        self::assertSame([...$settings['exclusions'], "wp-image-{$id}"], get_option('ferrotype')['exclusions']);

        $this->call('exclusion', ['id' => $id, 'is_excluded' => false]);
        self::assertSame($settings, get_option('ferrotype'));
        self::assertSame(404, $this->call('exclusion', ['id' => 1, 'is_excluded' => true])->get_status());
    }

    public function test_the_library_offers_no_exclusion_of_a_picture_whose_path_is_excluded(): void
    {
        $id = $this->picture();
        $button = fn(bool $is_excluded): string => strip_tags((string) strstr(
            $this->call('exclusion', ['id' => $id, 'is_excluded' => $is_excluded])->get_data()['html'],
            '<button type="button" class="button-link',
        ));
        self::assertSame('Exclude', $button(false));

        update_option('ferrotype', ['exclusions' => ['.jpg']]);
        self::assertSame(['Undo exclusion', ''], [$button(true), $button(false)]);
    }

    private function picture(): int
    {
        return $this->upload($this->resized_photo('sunset', 600, 400));
    }

    /** @param array<string, mixed> $arguments */
    private function call(string $route, array $arguments): WP_REST_Response
    {
        wp_set_current_user(1);
        $request = new WP_REST_Request('POST', "/ferrotype/v1/check/{$route}");
        $request->set_body_params($arguments);

        return rest_do_request($request);
    }
}
