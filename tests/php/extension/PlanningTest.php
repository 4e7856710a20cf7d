<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Plugin\Editor\Framing;
use Ferrotype\Plugin\Editor\Output;
use Ferrotype\Plugin\Library\Planning\CopyFacts;
use Ferrotype\Plugin\Library\Planning\CoreFacts;
use Ferrotype\Plugin\Library\Planning\ExtraSizeCandidate;
use Ferrotype\Plugin\Library\Planning\ExtraSizeFacts;
use Ferrotype\Plugin\Library\Planning\Facts;
use Ferrotype\Plugin\Library\Planning\FileFacts;
use Ferrotype\Plugin\Library\Planning\FullFacts;
use Ferrotype\Plugin\Library\Planning\Plan;
use Ferrotype\Plugin\Library\Planning\PlannedExtraSize;
use Ferrotype\Plugin\Library\Planning\Planner;
use Ferrotype\Plugin\Library\Planning\Presence;
use Ferrotype\Plugin\Library\Planning\RegisteredSize;
use Ferrotype\Plugin\Library\Planning\Scope;
use PHPUnit\Framework\TestCase;

/** Facts in, a plan out. WordPress is not loaded, and none of the files exists. */
final class PlanningTest extends TestCase
{
    private const AVIF = ['image/avif' => 60];

    public function test_a_complete_attachment_needs_nothing(): void
    {
        self::assertFalse(self::plan(['scope' => new Scope(sizes: true)])->needs_rendering());
    }

    /** @dataProvider sub_sizes */
    public function test_which_sub_sizes_are_made(array $core, array $expected): void
    {
        $plan = self::plan($core);

        self::assertSame($expected, array_keys($plan->outputs()));
        self::assertSame($expected, array_column($plan->copies, 'base_file'));
    }

    public static function sub_sizes(): iterable
    {
        $medium = static fn(mixed ...$facts): array => ['sub_sizes' => ['medium' => self::file(
            'cat-300x200.jpg',
            ...$facts,
        )]];
        $outdated = $medium(made: ['part' => Framing::WHOLE, 'settings' => '']);
        $asked = [
            'sub_sizes' => [],
            'registered' => ['medium' => new RegisteredSize(self::output('cat-300x200.jpg'), is_missing: true)],
        ];
        $sizes = ['scope' => new Scope(sizes: true)];

        yield 'lost' => [$medium(presence: Presence::Lost), ['/u/cat-300x200.jpg']];
        yield 'unreadable' => [$medium(presence: Presence::Unreadable), ['/u/cat-300x200.jpg']];
        yield 'never seen' => [$medium(presence: Presence::Absent), []];
        yield 'in a bucket' => [$sizes + ['is_in_bucket_only' => true] + $medium(presence: Presence::Absent), []];
        yield 'outdated' => [$outdated, []];
        yield 'outdated, regenerating' => [$sizes + $outdated, ['/u/cat-300x200.jpg']];
        yield 'outdated, only missing' => [['scope' => new Scope(sizes: true, only_missing: true)] + $outdated, []];
        yield 'outdated, another name' => [['scope' => new Scope(sizes: true, names: ['large'])] + $outdated, []];
        yield 'edited apart' => [
            $sizes + $medium(made: ['part' => Framing::WHOLE, 'settings' => ''], edit_mark: '-e1700000000000'),
            [],
        ];
        yield 'not on record' => [['sub_sizes' => []], []];
        yield 'asked for by a page' => [$asked, ['/u/cat-300x200.jpg']];
        yield 'named as an original is' => [
            $asked + ['taken_paths' => ['/u/cat-300x200.jpg']],
            ['/u/cat-size-300x200.jpg'],
        ];
    }

    public function test_a_size_from_before_the_plugin_is_taken_to_be_up_to_date(): void
    {
        $plan = self::plan([
            'scope' => new Scope(sizes: true),
            'sub_sizes' => ['medium' => self::file('cat-300x200.jpg', made: null)],
        ]);

        self::assertSame([], $plan->outputs());
        self::assertSame(['cat-300x200.jpg'], array_keys($plan->core->assumed));
    }

    public function test_a_large_original_is_replaced_only_on_request_and_a_turned_one_always(): void
    {
        $scaled = self::output('cat-scaled.jpg');
        $plan = static fn(Scope $scope, bool $is_turned): Plan => self::plan([
            'scope' => $scope,
            'full' => new FullFacts(self::file('cat.jpg'), null, $scaled, $is_turned),
        ]);

        self::assertNull($plan(new Scope(sizes: true), false)->core->full);
        self::assertSame($scaled, $plan(new Scope(sizes: true, force: true), false)->core->full);
        self::assertSame($scaled, $plan(new Scope(sizes: true), true)->core->full);
        self::assertTrue($plan(new Scope(sizes: true), true)->needs_placeholder);
    }

    /** @dataProvider copies */
    public function test_which_copies_are_made(array $file, array $copies, array $expected): void
    {
        $plan = self::plan(['sub_sizes' => ['medium' => self::file('cat-300x200.jpg', ...$file)]], copies: $copies);

        self::assertSame($expected, array_column($plan->copies, 'mime_type'));
    }

    public static function copies(): iterable
    {
        yield 'none yet' => [['copies' => []], [], ['image/avif']];
        yield 'another quality' => [['copies' => ['image/avif' => 40]], [], ['image/avif']];
        yield "another plugin's" => [['copies' => ['image/avif' => null]], [], []];
        yield 'AVIF already' => [['copies' => [], 'mime_type' => 'image/avif'], [], []];
        yield 'animated' => [['copies' => []], ['is_animated' => true], []];
        yield 'HDR' => [['copies' => []], ['is_hdr' => true], []];
    }

    public function test_an_extra_size_is_kept_until_its_cover_is_made_again(): void
    {
        $file = self::file('cat-at0-0-150x100.jpg');
        $existing = ['record' => [], 'file' => $file, 'is_whole' => true, 'is_rewritten' => false];
        $extra_sizes = self::extra_sizes($existing);
        $outdated = self::file('cat-300x200.jpg', made: ['part' => Framing::WHOLE, 'settings' => '']);

        $kept = self::plan(extra_sizes: $extra_sizes);
        $remade = self::plan(['scope' => new Scope(sizes: true), 'sub_sizes' => ['medium' => $outdated]], $extra_sizes);

        self::assertSame([[[], $file]], $kept->extra_sizes->kept);
        self::assertFalse($kept->needs_rendering());
        self::assertSame(['/u/cat-300x200.jpg', $file->path], array_keys($remade->outputs()));
    }

    public function test_extra_sizes_wait_for_a_lost_sub_size(): void
    {
        $lost = ['sub_sizes' => ['medium' => self::file('cat-300x200.jpg', presence: Presence::Lost)]];

        $waiting = self::plan($lost, self::extra_sizes(null))->extra_sizes;
        $ready = self::plan([], self::extra_sizes(null))->extra_sizes;

        self::assertSame([true, []], [$waiting->needs_second_round, $waiting->new]);
        self::assertSame([false, ['/u/cat-at0-0-150x100.jpg']], [
            $ready->needs_second_round,
            array_keys($ready->outputs()),
        ]);
    }

    /** Of `cat.jpg` with one sub-size, both complete, unless the arguments say otherwise. */
    private static function plan(
        array $core = [],
        ExtraSizeFacts $extra_sizes = new ExtraSizeFacts(),
        array $copies = [],
    ): Plan {
        $core += [
            'scope' => new Scope(),
            'full' => new FullFacts(self::file('cat.jpg')),
            'sub_sizes' => ['medium' => self::file('cat-300x200.jpg')],
            'registered' => ['medium' => new RegisteredSize(self::output('cat-300x200.jpg'))],
        ];
        $input = ['path' => '/u/cat.jpg', 'size' => new Framing(1200, 800)];

        return Planner::plan(
            new Facts(
                new CoreFacts(...$core),
                $extra_sizes,
                new CopyFacts(['image/avif'], 60, $input, ...$copies),
                true,
            ),
        );
    }

    private static function extra_sizes(?array $existing): ExtraSizeFacts
    {
        $size = new PlannedExtraSize(self::output('cat-at0-0-150x100.jpg'));

        return new ExtraSizeFacts(candidates: [new ExtraSizeCandidate(
            $size,
            '/u/cat-300x200.jpg',
            $existing,
        )], covers: [300 => '/u/cat-300x200.jpg', 1200 => '/u/cat.jpg']);
    }

    private static function file(string $name, mixed ...$facts): FileFacts
    {
        $output = self::output($name);
        $facts += [
            'mime_type' => 'image/jpeg',
            'made' => ['part' => Framing::WHOLE, 'settings' => $output->settings()],
            'copies' => self::AVIF,
        ];

        return new FileFacts($name, $output->path, $output->framing, ...$facts);
    }

    private static function output(string $name): Output
    {
        $size = preg_match('/(\d+)x(\d+)/', $name, $found) === 1 ? [(int) $found[1], (int) $found[2]] : [1200, 800];

        return new Output("/u/{$name}", new Framing(...$size), [], ['format' => 'image/jpeg', 'quality' => 82]);
    }
}
