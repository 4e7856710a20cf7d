<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Settings;

use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\Reason;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Work\Batch;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\GainMap;
use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Site;

final class HdrCopiesTest extends LibraryTestCase
{
    public function test_copies_are_offered_only_while_the_owner_prefers_smaller_files(): void
    {
        $id = self::upload_fully(Fixture::gain_map(), 'a.jpg');
        $jpegs = self::uploaded_files();
        self::assertSame(Reason::Hdr, Status::reason($id));

        self::optimise($id, hdr_copies: true);
        self::assertNull(Status::reason($id));
        self::assertStringContainsString('a-jpg.avif', self::in_page($id));
        self::assert_copies_are_true($id);
        foreach ($jpegs as $file) {
            self::assertNotSame('', GainMap::of(file_get_contents(self::uploads_path($file))), $file);
        }

        self::optimise($id, hdr_copies: false);
        self::assertSame([Reason::Hdr, 0], [Status::reason($id), Status::bytes_saved($id)]);
        self::assertStringNotContainsString('.avif', self::in_page($id));

        self::assertSame([], self::optimise($id, hdr_copies: true));
        self::assertStringContainsString('a-jpg.avif', self::in_page($id));

        self::optimise($id, hdr_copies: false);
        Site::main()->wp('ferrotype', 'prune', '--delete', '--yes')->output();
        self::assertSame($jpegs, self::uploaded_files());
        // PHP's EXIF reader complains to core of any JPEG whose XMP comes first.
        self::assertSame([], preg_grep('/exif_read_data/', $this->take_warnings(), PREG_GREP_INVERT));
    }

    /** @return list<string> The files made. */
    private static function optimise(int $id, bool $hdr_copies): array
    {
        update_option('ferrotype', ['hdr_copies' => $hdr_copies]);

        return Batch::complete($id, new Scope(sizes: true))->files;
    }

    private static function in_page(int $id): string
    {
        // Firing the action would print a page's head.
        $GLOBALS['wp_actions']['wp_head'] = 1;

        return apply_filters('the_content', wp_get_attachment_image($id, 'full'));
    }
}
