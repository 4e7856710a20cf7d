<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Comparison;

use Ferrotype\Exception;
use Ferrotype\ImageException;
use Ferrotype\Plugin\Engine\Input;
use Ferrotype\Plugin\Library\Planning\PlannedCopy;
use Ferrotype\Plugin\Library\Records\ImageFile;
use Ferrotype\Plugin\Library\Work\Task;

/**
 * One copy out of a background job's plan, rendered at other qualities. Nothing is committed.
 *
 * @phpstan-import-type Failure from Input
 * @phpstan-import-type Request from Input
 *
 * @internal
 */
final class Preview
{
    /** Quick to encode, and scaled just as for a copy: a lower quality would halve the chroma. */
    private const STAND_IN = ['file' => ['format' => 'image/jpeg', 'quality' => 90]];

    private function __construct(
        private readonly Task $task,
        public readonly ImageFile $base_file,
        public readonly PlannedCopy $copy,
    ) {}

    /** Of the file's ordinary copy in the preferred format. Null if the plan has none. */
    public static function within(Task $task, ImageFile $base_file): ?self
    {
        foreach ($task->plan->copies as $copy) {
            if ($copy->base_file === $base_file->path && $copy->fitting === null) {
                return new self($task, $base_file, $copy);
            }
        }

        return null;
    }

    public function attachment_id(): int
    {
        return $this->task->attachment->id;
    }

    /**
     * The engine scales a small size from a larger one of the same call. So the job's larger copies are asked for
     * too, in a cheap form, or the preview would have slightly other pixels than the file that the job makes.
     *
     * @param list<int> $qualities
     * @return list<string> The file's bytes at each.
     * @throws Exception
     */
    public function render(array $qualities): array
    {
        [$wanted, $larger] = [[], []];
        $requests = array_slice($this->task->requests(), count($this->task->plan->outputs()));
        foreach ($this->task->plan->copies as $place => $copy) {
            $request = $requests[$place] ?? null;
            if ($request !== null && $copy === $this->copy) {
                $wanted = array_map(static fn(int $quality): array => self::at($quality, $request), $qualities);
            } elseif ($request !== null && $copy->own_framing()->width > $this->copy->framing->width) {
                $larger[serialize($request['steps'])] = ['steps' => $request['steps'], 'output' => self::STAND_IN];
            }
        }
        $outputs = $this->task->editor->input_file()->render([...$wanted, ...array_values($larger)])['outputs'];

        return array_map(self::bytes(...), array_slice($outputs, 0, count($wanted)));
    }

    /**
     * @param string|Failure $output
     * @throws ImageException
     */
    private static function bytes(string|array $output): string
    {
        return is_string($output) ? $output : throw new ImageException($output['error']);
    }

    /**
     * @param Request $request
     * @return Request
     */
    private static function at(int $quality, array $request): array
    {
        /** @var Request */
        return array_replace_recursive($request, ['output' => ['file' => ['quality' => $quality]]]);
    }
}
