<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Library;

use Ferrotype\Plugin\Storage\Files;
use Ferrotype\Tests\Support\WordPressTestCase;

final class FileOwnerTest extends WordPressTestCase
{
    public function test_a_new_file_belongs_to_the_owner_of_its_folder_even_if_root_writes_it(): void
    {
        $folder = self::temp_directory();
        if (posix_geteuid() === 0) {
            chown($folder, 'nobody');
            chgrp($folder, 'nogroup');
        }

        Files::write(["{$folder}/a.avif" => 'bytes']);

        self::assertSame([fileowner($folder), filegroup($folder)], [
            fileowner("{$folder}/a.avif"),
            filegroup("{$folder}/a.avif"),
        ]);
    }
}
