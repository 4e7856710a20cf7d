<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Work;

use Ferrotype\Exception;
use Ferrotype\Plugin\Editor\Editor;
use Ferrotype\Plugin\Editor\InputFile;
use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Engine\Input;
use Ferrotype\Plugin\Library\Planning\Scope;
use Ferrotype\Plugin\Library\Progress\Lock;
use Ferrotype\Plugin\Library\Progress\Receipt;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Library\Records\Measuring;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Library\Records\Rewrites;
use Ferrotype\Plugin\Library\Records\Saving;
use Ferrotype\Plugin\Library\Records\Sharers;
use Ferrotype\Plugin\Storage\Disk;
use Ferrotype\Plugin\Storage\Records;
use Throwable;

/**
 * The one way to complete attachments, for the queue, the admin and the command line: plan, lock, render, commit.
 *
 * @phpstan-import-type Request from Input
 * @phpstan-import-type Rendered from Input
 *
 * @internal
 */
final class Batch
{
    /** Sub-sizes, then extra sizes, then the copies of those that another plugin rewrote as they were made. */
    private const MAX_ROUNDS = 3;

    /** @var array<int, Outcome> */
    private array $outcomes = [];

    /** @var array<int, array{Task, list<Request>, Input, Receipt}> */
    private array $waiting = [];

    /** @var array<int, list<int>> Those with files that depend on the bytes of others that this batch made. */
    private array $unfinished = [];

    /** @var list<int> Those whose files are in a bucket only. */
    private array $borrowed = [];

    /** @var list<Lock> */
    private array $locks = [];

    /** @param int $memory About how many bytes of pixels may be in use at once. */
    private function __construct(
        private readonly Scope $scope,
        private readonly int $memory,
        private readonly bool $is_dry,
        private readonly bool $is_last,
    ) {}

    public static function complete(int $id, Scope $scope = new Scope()): Outcome
    {
        return self::run(Sharers::of([$id]), $scope)[$id];
    }

    /**
     * @param array<int, list<int>> $sharers The attachments to work on, with their sharers.
     * @return array<int, Outcome> One for each. No attachment's failure stops another.
     */
    public static function run(array $sharers, Scope $scope, int $memory = 0, bool $is_dry = false): array
    {
        $outcomes = [];
        for ($round = 1; $sharers !== []; $round++) {
            $batch = new self($scope, $memory, $is_dry, $round === self::MAX_ROUNDS);
            $batch->work_on($sharers);
            foreach ($batch->outcomes as $id => $outcome) {
                $outcomes[$id] = $outcome->after($outcomes[$id] ?? new Outcome());
            }
            [$sharers, $scope] = [
                $batch->unfinished,
                new Scope(names: $scope->names, only_missing: $scope->only_missing),
            ];
        }

        return $outcomes;
    }

    /** @param array<int, list<int>> $sharers */
    private function work_on(array $sharers): void
    {
        try {
            OwnWork::run(function () use ($sharers): void {
                foreach ($sharers as $id => $others) {
                    $this->attempt($id, fn(): ?Outcome => $this->plan($id, $others));
                }
                $this->render();
            });
        } finally {
            array_map(static fn(Lock $lock): mixed => $lock->release(), $this->locks);
            InputFile::close();
            Offloading::tidy();
        }
        array_map(Receipt::leave_out_files(...), $this->is_dry ? [] : $this->borrowed);
    }

    /** @param callable(): ?Outcome $work */
    private function attempt(int $id, callable $work): void
    {
        try {
            $outcome = $work();
        } catch (Throwable $failure) {
            $outcome = Disk::has_refused($failure)
                ? new Outcome(lacks_room: true)
                : new Outcome(failure: $failure->getMessage());
            if (!$this->is_dry && !$outcome->lacks_room) {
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
     * @param list<int> $sharers
     * @throws Exception
     */
    private function plan(int $id, array $sharers): ?Outcome
    {
        if (!Attachment::is_ours($id)) {
            return new Outcome();
        }
        $attachment = $this->prepared($id, $sharers);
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
            return $this->is_dry ? new Outcome() : self::leave($attachment);
        }

        $task = Task::prepare($attachment, $this->scope);
        if (!$this->is_dry && $this->scope->sizes && Measuring::is_contradicted($attachment, $task->editor)) {
            $task = Task::prepare(Measuring::mend($attachment), $this->scope);
        }
        if ($this->is_dry) {
            return new Outcome($task->plan->needs_placeholder ? [...$task->files(), 'placeholder'] : $task->files());
        }

        return (
            $task->plan->needs_rendering()
                ? $this->enlist($task)
                : $this->commit($task, ['outputs' => [], 'transparent' => false])
        );
    }

    /**
     * @param list<int> $sharers
     * @throws Exception
     */
    private function prepared(int $id, array $sharers): Attachment
    {
        $attachment = Attachment::stored($id, $sharers);
        if (Offloading::has_taken($attachment) && $this->scope->names === []) {
            array_push($this->borrowed, $id, ...$sharers);
        }
        Offloading::prepare($attachment, $this->is_dry, fn(): bool => $this->is_whole(Attachment::stored(
            $id,
            $sharers,
        )));

        return $attachment;
    }

    /** @param Attachment $attachment One that is then thrown away, since planning changes its manifest. */
    private function is_whole(Attachment $attachment): bool
    {
        // A plan passes over these, so it would not tell what they lack.
        $is_out_of_reach = static fn(ImageFile $image): bool => Rewrites::is_out_of_reach($attachment, $image);
        try {
            return (
                $attachment->manifest->input !== null
                && !Measuring::is_needed($attachment)
                && array_filter($attachment->image_files(), $is_out_of_reach) === []
                && !Task::prepare($attachment, $this->scope)->plan->needs_rendering()
            );
        } catch (Exception) {
            return false;
        }
    }

    /** @throws Exception */
    private function enlist(Task $task): ?Outcome
    {
        if (!Disk::of_uploads()->has_room_for()) {
            return new Outcome(lacks_room: true);
        }
        $id = $task->attachment->id;
        $lock = Lock::take($id);
        if ($lock === null) {
            return new Outcome(is_busy: true);
        }
        $this->locks[] = $lock;
        $receipt = Receipt::take($id);
        $this->waiting[$id] = [$task, $task->requests(), $task->editor->input_file()->input(), $receipt];

        return null;
    }

    /**
     * For an attachment that can be given nothing.
     *
     * @throws Exception
     */
    private static function leave(Attachment $attachment): Outcome
    {
        if (!$attachment->manifest->is_empty()) {
            Saving::save($attachment);
        }

        Status::settle($attachment, ...$attachment->sharers);

        return new Outcome();
    }

    private function render(): void
    {
        $jobs = array_values($this->waiting);
        try {
            $results = Engines::current()->render_all(
                array_map(static fn(array $job): Input => $job[2], $jobs),
                array_map(static fn(array $job): array => $job[1], $jobs),
                $this->memory,
            );
        } catch (Exception) {
            $results = [];
        }
        foreach ($this->waiting as $id => [$task, $requests, , $receipt]) {
            $result = array_shift($results);
            $this->attempt($id, function () use ($task, $requests, $result, $receipt): Outcome {
                // Those before it in the batch have taken their share.
                if (!Disk::of_uploads()->has_room_for()) {
                    return new Outcome(lacks_room: true);
                }
                // Alone, a picture that failed may still be decoded by one of core's editors.
                $rendered = isset($result['outputs']) ? $result : $task->editor->input_file()->render($requests);

                return self::has_changed($task->attachment) || !$receipt->holds()
                    ? new Outcome(is_busy: true)
                    : $this->commit($task, $rendered);
            });
            unset($this->waiting[$id]);
        }
    }

    /** Editing, watermarking and deleting take no lock, and encoding takes seconds. */
    private static function has_changed(Attachment $attachment): bool
    {
        wp_cache_delete($attachment->id, 'post_meta');

        return Records::differ(Records::meta($attachment->id, Attachment::METADATA_KEY), $attachment->metadata);
    }

    /**
     * @param Rendered $rendered
     * @throws Exception
     */
    private function commit(Task $task, array $rendered): Outcome
    {
        $attachment = $task->attachment;
        $commit = new Commit($task);
        $written = $commit->run($rendered);
        $is_unfinished =
            !$this->is_last && ($task->plan->extra_sizes->needs_second_round || $commit->needs_second_round);
        if ($is_unfinished) {
            $this->unfinished[$attachment->id] = $attachment->sharers;
        }
        if ($this->scope->names === [] && !$is_unfinished) {
            Status::settle($attachment, ...$attachment->sharers);
        }

        return new Outcome(array_map(wp_basename(...), $written));
    }
}
