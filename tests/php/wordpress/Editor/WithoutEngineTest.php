<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Editor;

use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Site;

final class WithoutEngineTest extends LibraryTestCase
{
    public function test_uploads_work_as_in_plain_wordpress(): void
    {
        $id = (int) Site::main()->wp_without_engine('media', 'import', self::small_photo(), '--porcelain')->output();

        $metadata = wp_get_attachment_metadata($id);
        self::assertSame(['medium', 'thumbnail', 'medium_large'], array_keys($metadata['sizes']));
        self::assertArrayNotHasKey('placeholder', $metadata);
    }

    public function test_an_admin_is_told_what_to_install(): void
    {
        $notice = static fn(string ...$user) => Site::main()
            ->wp_without_engine('eval', 'do_action("all_admin_notices");', ...$user)
            ->output();

        self::assertMatchesRegularExpression(
            '/disables proc_open.*extension is not loaded.*disable_functions.*make install/',
            $notice('--user=admin'),
        );
        self::assertSame('', $notice());
    }
}
