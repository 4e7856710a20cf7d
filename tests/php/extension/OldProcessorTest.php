<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\PictureTestCase;
use Ferrotype\Tests\Support\Process;
use Ferrotype\Tests\Support\Profile;

/** QEMU ends a program at the first instruction that the processor it plays does not have. */
final class OldProcessorTest extends PictureTestCase
{
    private const SCRIPT = '
        Ferrotype\add_image_size("small", 100, 100);
        foreach (array_slice($argv, 1) as $path) {
            foreach (["jpeg", "png", "gif", "webp", "avif"] as $format) {
                $metadata = Ferrotype\generate_attachment_metadata($path, ["format" => $format]);
                $made[$path][] = dirname($path) . "/" . $metadata["sizes"]["small"]["file"];
            }
        }
        $html = Ferrotype\filter_content("<p><img src=/a.jpg></p>", []);
        echo json_encode([Ferrotype\Internal\diagnostics()["cpu_features"], $made, $html]);';

    public function test_every_format_is_read_and_written_with_nothing_newer_than_sse2(): void
    {
        $photo = Drawing::photo(160, 120);
        $sources = [
            Fixture::converted($photo, '-interlace JPEG', 'progressive.jpg'),
            Fixture::profiled(Profile::DisplayP3, 'profiled.jpg', 160, 120),
            Fixture::oriented(6, 'turned.jpg', 160, 120),
            Fixture::save(Drawing::logo(160, 120), 'logo.png'),
            Fixture::save($photo, 'photo.webp'),
            Fixture::save($photo, 'photo.avif'),
        ];
        $php = [PHP_BINARY, '-n', '-dextension=' . dirname(__DIR__, 3) . '/.cache/ferrotype.so', '-r', self::SCRIPT];

        $run = static fn(array $command): array => json_decode(Process::run($command)->output(), true);
        [$features, $made, $html] = $run(['qemu-x86_64', '-cpu', 'qemu64,-pni', ...$php, ...$sources]);
        [, $expected, $expected_html] = $run([...$php, ...array_map(self::temp_copy(...), $sources)]);

        self::assertNotContains(true, $features);
        self::assertSame($expected_html, $html);
        $pairs = array_combine(array_merge(...array_values($made)), array_merge(...array_values($expected)));
        self::assertCount(30, $pairs);
        foreach ($pairs as $old => $new) {
            self::assertLessThan(3, Picture::open($old)->difference_from(Picture::open($new)), $old);
        }
    }
}
