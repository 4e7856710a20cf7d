<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Editor;

use Ferrotype\Plugin\Editor\BatchEditor;
use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\LibraryTestCase;
use SplFileInfo;
use WP_Error;
use WP_Image_Editor;
use WP_Image_Editor_GD;

/** What the editor returns and refuses, beside core's GD editor on the same file. */
final class LikeGdTest extends LibraryTestCase
{
    private const CALLS = [
        'crop' => [
            [0, 0, 0, 10],
            [0, 0, -10, 10],
            [-20, -20, 'wide', 50],
            [-20, -20, 0, 0, 10, 10, true],
            [0, 0, null, 10],
            [0, 0, 0.5, 10],
            [0, 0, 100, 100, 'wide', 50],
            [0, 0, 100, 100, 0.5, 50],
            [0, 0, 100, 100, 50, -1],
            [0, 0, 100, 100, true, 50],
            [0, 0, 100, 100, [50], 50],
            [0, 0, 100, 100, 0, ''],
            ['10', '10', '100.7', '50'],
        ],
        'resize' => [
            [400, 300],
            ['400', '300'],
            [0, 0],
            [null, 30],
            [-5, 30],
            [-5, -5],
            [800, 600],
            [399, 0],
            [50, 500, true],
            ['80', false],
            [100.7, 0],
            [100.7, 50.7, true],
        ],
        'rotate' => [[0], [360], ['90'], [-270.0], [450], [false]],
        'flip' => [[false, false], [1, 'yes']],
        'set_quality' => [[0], [101], [-1], ['50'], ['best'], [null]],
        'make_subsize' => [[[]], [null], [['width' => 0]], [['width' => 900]], [['height' => '30', 'crop' => 1]]],
        'multi_resize' => [[[]], [['a' => ['width' => 40], 'b' => [], 'c' => 'no size']]],
        'save' => [[], [null, 'image/gif'], [null, 'text/plain'], ['', false]],
    ];

    public function test_each_call_has_the_outcome_that_it_has_with_gd(): void
    {
        $path = Fixture::save(Drawing::photo(), 'a.jpg');
        $outcomes = [];
        foreach (self::CALLS as $method => $calls) {
            foreach ($calls as $arguments) {
                foreach (self::both($path) as $name => $editor) {
                    // GD hands fractions on to PHP, which deprecates that.
                    set_error_handler(static fn(int $level): bool => $name === 'GD' && $level === E_DEPRECATED);
                    $result = self::comparable($editor->{$method}(...$arguments));
                    restore_error_handler();
                    $outcomes[$name][$method . json_encode($arguments)] = json_encode([$result, $editor->get_size()]);
                }
            }
        }

        self::assertSame($outcomes['GD'], $outcomes['ours']);
    }

    public function test_an_angle_that_is_no_number_is_an_error(): void
    {
        foreach (['left', [90], NAN, INF] as $angle) {
            self::assertSame(
                'image_rotate_error',
                wp_get_image_editor(self::small_photo())->rotate($angle)->get_error_code(),
            );
        }
    }

    public function test_it_has_gds_methods_and_claims_no_others(): void
    {
        $editor = wp_get_image_editor(self::small_photo());

        self::assertSame(
            ['__destruct'],
            array_values(array_diff(get_class_methods(WP_Image_Editor_GD::class), get_class_methods($editor))),
        );
        self::assertFalse(is_callable([$editor, 'anything']));
        self::assertSame($editor::class, _wp_image_editor_choose(['methods' => ['make_subsize']]));
    }

    public function test_core_still_hands_over_an_uploads_sizes_all_at_once(): void
    {
        $offered = new \ArrayObject();
        add_filter('wp_image_editors', static fn(array $editors): array => $offered[] = $editors, 20);
        self::upload(self::small_photo());

        self::assertContains(BatchEditor::class, array_column((array) $offered, 0));
        self::assertFalse(method_exists(BatchEditor::class, 'make_subsize'));
    }

    public function test_saving_to_a_link_writes_the_file_behind_it(): void
    {
        foreach (self::both(self::small_photo()) as $name => $editor) {
            $folder = self::temp_directory();
            touch("{$folder}/old.jpg");
            $links = [
                'a.jpg' => "{$folder}/old.jpg",
                'b.jpg' => 'c.jpg',
                'c.jpg' => 'new.jpg',
                'loop.jpg' => 'loop.jpg',
            ];
            array_walk($links, static fn(string $to, string $link): bool => symlink($to, "{$folder}/{$link}"));

            foreach (['a.jpg' => 'old.jpg', 'b.jpg' => 'new.jpg'] as $link => $file) {
                self::assertSame(
                    "{$folder}/{$link}",
                    $editor->save(new SplFileInfo("{$folder}/{$link}"))['path'],
                    $name,
                );
                self::assertSame(
                    [true, 800],
                    [is_link("{$folder}/{$link}"), getimagesize("{$folder}/{$file}")[0]],
                    $name,
                );
            }
        }
        self::assertSame('image_save_error', $editor->save("{$folder}/loop.jpg")->get_error_code());
    }

    /** @return array{GD: WP_Image_Editor, ours: WP_Image_Editor} */
    private static function both(string $path): array
    {
        $ours = wp_get_image_editor(self::temp_copy($path));
        $gd = new WP_Image_Editor_GD(self::temp_copy($path));
        $gd->load();

        return ['GD' => $gd, 'ours' => $ours];
    }

    private static function comparable(mixed $result): mixed
    {
        if (is_array($result)) {
            return array_map(self::comparable(...), array_diff_key($result, ['path' => 0, 'filesize' => 0]));
        }

        return $result instanceof WP_Error ? $result->get_error_code() : $result;
    }
}
