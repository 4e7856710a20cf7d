<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Tests\Support\PictureTestCase;
use Ferrotype\Tests\Support\Process;

final class StubsTest extends PictureTestCase
{
    /** Prints what reflection says of the extension or, without it, of the stubs that are named. */
    private const DESCRIBE = __DIR__ . '/describe-api.php';

    public function test_the_stubs_declare_exactly_what_the_extension_has(): void
    {
        $stubs = glob(dirname(__DIR__, 3) . '/stubs/*.php');

        $declared = Process::run([PHP_BINARY, '-n', self::DESCRIBE, ...$stubs])->output();

        self::assertStringContainsString('Ferrotype\create_placeholder(string $file', $declared);
        self::assertSame(Process::run([PHP_BINARY, self::DESCRIBE])->output(), $declared);
    }
}
