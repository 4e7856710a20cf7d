<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library;

use Ferrotype\Exception;
use Ferrotype\Internal\Source;
use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Plugin\Editor\Picture;
use Ferrotype\Plugin\Storage\Records;
use Throwable;

/**
 * The one way to complete attachments, for the queue, the admin and the command line: plan, lock, render, commit.
 *
 * @phpstan-import-type Request from Source
 * @phpstan-import-type Rendered from Source
 *
 * @internal
 */
final class Batch
{
    /** @var array<int, Outcome> */
    private array $outcomes = [];

    /** @var array<int, array{Plan, list<Request>, Source}> */
    private array $waiting = [];

    /** @var array<int, list<int>> Those whose extra widths depend on the bytes of sizes that this batch made. */
    private array $unfinished = [];

    /** @var list<Lock> */
    private array $locks = [];

    /** @param int $memory About how many bytes of pixels may be in use at once. */
    private function __construct(
        private readonly Scope $scope,
        private readonly int $memory,
        private readonly bool $is_dry,
    ) {}

    public static function complete(int $id, Scope $scope = new Scope()): Outcome
    {
        return self::run(Twins::of([$id]), $scope)[$id];
    }

    /**
     * @param array<int, list<int>> $twins The attachments to work on, with their twins.
     * @return array<int, Outcome> One for each. No attachment's failure stops another.
     */
    public static function run(array $twins, Scope $scope, int $memory = 0, bool $is_dry = false): array
    {
        $batch = new self($scope, $memory, $is_dry);
        try {
            Lifecycle::unobserved(static function () use ($batch, $twins): void {
                foreach ($twins as $id => $others) {
                    $batch->attempt($id, static fn(): ?Outcome => $batch->plan($id, $others));
                }
                $batch->render();
            });
        } finally {
            array_map(static fn(Lock $lock): mixed => $lock->release(), $batch->locks);
            Picture::close();
            Offloading::tidy();
        }

        $rest = $batch->unfinished === []
            ? []
            : self::run($batch->unfinished, new Scope(only_missing: $scope->only_missing), $memory);
        foreach ($rest as $id => $outcome) {
            $batch->outcomes[$id] = $outcome->after($batch->outcomes[$id] ?? new Outcome());
        }

        return $batch->outcomes;
    }

    /** @param callable(): ?Outcome $work */
    private function attempt(int $id, callable $work): void
    {
        try {
            $outcome = $work();
        } catch (Throwable $failure) {
            $outcome = new Outcome(failure: $failure->getMessage());
            if (!$this->is_dry) {
                Status::failed($id, $failure->getMessage());
            }
        }
        if ($outcome !== null) {
            $this->outcomes[$id] = $outcome;
        }
    }

    /**
     * Returns nothing if the attachment has joined those to be rendered.
     *
     * @param list<int> $twins
     * @throws Exception
     */
    private function plan(int $id, array $twins): ?Outcome
    {
        if (!Attachment::is_ours($id)) {
            return new Outcome();
        }
        $attachment = Attachment::stored($id, $twins);
        Offloading::prepare($attachment, $this->is_dry);
        if (Measuring::is_needed($attachment)) {
            if ($this->is_dry) {
                return new Outcome(['all sizes']);
            }
            $attachment = Measuring::mend($attachment);
        }
        if (
            !Editor::supports_mime_type($attachment->full()->mime_type)
            || Offloading::has_taken($attachment) && !Offloading::can_publish($attachment)
        ) {
            return new Outcome();
        }

        $plan = new Plan($attachment, $this->scope);
        if (!$this->is_dry && $this->scope->sizes && Measuring::is_contradicted($plan)) {
            $plan = new Plan(Measuring::mend($attachment), $this->scope);
        }
        if ($this->is_dry) {
            return new Outcome($plan->needs_appearance ? [...$plan->files(), 'placeholder'] : $plan->files());
        }
        if (!$plan->needs_rendering()) {
            return $this->commit($plan, ['outputs' => [], 'transparent' => false]);
        }
        $lock = Lock::take($id);
        if ($lock === null) {
            return new Outcome(is_busy: true);
        }
        $this->locks[] = $lock;
        $this->waiting[$id] = [$plan, $plan->requests(), $plan->editor->picture()->source()];

        return null;
    }

    private function render(): void
    {
        $jobs = array_values($this->waiting);
        try {
            $results = Source::render_all(
                array_map(static fn(array $job): Source => $job[2], $jobs),
                array_map(static fn(array $job): array => $job[1], $jobs),
                $this->memory,
            );
        } catch (Exception) {
            $results = [];
        }
        foreach ($this->waiting as $id => [$plan, $requests]) {
            $result = array_shift($results);
            $this->attempt($id, function () use ($plan, $requests, $result): Outcome {
                // Alone, a picture that failed may still be decoded by one of core's editors.
                $rendered = isset($result['outputs']) ? $result : $plan->editor->picture()->render($requests);

                return self::has_changed($plan->attachment)
                    ? new Outcome(is_busy: true)
                    : $this->commit($plan, $rendered);
            });
            unset($this->waiting[$id]);
        }
    }

    /** Editing and deleting take no lock, and encoding takes seconds. */
    private static function has_changed(Attachment $attachment): bool
    {
        wp_cache_delete($attachment->id, 'post_meta');

        return Records::differ(Records::meta($attachment->id, Attachment::METADATA_KEY), $attachment->metadata);
    }

    /**
     * @param Rendered $rendered
     * @throws Exception
     */
    private function commit(Plan $plan, array $rendered): Outcome
    {
        $attachment = $plan->attachment;
        $written = (new Commit($plan))->run($rendered);
        if ($plan->extras->needs_second_round && $this->scope->sizes) {
            $this->unfinished[$attachment->id] = $attachment->twins;
        }
        $bytes_saved = Metadata::bytes_saved($attachment);
        foreach ($this->scope->names === [] ? [$attachment->id, ...$attachment->twins] : [] as $id) {
            Status::completed($id, $bytes_saved);
        }

        return new Outcome(array_map(wp_basename(...), $written), $bytes_saved);
    }
}
