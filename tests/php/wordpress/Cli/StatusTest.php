<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Cli;

use Ferrotype\Plugin\Queue\Scheduler;
use Ferrotype\Tests\Support\CleanupTestCase;
use Ferrotype\Tests\Support\Site;

final class StatusTest extends CleanupTestCase
{
    public function test_an_empty_library_has_nothing_left_to_do(): void
    {
        self::assertSame(
            "images,optimised,percent,failed,queued,bytes_saved,bytes_before,bytes_after,percent_smaller,bytes_on_disk\n0,0,100,0,0,0,0,0,0,0",
            self::status('--format=csv'),
        );
    }

    public function test_it_counts_the_library_and_names_each_failure_in_every_format(): void
    {
        $done = self::optimised('done.jpg');
        $lost = self::upload(self::resized_photo('sunset', 480, 320), 'lost.jpg');
        unlink(get_attached_file($lost));
        do_action('ferrotype_complete_attachment', $lost);
        Scheduler::stop();
        self::upload(self::resized_photo('sunset', 480, 320), 'waiting.jpg');
        wp_insert_attachment(['post_mime_type' => 'audio/mpeg'], self::uploads_path('song.mp3'));
        $bytes = static fn(string $type): int => array_sum(array_map(
            filesize(...),
            glob(self::uploads_path("done*.{$type}")),
        ));
        $saved = $bytes('jpg') - $bytes('avif');
        [$before, $after] = [filesize(self::file_of($done)), filesize(self::file_of($done, 'full', 'image/avif'))];
        $added = [
            'bytes_before' => $before,
            'bytes_after' => $after,
            'percent_smaller' => (int) round(100 - ((100 * $after) / $before)),
            'bytes_on_disk' => $bytes('avif'),
        ];

        $status = json_decode(self::status('--format=json'), true);

        [$failure] = array_pop($status);
        self::assertGreaterThan(0, $saved);
        self::assertSame(
            [
                'images' => 3,
                'optimised' => 1,
                'percent' => 33,
                'failed' => 1,
                'queued' => 1,
                'bytes_saved' => $saved,
                ...$added,
            ],
            $status,
        );
        self::assertSame($lost, $failure['id']);
        self::assertStringContainsString('lost.jpg', $failure['cause']);
        self::assertStringEndsWith("\n3,1,33,1,1,{$saved}," . implode(',', $added), self::status('--format=csv'));
        self::assertSame(
            array_map(strval(...), array_values($failure)),
            str_getcsv(explode("\n", self::status('--failures', '--format=csv'))[1], escape: ''),
        );
        $table = self::status();
        self::assertStringContainsString(size_format($saved, 1), $table);
        self::assertStringContainsString("Visitors save {$added['percent_smaller']}%", $table);
        self::assertStringContainsString($failure['cause'], $table);
    }

    private static function status(string ...$flags): string
    {
        return Site::main()->wp('ferrotype', 'status', ...$flags)->output();
    }
}
