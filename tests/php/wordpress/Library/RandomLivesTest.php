<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Library;

use Ferrotype\Plugin\Cleanup\Prune;
use Ferrotype\Plugin\Cleanup\Sweep;
use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\Coverage;
use Ferrotype\Plugin\Library\Records\Sharers;
use Ferrotype\Plugin\Library\Work\Batch;
use Ferrotype\Plugin\Queue\Audit;
use Ferrotype\Tests\Support\Offload\OffloadMedia;
use Ferrotype\Tests\Support\Offload\Store;
use Ferrotype\Tests\Support\Outsiders;
use Ferrotype\Tests\Support\RecordsTestCase;
use Ferrotype\Tests\Support\Site;
use PHPUnit\Framework\TestFailure;
use RuntimeException;
use Throwable;

/**
 * Takes a few attachments through random lives, and checks after each step what must always hold.
 * `LIVES=100-199 STEPS=60` runs other seeds, and longer.
 *
 * @group wordpress-7.1
 */
final class RandomLivesTest extends RecordsTestCase
{
    /** A box that is narrow enough to ask for fitted copies, dense ones among them. */
    protected const STYLE = 'width:70px';

    private const STEPS = [
        'upload',
        'edit',
        'restore',
        'regenerate',
        'replace',
        'move',
        'watermark',
        'copy_meta',
        'deactivate',
        'offload',
        'kill',
        'prune',
        'lose',
        'delete',
    ];

    private const MAX_ATTACHMENTS = 4;

    /** @var array<int, int> For each attachment, the first of those that share its files. */
    private array $families = [];

    /** @var array<int, list<int>> The colours that each attachment should show, but for the quarter that gets marks. */
    private array $pictures = [];

    /** @var array<int, list<int>> The same, from before its edits. */
    private array $originals = [];

    /** @var array<string, string> The hash of each watermarked file, by path. */
    private array $marked = [];

    /** @var array<int, true> */
    private array $offloaded = [];

    /** @var list<string> */
    private array $story = [];

    private int $random;

    private OffloadMedia $offloader;

    public static function seeds(): array
    {
        [$first, $last] = explode('-', getenv('LIVES') ?: '1-3');
        $seeds = range((int) $first, (int) $last);

        return array_combine(array_map(static fn(int $seed) => "seed {$seed}", $seeds), array_chunk($seeds, 1));
    }

    /** @dataProvider seeds */
    public function test_nothing_is_lost_left_or_misreported(int $seed): void
    {
        $this->random = $seed;
        $this->offloader = OffloadMedia::activate(removes_local: ($seed % 2) === 0);
        $this->offloader->copies = false;
        try {
            $this->live((int) getenv('STEPS') ?: 2 * count(self::STEPS));
        } catch (Throwable $failure) {
            $story = implode("\n", $this->story);
            throw new RuntimeException("{$story}\n" . TestFailure::exceptionToString($failure), previous: $failure);
        } finally {
            $this->offloader->deactivate();
        }
    }

    protected static function path_of(string $address): string
    {
        if (!str_starts_with($address, Store::URL)) {
            return parent::path_of($address);
        }
        $path = self::temp_directory() . '/' . basename($address);
        file_put_contents($path, Store::of_site()->fetch($address) ?? self::fail("The bucket lacks {$address}"));

        return $path;
    }

    private function live(int $steps): void
    {
        // Like cards from a pack, so that even a short life has every kind of step.
        for ($pack = []; $steps > 0; $steps--) {
            $pack = $pack ?: self::STEPS;
            [$step] = array_splice($pack, $this->below(count($pack)), 1);
            $this->take($step);
            if ($this->below(3) > 0) {
                $this->settle();
            }
        }
        while ($this->families !== []) {
            $this->take('delete');
        }
        self::assertSame([[], []], [self::all_files(), $this->offloader->store->keys()]);
    }

    private function take(string $step): void
    {
        $fit = array_values(array_filter(array_keys($this->families), fn(int $id) => $this->can($step, $id)));
        $id = $step === 'upload' || $fit === [] ? $this->add() : $this->one_of($fit);
        $others = array_diff(array_keys($this->families), $this->family_of($id));
        $theirs = array_merge(...array_map(self::files_of(...), $others));
        $this->story[] = "{$step} {$id} (" . get_post_meta($id, '_wp_attached_file', true) . ')';

        $step === 'upload' || $this->{"step_{$step}"}($id);

        wp_cache_flush();
        self::assertSame(
            $theirs,
            array_merge(...array_map(self::files_of(...), $others)),
            'Files of other attachments',
        );
        $this->check_pages();
    }

    /** The real plugins do not look after attachments that share files, or whose files are in a bucket. */
    private function can(string $step, int $id): bool
    {
        $is_alone = count($this->family_of($id)) === 1;

        return match ($step) {
            'replace', 'move', 'deactivate', 'offload' => $is_alone && !isset($this->offloaded[$id]),
            'watermark', 'copy_meta', 'kill', 'lose' => !isset($this->offloaded[$id]),
            default => true,
        };
    }

    private function add(): int
    {
        if (count($this->families) >= self::MAX_ATTACHMENTS) {
            $this->take('delete');
        }
        $picture = self::picture($this->below(1000), $this->one_of([280, 320]));
        $id = $this->with_threshold(fn() => self::upload($picture, $this->upload_name()));
        $this->families[$id] = $id;
        $this->shows($id, $picture);
        self::want($id, 180, 0, '');

        return $id;
    }

    private function step_edit(int $id): void
    {
        $this->offloader->copy_back($id);
        $before = self::colors(get_attached_file($id));
        self::assertSame('', self::edit($id, [['f' => 2]])->error ?? '');
        $this->pictures[$id] = [
            ...array_slice($before, 3, 3),
            ...array_slice($before, 0, 3),
            ...array_slice($before, 9),
        ];
    }

    private function step_restore(int $id): void
    {
        require_once ABSPATH . 'wp-admin/includes/image-edit.php';
        $this->offloader->copy_back($id);
        wp_restore_image($id);
        $this->pictures[$id] = $this->originals[$id];
    }

    private function step_regenerate(int $id): void
    {
        $force = $this->note('force', $this->one_of([true, false]));
        $side = $this->note('thumbnail', $this->one_of([50, 60]));
        update_option('thumbnail_size_w', $side);
        update_option('ferrotype', ['quality' => $this->one_of([78, 82])]);
        self::assertNull(Batch::complete($id, new Scope(sizes: true, force: $force))->failure);
    }

    private function step_replace(int $id): void
    {
        $picture = self::picture($this->below(1000), $this->one_of([280, 320]));
        $this->forget_marks($id);
        $this->maybe_off(fn() => $this->with_threshold(static fn() => Outsiders::replace($id, $picture)));
        $this->shows($id, $picture);
    }

    private function step_move(int $id): void
    {
        [$folder, $prefix] = $this->note('to', [$this->one_of(['', 'a', 'b']), $this->one_of(['', '', "n{$id}-"])]);
        $taken = static fn(string $file) => file_exists(self::uploads_path("{$folder}/{$prefix}" . basename($file)));
        $is_taken = array_filter([get_attached_file($id), ...array_keys(self::files_of($id))], $taken) !== [];
        $marks = array_intersect_key($this->marked, self::files_of($id));
        $folder = $is_taken || $this->offloaded !== [] ? 'free-' . count($this->story) : $folder;
        $this->forget_marks($id);
        $this->maybe_off(static fn() => Outsiders::move($id, $folder, $prefix));
        foreach ($marks as $path => $hash) {
            $this->marked[dirname(get_attached_file($id)) . "/{$prefix}" . basename($path)] = $hash;
        }
    }

    private function step_watermark(int $id): void
    {
        foreach ($this->note('sizes', $this->one_of([
            ['medium'],
            ['large'],
            ['full'],
            ['full', 'large', 'medium'],
        ])) as $size) {
            Outsiders::watermark(self::file_of($id, $size), $this->one_of([15, 50]));
            $this->marked[self::file_of($id, $size)] = md5_file(self::file_of($id, $size));
        }
        if ($this->note('saves', $this->one_of([true, false]))) {
            wp_update_attachment_metadata($id, wp_get_attachment_metadata($id));
        }
    }

    private function step_copy_meta(int $id): void
    {
        if ($this->note('as', $this->one_of(['translation', 'import'])) === 'import') {
            $picture = self::picture($this->below(1000), 280);
            $copy = Outsiders::while_off(fn() => self::upload($picture, $this->upload_name()));
            $this->families[$copy] = $copy;
            $this->shows($copy, $picture);
        } else {
            $copy = wp_insert_attachment(['post_mime_type' => 'image/jpeg'], get_attached_file($id));
            Outsiders::copy_meta($id, $copy, '_wp_attachment_');
            [$this->families[$copy], $this->pictures[$copy], $this->originals[$copy]] = [
                $this->families[$id],
                $this->pictures[$id],
                $this->originals[$id],
            ];
        }
        Outsiders::copy_meta($id, $copy);
        $this->note('gives', $copy);
    }

    /** In the meantime core regenerates the sizes as `wp media regenerate` does, or the picture is edited. */
    private function step_deactivate(int $id): void
    {
        do_action('deactivate_ferrotype/ferrotype.php');
        $step = $this->note('and', $this->one_of(['regenerate', 'edit', 'restore']));
        if ($step !== 'regenerate') {
            Outsiders::while_off(fn() => $this->{"step_{$step}"}($id));
        } elseif (!metadata_exists('post', $id, '_wp_attachment_backup_sizes')) {
            $this->forget_marks($id);
            $sizes = array_map(static fn($size) => self::file_of(
                $id,
                $size,
            ), array_keys(wp_get_attachment_metadata($id)['sizes']));
            array_map(unlink(...), $sizes);
            $regenerate = static fn() => wp_update_attachment_metadata($id, wp_generate_attachment_metadata(
                $id,
                wp_get_original_image_path($id),
            ));
            Outsiders::while_off(fn() => $this->with_threshold($regenerate));
        }
        do_action('activate_ferrotype/ferrotype.php', false);
    }

    private function step_offload(int $id): void
    {
        $this->forget_marks($id);
        $this->offloader->copies = true;
        $this->offloader->offload($id);
        $this->offloader->copies = false;
        $this->offloaded[$id] = true;
    }

    private function step_kill(int $id): void
    {
        $fatal = $this->note('before write', 1 + $this->below(7));
        $quality = $this->one_of([75, 88]);
        Site::main()->wp(<<<PHP
            --exec=WP_CLI::add_wp_hook('wp_editor_set_quality', fn() => {$quality});
            WP_CLI::add_wp_hook('query', function (\$sql) {
                static \$writes = 0;
                preg_match('/^(INSERT|UPDATE|DELETE).*postmeta/s', \$sql) && ++\$writes === {$fatal} && posix_kill(getmypid(), 9);
                return \$sql;
            });
            PHP, 'ferrotype', 'regenerate', $id, '--force');
    }

    private function step_prune(): void
    {
        $sweep = new Sweep(false, static fn() => null);
        (new Prune($sweep))->run();
        self::assertSame([], $sweep->failures);
    }

    private function step_lose(int $id): void
    {
        $ours = array_values(preg_grep('/avif$|-at\d/', array_keys(self::recorded_files($id))));
        $path =
            dirname(get_attached_file($id)) . '/' . $this->note('file', $ours === [] ? 'none' : $this->one_of($ours));
        is_file($path) && unlink($path);
    }

    private function step_delete(int $id): void
    {
        count($this->family_of($id)) === 1 && $this->forget_marks($id);
        wp_delete_attachment($id, true);
        unset($this->families[$id], $this->offloaded[$id]);
        $this->marked = array_filter($this->marked, is_file(...), ARRAY_FILTER_USE_KEY);
    }

    private function check_pages(): void
    {
        foreach (array_keys($this->families) as $id) {
            self::assert_page_is_true($id);
            $shown = self::colors(static::path_of(wp_get_attachment_image_url($id, 'medium')));
            self::assertEqualsWithDelta(
                array_slice($this->pictures[$id], 0, 6),
                array_slice($shown, 0, 6),
                20,
                "The picture of {$id}",
            );
        }
        self::assertSame(
            $this->marked,
            array_map(md5_file(...), array_combine(array_keys($this->marked), array_keys($this->marked))),
            'Watermarks',
        );
    }

    /** Once the queue has run, everything is optimised, `status` says so, and nothing is left to do. */
    private function settle(): void
    {
        $this->story[] = 'queue';
        Audit::run();
        self::run_queue();
        // Pages ask for fitted copies once they have the ordinary ones.
        array_map(self::page(...), array_keys($this->families));
        self::run_queue();
        $this->check_pages();

        $ids = array_keys($this->families);
        $saved = 0;
        foreach ($ids as $id) {
            self::assertGreaterThanOrEqual(3, count(self::linked_copies($id)), "Copies of {$id}");
            self::assertNotEmpty(preg_grep('/-dense/', self::linked_copies($id)), "Dense copies of {$id}");
            $saved += self::bytes_saved($id);
        }
        self::assertSame(0, Audit::run()->repairs);
        self::assertSame(
            [
                'images' => count($ids),
                'optimised' => count($ids),
                'percent' => 100,
                'failed' => 0,
                'queued' => 0,
                'bytes_saved' => $saved,
            ],
            Coverage::totals(),
            print_r(Coverage::failures(), true),
        );
        self::assertSame(
            [],
            array_filter(array_column(
                Batch::run(Sharers::of($ids), new Scope(only_missing: true), is_dry: true),
                'files',
            )),
        );
    }

    /** Measured on the files that visitors get. */
    private static function bytes_saved(int $id): int
    {
        $metadata = wp_get_attachment_metadata($id);
        $length = static fn(array $entry) => filesize(static::path_of(
            dirname(wp_get_attachment_url($id)) . '/' . basename($entry['file']),
        ));
        $saved = [];
        foreach ([
            $metadata,
            ...array_values($metadata['sizes']),
            ...($metadata['ferrotype_renditions'] ?? []),
        ] as $entry) {
            $saved[$entry['file']] = $length($entry) - $length($entry['sources']['image/avif'] ?? $entry);
        }

        return array_sum($saved);
    }

    /** @return array<string, string> The hash of each file on the disk that core's records or ours in the metadata name. */
    private static function files_of(int $id): array
    {
        $names = [];
        $records = [
            wp_get_attachment_metadata($id),
            array_map(
                static fn($size) => ['file' => $size['file']],
                get_post_meta($id, '_wp_attachment_backup_sizes', true) ?: [],
            ),
        ];
        array_walk_recursive($records, static function (mixed $value, string|int $key) use (&$names, $id): void {
            if ($key === 'file' || $key === 'original_image') {
                $names[] = dirname(get_attached_file($id, true)) . '/' . basename($value);
            }
        });
        $names = array_filter($names, is_file(...));

        return array_combine($names, array_map(md5_file(...), $names));
    }

    /** @return list<int> */
    private function family_of(int $id): array
    {
        return array_keys($this->families, $this->families[$id], true);
    }

    /** The real offloader keeps uploads from the names of files that it has removed, and its stand-in does not. */
    private function upload_name(): string
    {
        return $this->offloaded === []
            ? 'photo.jpg'
            : 'photo' . count($this->story) . 'th' . $this->below(1000) . '.jpg';
    }

    private function shows(int $id, string $picture): void
    {
        $this->pictures[$id] = self::colors($picture);
        $this->originals[$id] = $this->pictures[$id];
    }

    private function forget_marks(int $id): void
    {
        $this->marked = array_diff_key($this->marked, self::files_of($id));
    }

    private function maybe_off(callable $work): void
    {
        $this->note('while off', $this->one_of([true, false])) ? Outsiders::while_off($work) : $work();
    }

    /** The larger pictures get a scaled copy. */
    private function with_threshold(callable $work): mixed
    {
        $threshold = static fn() => 300;
        add_filter('big_image_size_threshold', $threshold);
        try {
            return $work();
        } finally {
            remove_filter('big_image_size_threshold', $threshold);
        }
    }

    private function note(string $label, mixed $choice): mixed
    {
        $this->story[array_key_last($this->story)] .= ", {$label} " . json_encode($choice);

        return $choice;
    }

    private function one_of(array $choices): mixed
    {
        return $choices[$this->below(count($choices))];
    }

    /** PHP's own generator is shared with WordPress, which seeds it. */
    private function below(int $limit): int
    {
        $this->random = crc32(md5((string) $this->random));

        return $this->random % $limit;
    }
}
