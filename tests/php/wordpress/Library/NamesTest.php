<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Library;

use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\Site;

/** Different pixels get different files, and no one else's file is overwritten. */
final class NamesTest extends LibraryTestCase
{
    public function test_files_with_one_stem_get_copies_of_their_own(): void
    {
        $ids = [
            self::upload_fully(self::small_photo(400, 300), 'cat.jpg'),
            self::upload_fully(self::resized_photo('sunset', 400, 300), 'cat.jpeg'),
            self::upload_fully(Fixture::save(Drawing::photo(), 'cat.png')),
        ];

        self::assertSame(
            ['cat-jpeg.avif', 'cat-jpg.avif', 'cat-png.avif'],
            array_values(preg_grep('/^cat-[a-z]/', self::uploaded_files())),
        );
        array_map(self::assert_copies_are_true(...), $ids);
    }

    public function test_files_with_one_stem_get_converted_sizes_of_their_own(): void
    {
        update_option('ferrotype', ['formats' => []]);
        $files = [
            'cat.jpg' => 'red',
            'cat.png' => 'blue',
            'cat.webp' => 'lime',
            'dog.jpg' => 'red',
            'dog.webp' => 'lime',
        ];
        $ids = array_map(static fn($name) => self::upload(Fixture::save(
            Drawing::flat($files[$name]),
            $name,
        )), array_keys($files));

        $convert = '--exec=WP_CLI::add_wp_hook("image_editor_output_format", fn() => ["image/jpeg" => "image/webp", "image/png" => "image/webp"]);';
        Site::main()->wp($convert, 'ferrotype', 'regenerate', '--yes')->output();

        foreach ($ids as $id) {
            self::assertStringEndsWith('.webp', self::file_of($id, 'medium'));
            self::assertLessThan(
                5,
                Picture::open(self::file_of($id, 'medium'))->difference_from(Picture::open(self::file_of($id))),
            );
        }
    }

    public function test_a_file_that_has_a_copies_name_is_neither_overwritten_nor_adopted(): void
    {
        file_put_contents(self::uploads_path('cat-jpg.avif'), 'not ours');
        $id = self::upload_fully(self::small_photo(), 'cat.jpg');

        self::assertSame(self::uploads_path('cat-jpg-1.avif'), self::file_of($id, 'full', 'image/avif'));
        wp_delete_attachment($id, true);
        self::assertSame(['cat-jpg.avif'], self::uploaded_files());
        self::assertStringEqualsFile(self::uploads_path('cat-jpg.avif'), 'not ours');
    }

    public function test_two_crops_of_one_size_get_two_files(): void
    {
        add_image_size('left', 300, 300, ['left', 'top']);
        add_image_size('right', 300, 300, ['right', 'top']);
        add_image_size('left-again', 300, 300, ['left', 'bottom']);
        $id = self::upload_fully(self::small_photo(), 'cat.jpg');

        $names = array_map(static fn($size) => basename(self::file_of($id, $size)), ['left', 'right', 'left-again']);
        self::assertSame(['cat-300x300.jpg', 'cat-at250-0-300x300.jpg', 'cat-300x300.jpg'], $names);
        foreach (['left' => 0, 'right' => 200] as $size => $left) {
            self::assertLessThan(
                6,
                Picture::open(self::file_of($id, $size))->difference_from(Picture::open(self::small_photo())->cropped(
                    $left,
                    0,
                    600,
                    600,
                )),
            );
        }
        self::assert_copies_are_true($id);
    }

    public function test_an_upload_that_is_named_like_a_size_survives(): void
    {
        $older = self::uploads_path('cat-300x225.jpg');
        $id = self::upload_fully(self::small_photo(), 'cat.jpg');
        update_option('medium_size_w', 200);
        Site::main()->wp('media', 'regenerate', $id)->output();
        copy(self::resized_photo('sunset', 400, 300), $older);
        wp_insert_attachment(['post_mime_type' => 'image/jpeg'], $older);

        update_option('medium_size_w', 300);
        foreach (['ferrotype', 'media'] as $command) {
            Site::main()->wp($command, 'regenerate', $id)->output();
            self::assertSame(self::uploads_path('cat-size-300x225.jpg'), self::file_of($id, 'medium'));
        }
        wp_delete_attachment($id, true);

        self::assertFileEquals(self::resized_photo('sunset', 400, 300), $older);
    }

    public function test_a_name_with_odd_characters_works(): void
    {
        $path = self::uploads_path("größe, 100% 'a' (1).JPG");
        copy(self::small_photo(), $path);
        $id = wp_insert_attachment(['post_mime_type' => 'image/jpeg'], $path);
        wp_update_attachment_metadata($id, wp_generate_attachment_metadata($id, $path));
        self::run_queue();

        self::assert_copies_are_true($id);
        wp_delete_attachment($id, true);
        self::assertSame([], self::uploaded_files());
    }
}
