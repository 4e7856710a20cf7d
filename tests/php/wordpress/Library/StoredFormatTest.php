<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Library;

use Ferrotype\Plugin\Library\Records\Manifest;
use Ferrotype\Tests\Support\LibraryTestCase;

/** Records as a release stored them. Later releases have to read these very values: add cases, never change one. */
final class StoredFormatTest extends LibraryTestCase
{
    /** @mago-expect lint:halstead -- It is one long literal. */
    public function test_a_manifest_of_version_1_still_gives_its_placeholder_copies_and_extra_files(): void
    {
        $files = ['a.jpg' => 900, 'a-300x225.jpg' => 300, 'a-300x225-jpg.avif' => 200, 'a-at125-0-100x100.jpg' => 100];
        foreach ($files as $name => $bytes) {
            file_put_contents(self::uploads_path($name), str_repeat('x', $bytes));
        }
        $id = wp_insert_attachment(['post_mime_type' => 'image/jpeg'], self::uploads_path('a.jpg'));
        $entry = static fn($file, $width, $height) => [
            'file' => $file,
            'width' => $width,
            'height' => $height,
            'mime-type' => 'image/jpeg',
            'filesize' => $files[$file],
        ];
        $stamp = static fn($bytes) => ['recorded' => $bytes, 'actual' => $bytes];
        $settings = '{"format":"image\/jpeg","quality":82,"progressive":false,"keep_metadata":false}';
        $header = [
            'mime_type' => 'image/jpeg',
            'width' => 400,
            'height' => 300,
            'orientation' => 1,
            'animated' => false,
            'gain_map' => false,
        ];
        update_post_meta($id, Manifest::KEY, wp_slash([
            'version' => 1,
            'source' => ['file' => 'a.jpg', 'filesize' => 900, 'header' => $header, 'hash' => '0123456789abcdef'],
            'appearance' => [
                'file' => 'a.jpg',
                'stamp' => $stamp(900),
                'placeholder' => 'data:image/webp;base64,AAAA',
                'animated' => false,
            ],
            'sizes' => [
                'a-300x225.jpg' => ['part' => [0.0, 0.0, 1.0, 1.0], 'settings' => $settings, 'made_bytes' => 300],
                'a-at125-0-100x100.jpg' => [
                    'part' => [0.125, 0.0, 0.75, 1.0],
                    'settings' => $settings,
                    'made_bytes' => 100,
                    'is_extra' => true,
                ],
            ],
            'siblings' => [
                'a.jpg' => ['image/avif' => ['stamp' => $stamp(900), 'quality' => 82, 'file' => null, 'filesize' => 0]],
                'a-300x225.jpg' => ['image/avif' => [
                    'stamp' => $stamp(300),
                    'quality' => 82,
                    'file' => 'a-300x225-jpg.avif',
                    'filesize' => 200,
                ]],
            ],
            'extras' => [
                'file' => 'a.jpg',
                'stamp' => $stamp(900),
                'widths' => ['between' => [300, 400], 'added' => []],
                'subject' => null,
                'files' => [[
                    'entry' => $entry('a-at125-0-100x100.jpg', 100, 100),
                    'crop' => 'anchor:50,50',
                    'point' => null,
                ]],
            ],
        ]));

        wp_update_attachment_metadata(
            $id,
            $entry('a.jpg', 400, 300) + ['sizes' => ['medium' => $entry('a-300x225.jpg', 300, 225)]],
        );

        self::assertSame('data:image/webp;base64,AAAA', wp_get_attachment_metadata($id)['placeholder']);
        self::assertEquals($files, self::recorded_files($id));
        wp_delete_attachment($id, true);
        self::assertSame([], self::uploaded_files());
    }
}
