<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use WP_Error;
use WP_Query;

/** The base of tests that run inside WordPress. Each finds the site as it was installed. */
abstract class WordPressTestCase extends TestCase
{
    private Snapshot $snapshot;

    /** Adds a copy of the file to the media library, as an upload does, and returns its ID. */
    protected static function upload(string $path, ?string $name = null): int
    {
        $id = self::try_upload($path, $name);
        if ($id instanceof WP_Error) {
            self::fail("Uploading {$path} failed: {$id->get_error_message()}");
        }

        return $id;
    }

    protected static function try_upload(string $path, ?string $name = null): int|WP_Error
    {
        return media_handle_sideload(['name' => $name ?? basename($path), 'tmp_name' => self::temp_copy($path)]);
    }

    /** Forgets the main query and which images core has seen, as a new page view would. */
    protected static function start_page_view(): void
    {
        $GLOBALS['wp_the_query'] = new WP_Query();
        $GLOBALS['wp_query'] = $GLOBALS['wp_the_query'];
        wp_increase_content_media_count(-wp_increase_content_media_count(0));
        wp_high_priority_element_flag(true);
    }

    protected function setUp(): void
    {
        parent::setUp();
        $this->snapshot = new Snapshot();
        // Core remembers the folder for the life of the process, and tests move it.
        add_filter('upload_dir', static fn(): array => _wp_upload_dir(), 0);
        self::start_page_view();
    }

    protected function tearDown(): void
    {
        $this->snapshot->restore();
        parent::tearDown();
    }
}
