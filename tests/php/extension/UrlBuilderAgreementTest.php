<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Tests\Support\Process;
use Ferrotype\Tests\Support\TestCase;
use Ferrotype\UrlBuilder;

/** Compares the builder with `@imgix/js-core`, on the input where imgix's two clients agree. */
final class UrlBuilderAgreementTest extends TestCase
{
    /** The clients differ on `!'()*` everywhere, and on `$&,:;=` in a path. */
    private const IN_PATHS = 'abcXYZ019-_.~/@ +#?%"<>[]\\^`{|}éß中😀';
    private const IN_VALUES = self::IN_PATHS . '$&,:;=';

    public function test_urls_and_srcsets_equal_the_javascript_clients(): void
    {
        mt_srand(7);
        $cases = array_map(self::random_case(...), range(1, 1000));
        $file = self::temp_directory() . '/cases.json';
        file_put_contents($file, json_encode($cases));
        $expected = json_decode(Process::run(['node', __DIR__ . '/../support/imgix-js-core.mjs', $file])->output());

        foreach ($cases as $index => $case) {
            $builder = new UrlBuilder('demo.imgix.net', $case['https'], $case['key'], false);
            $actual = [
                $builder->createURL($case['path'], $case['params']),
                $builder->createSrcSet($case['path'], $case['params'], $case['options']),
            ];
            self::assertSame($expected[$index], $actual, json_encode($case));
        }
    }

    /** @return array{https: bool, key: string, path: string, params: array<string, mixed>, options: array<string, mixed>} */
    private static function random_case(): array
    {
        $params = self::some_of([
            'txt' => self::text(self::IN_VALUES),
            'txt64' => self::text(self::IN_VALUES . "!'()*"),
            'x' . self::text(self::IN_VALUES) => mt_rand(-1000, 1000) / 8,
            'auto' => ['format', 'compress'],
            'q' => mt_rand(1, 100),
            self::one_of(['w', 'h']) => mt_rand(0, 2) * mt_rand(1, 2000),
        ]);
        $start = mt_rand(1, 2000);
        $range = ['start' => $start, 'stop' => mt_rand($start, 8192), 'tol' => mt_rand(1003, 40_000) / 100_003];
        $is_fixed = ($params['w'] ?? $params['h'] ?? 0) > 0;
        $fluid = [$range, self::some_of(['tol' => 0.25]), ['widths' => [mt_rand(1, 9000), mt_rand(1, 9000)]]];

        return [
            'https' => self::one_of([true, false]),
            'key' => self::one_of(['', 'k' . self::text(self::IN_VALUES)]),
            'path' => self::one_of(['', '/', 'http://a.test/?a=b&', '/https://a.test/']) . self::text(self::IN_PATHS),
            'params' => $params,
            'options' => $is_fixed ? self::some_of(['disableVariableQuality' => true]) : self::one_of($fluid),
        ];
    }

    private static function text(string $alphabet): string
    {
        $letters = mb_str_split($alphabet);

        return implode('', array_map(static fn(): string => self::one_of($letters), range(0, mt_rand(0, 12))));
    }

    /** @param non-empty-list<mixed> $choices */
    private static function one_of(array $choices): mixed
    {
        return $choices[mt_rand(0, count($choices) - 1)];
    }

    /**
     * @param array<string, mixed> $entries
     * @return array<string, mixed>
     */
    private static function some_of(array $entries): array
    {
        return array_filter($entries, static fn(): bool => mt_rand(0, 1) === 1);
    }
}
