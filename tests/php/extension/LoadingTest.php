<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Tests\Support\Process;
use Ferrotype\Tests\Support\TestCase;

final class LoadingTest extends TestCase
{
    public function test_the_extension_is_loaded_without_wordpress(): void
    {
        self::assertTrue(extension_loaded('ferrotype'));
        self::assertFalse(function_exists('add_filter'));
    }

    public function test_a_child_process_has_the_extension_unless_it_is_switched_off(): void
    {
        $probe = ['-r', 'echo json_encode([extension_loaded("ferrotype"), extension_loaded("gd")]);'];

        self::assertSame('[true,true]', Process::run([PHP_BINARY, ...$probe])->output());
        self::assertSame('[false,true]', Process::script('php.sh', $probe, ['ENGINE' => 'executable'])->output());
    }
}
