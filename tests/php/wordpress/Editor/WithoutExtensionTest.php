<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Editor;

use Ferrotype\Tests\Support\LibraryTestCase;
use Ferrotype\Tests\Support\Site;

final class WithoutExtensionTest extends LibraryTestCase
{
    public function test_uploads_work_as_in_plain_wordpress(): void
    {
        $id = (int) Site::main()->wp_without_extension('media', 'import', self::small_photo(), '--porcelain')->output();

        $metadata = wp_get_attachment_metadata($id);
        self::assertSame(['medium', 'thumbnail', 'medium_large'], array_keys($metadata['sizes']));
        self::assertArrayNotHasKey('placeholder', $metadata);
    }

    public function test_an_admin_is_told_what_to_install(): void
    {
        $notice = static fn(string ...$user) => Site::main()
            ->wp_without_extension('eval', 'do_action("all_admin_notices");', ...$user)
            ->output();

        self::assertMatchesRegularExpression('/extension is not loaded.*make install/', $notice('--user=admin'));
        self::assertSame('', $notice());
    }
}
