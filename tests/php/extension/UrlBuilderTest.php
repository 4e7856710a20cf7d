<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Closure;
use Error;
use Ferrotype\Tests\Support\TestCase;
use Ferrotype\UrlBuilder;
use InvalidArgumentException;
use SplFileInfo;
use stdClass;

/** What imgix-php does, above all where the JavaScript client does something else. */
final class UrlBuilderTest extends TestCase
{
    private const HOST = 'https://demo.imgix.net';

    public function test_the_signature_comes_last_and_covers_path_and_query(): void
    {
        $builder = new UrlBuilder('demo.imgix.net', signKey: 'my-token', includeLibraryParam: false);

        self::assertSame(self::HOST
        . '/bridge.png?w=100&s=494158d968e94ac8e83772ada9a83ad1', $builder->createURL('bridge.png', ['w' => 100]));
        self::assertSame(self::HOST . '/a.png?s=' . md5('my-token/a.png'), $builder->createURL(path: '/a.png'));
    }

    public function test_paths_are_encoded_as_the_php_client_does(): void
    {
        $paths = [
            "a (1), b&c=d;!*'$.jpg" => '/a%20%281%29%2C%20b%26c%3Dd%3B%21%2A%27%24.jpg',
            'a:b@c+d%20e' => '/a:b@c%2Bd%2520e',
            "//caf\xE9\0" => '//caf%E9%00',
            '/https://a.test/b c?d' => '/https%3A%2F%2Fa.test%2Fb%20c%3Fd',
            'http%3A%2F%2Fa.test%2Fé' => '/http%3A%2F%2Fa.test%2F%C3%A9',
            '' => '/',
        ];
        foreach ($paths as $path => $encoded) {
            self::assertSame(self::HOST . $encoded, self::builder()->createURL($path));
        }
        self::assertSame(self::HOST . '/', self::builder()->createURL(null, null));
    }

    public function test_values_are_converted_as_php_converts_them(): void
    {
        $width = 0.1 + 0.2;
        $params = ['w' => &$width, 'on' => true, 'off' => false, 'none' => null, 'auto' => ['a', 1], 7 => "(\xFF)"];

        self::assertSame(self::HOST . '/a?7=%28%FF%29&auto=a%2C1&none=&off=&on=1&txt64=Pz8_Pg&w=0.3', self::builder()
            ->createURL('a', $params + ['txt64' => new SplFileInfo('???>')]));
        self::assertSame([100, 140, 196, 274, 384], self::builder()->targetWidths('100', 384.0, '0.2'));
        self::assertSame('http://a.test/b', (new UrlBuilder('a.test', 0, null, ''))->createURL('b'));
        $this->expectException(Error::class);
        self::builder()->createURL('a', ['w' => new stdClass()]);
    }

    public function test_setters_change_one_builder_and_not_its_clone(): void
    {
        $builder = new UrlBuilder('demo.imgix.net');
        $clone = clone $builder;
        $builder->setUseHttps(useHttps: false);
        $builder->setSignKey(key: 123);
        $builder->setIncludeLibraryParam(includeLibraryParam: null);

        self::assertSame('http://demo.imgix.net/a?s=' . md5('123/a'), $builder->createURL('a'));
        self::assertSame(self::HOST . '/a?ixlib=php-4.1.0&w=1', $clone->createURL('a', ['w' => 1]));
    }

    public function test_it_can_be_extended(): void
    {
        $builder = new class('demo.imgix.net', includeLibraryParam: false) extends UrlBuilder {
            public function createURL(mixed $path, mixed $params = []): string
            {
                return parent::createURL("photos/{$path}", $params);
            }
        };

        self::assertSame(self::HOST . '/photos/a', $builder->createURL('a'));
    }

    public function test_a_subclass_needs_no_types_and_has_its_say_in_a_srcset(): void
    {
        $builder = new class('demo.imgix.net', true, '', false, 'an argument too many') extends UrlBuilder {
            public function createURL($path, $params = [])
            {
                return parent::createURL($path, $params + ['h' => $params['w'] / 2]);
            }
        };

        self::assertSame(self::HOST . '/a?h=5&w=10 10w', $builder->createSrcSet('a', [], ['widths' => [10]]));
    }

    public function test_it_is_serialised_and_compared_by_its_settings(): void
    {
        $builder = new UrlBuilder('demo.imgix.net', false, "key\xFF", false);
        $copy = unserialize(serialize($builder));

        self::assertSame('http://demo.imgix.net/a?s=' . md5("key\xFF/a"), $copy->createURL('a'));
        self::assertEquals($builder, $copy);
        $copy->setSignKey('another');
        self::assertNotEquals($builder, $copy);
        self::assertSame('{}', json_encode($builder));
    }

    public function test_it_has_the_constants_of_imgix_php(): void
    {
        $widths = UrlBuilder::TARGET_WIDTHS;
        $widths[] = 1;

        self::assertSame([100, 116, 134, 156, 182], array_slice($widths, 0, 5));
        self::assertSame([28 => 6380, 7400, 8192], array_slice(UrlBuilder::TARGET_WIDTHS, 28, preserve_keys: true));
        self::assertSame([1, 2, 3, 4, 5], UrlBuilder::TARGET_RATIOS);
        self::assertSame([1 => 75, 50, 35, 23, 20], UrlBuilder::DPR_QUALITIES);
    }

    public function test_a_list_of_widths_goes_before_a_fixed_size(): void
    {
        self::assertSame(self::HOST . "/a?w=30 30w,\n" . self::HOST . '/a?w=10 10w', self::builder()
            ->createSrcSet('a', ['w' => 100], ['widths' => [30, '10']]));
        self::assertSame(self::HOST . '/a?w=5 5w', self::builder()->createSrcSet('a', options: ['widths' => [5]]));
    }

    public function test_widths_take_no_steps_past_the_largest(): void
    {
        self::assertSame(\Ferrotype\compute_breakpoints(), self::builder()->targetWidths());
        self::assertSame([7000, 8120, 20_000], self::builder()->targetWidths(7000, 20_000));
        self::assertSame([100, 200, 250], self::builder()->targetWidths(stop: 250, tol: 0.5));
        self::assertSame([UrlBuilder::MAX_WIDTH], self::builder()->targetWidths(UrlBuilder::MAX_WIDTH));
    }

    /** @dataProvider mistakes */
    public function test_a_mistake_throws_what_users_of_imgix_php_catch(Closure $mistake, string $named): void
    {
        $this->expectException(InvalidArgumentException::class);
        $this->expectExceptionMessage($named);
        $mistake(self::builder());
    }

    /** @return iterable<array{Closure, string}> */
    public static function mistakes(): iterable
    {
        foreach ([
            null,
            '',
            'localhost',
            'https://a.net',
            'a.net/',
            'a.net-',
            'a-.net',
            'A.net',
            "a\0.net",
        ] as $domain) {
            yield [static fn(): UrlBuilder => new UrlBuilder($domain), 'domain'];
        }
        $options = [
            'widths' => [['widths' => []], ['widths' => [100, -1]], ['widths' => 100]],
            'start' => [['start' => -1], ['start' => 0], ['start' => NAN], ['start' => 400, 'stop' => 100]],
            'tol' => [['tol' => 0.001], ['tol' => NAN]],
        ];
        foreach ($options as $named => $cases) {
            foreach ($cases as $case) {
                yield [static fn(UrlBuilder $builder): string => $builder->createSrcSet('a', [], $case), $named];
            }
        }
    }

    private static function builder(): UrlBuilder
    {
        return new UrlBuilder('demo.imgix.net', true, '', false);
    }
}
