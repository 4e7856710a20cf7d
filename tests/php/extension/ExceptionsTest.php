<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use ArgumentCountError;
use Ferrotype\ArgumentException;
use Ferrotype\FileException;
use Ferrotype\ImageException;
use Ferrotype\LimitException;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\PictureTestCase;
use Ferrotype\TruncatedImageException;
use RuntimeException;
use TypeError;

use function Ferrotype\add_image_size;
use function Ferrotype\compute_breakpoints;
use function Ferrotype\create_placeholder;
use function Ferrotype\generate_attachment_metadata;

final class ExceptionsTest extends PictureTestCase
{
    public static function classes(): array
    {
        return self::cases([
            \Ferrotype\Exception::class,
            ArgumentException::class,
            FileException::class,
            ImageException::class,
            TruncatedImageException::class,
            LimitException::class,
        ]);
    }

    /** @dataProvider classes */
    public function test_each_class_behaves_as_an_exception_written_in_php(string $class): void
    {
        $cause = new RuntimeException();

        [$exception, $line] = [new $class('text', 7, $cause), __LINE__];

        self::assertInstanceOf(\Ferrotype\Exception::class, $exception);
        self::assertSame(['text', 7, $cause], [
            $exception->getMessage(),
            $exception->getCode(),
            $exception->getPrevious(),
        ]);
        self::assertSame([__FILE__, $line], [$exception->getFile(), $exception->getLine()]);
        self::assertSame(__FUNCTION__, $exception->getTrace()[0]['function']);
        self::assertSame('copy', self::run_php('echo unserialize(serialize(new $argv[1]("copy")))->getMessage();', [
            $class,
        ]));
    }

    /** @group extension */
    public function test_a_failure_points_at_the_call(): void
    {
        try {
            create_placeholder('/missing/' . __LINE__);
            self::fail('Nothing was thrown');
        } catch (\Ferrotype\Exception $exception) {
            self::assertStringStartsWith("/missing/{$exception->getLine()}: cannot read", $exception->getMessage());
            self::assertSame(__FILE__, $exception->getFile());
            self::assertSame('Ferrotype\create_placeholder', $exception->getTrace()[0]['function']);
        }
    }

    public function test_a_class_can_be_extended(): void
    {
        $own = new class('text') extends ImageException {
            public int $attachment = 5;
            public array $sizes = ['large'];
        };

        self::assertSame(['text', 5, ['large']], [$own->getMessage(), $own->attachment, $own->sizes]);
    }

    public static function mistyped_calls(): array
    {
        return [
            'null for a path' => [static fn() => create_placeholder(null), TypeError::class],
            'text for options' => [static fn() => create_placeholder('a.jpg', 'small'), TypeError::class],
            'text for a width' => [static fn() => add_image_size('a', 'wide'), TypeError::class],
            'text for a tolerance' => [static fn() => compute_breakpoints(1, 2, 'loose'), TypeError::class],
            'too few' => [static fn() => generate_attachment_metadata(), ArgumentCountError::class],
        ];
    }

    /** @dataProvider mistyped_calls */
    public function test_a_mistyped_call_fails_as_with_any_php_function(callable $call, string $class): void
    {
        $this->expectException($class);
        $call();
    }

    /** @group extension */
    public function test_a_source_cannot_exist_without_its_picture(): void
    {
        $code = '
            $source = Ferrotype\Internal\Source::open($argv[1]);
            $ways = [
                fn() => new $source(),
                fn() => clone $source,
                fn() => unserialize(serialize($source)),
                fn() => (new ReflectionClass($source))->newInstanceWithoutConstructor(),
            ];
            foreach ($ways as $way) {
                try { $way()->header(); } catch (Throwable) { echo "refused "; }
            }';

        self::assertSame('refused refused refused refused', self::run_php($code, [Fixture::huge(1, 1)]));
    }
}
