<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\ArgumentException;
use Ferrotype\LimitException;
use Ferrotype\Tests\Support\TestCase;

use function Ferrotype\filter_content;

/** What crosses the boundary. The markup itself is covered by the cases in tests/markup. */
final class FilterContentTest extends TestCase
{
    private const IMAGE = '<img src="/up/2024/05/sea-600x400.jpg">';

    public function test_an_image_gets_everything_in_plain_php(): void
    {
        $html = filter_content(self::IMAGE, self::attachments(), ['eager' => 0]);

        foreach (['type="image/avif"', 'sea.jpg 1200w', 'height="400"', 'loading="lazy"', 'url(data:'] as $part) {
            self::assertStringContainsString($part, $html);
        }
    }

    public function test_any_bytes_come_back_as_they_went_in(): void
    {
        $script = '<script>' . str_repeat('a<b;', 500_000) . '</script>';
        $rewritten = filter_content(self::IMAGE, self::attachments());

        foreach (['', '<', "\0", "Gr\xF6\xDFe", "\xEF\xBB\xBF\r\n", $script] as $text) {
            self::assertSame($text, filter_content($text, self::attachments()));
            self::assertSame("{$text} {$rewritten}", filter_content("{$text} " . self::IMAGE, self::attachments()));
        }
    }

    public function test_attributes_in_latin_1_are_kept(): void
    {
        $html = filter_content("<img src='/up/2024/05/sea.jpg' alt='\xE9' style='font:\xE9'>", self::attachments());

        self::assertStringContainsString("alt='\xE9'", $html);
        self::assertStringContainsString("contain;font:\xE9\"", $html);
    }

    public function test_odd_attachments_do_not_spoil_the_others(): void
    {
        $attachments = self::attachments();
        $attachments[20] = ['base_url' => '/up', 'file' => "caf\xE9.jpg", 'width' => 5, 'height' => 5];
        $attachments[21] = ['base_url' => '/up', 'file' => 'a.pdf', 'sizes' => new \stdClass(), "k\xE9y" => STDIN];
        $attachments[22] = ['base_url' => '/up'];
        $attachments[22]['sizes'] = &$attachments[22];

        self::assertSame(filter_content(self::IMAGE, self::attachments()), filter_content(self::IMAGE, $attachments));
    }

    /** @dataProvider bad_arguments */
    public function test_a_bad_argument_is_named(array $attachments, array $options, string $pattern): void
    {
        $this->expectException(ArgumentException::class);
        $this->expectExceptionMessageMatches($pattern);

        filter_content(self::IMAGE, $attachments, $options);
    }

    public static function bad_arguments(): array
    {
        return [
            'unknown option' => [[], ['lazy' => true], '/\$options.*lazy.*formats/'],
            'unknown format' => [[], ['formats' => ['jxl']], '/formats.*jxl.*avif/'],
            'negative count' => [[], ['eager' => -1], '/eager.*-1/'],
            'no base_url' => [[7 => ['file' => 'a.jpg']], [], '/\$attachments: 7: .*base_url/'],
        ];
    }

    public function test_html_past_the_limit_is_refused_by_name(): void
    {
        $this->configure('ferrotype.max_html_size', '1K');
        $this->expectException(LimitException::class);
        $this->expectExceptionMessage('ferrotype.max_html_size');

        filter_content(str_repeat(' ', 1025), []);
    }

    private static function attachments(): array
    {
        return json_decode(file_get_contents(__DIR__ . '/../../markup/attachments.json'), associative: true);
    }
}
