<?php

/** The part of Action Scheduler that the plugin calls, for the type checker. Never load this file. */

declare(strict_types=1);

/** @param list<mixed> $args */
function as_schedule_single_action(int $timestamp, string $hook, array $args = [], string $group = '', bool $unique = false, int $priority = 10): int {}

/**
 * @param array<string, mixed> $args
 * @return array<array-key, mixed>
 */
function as_get_scheduled_actions(array $args = [], string $return_format = 'OBJECT'): array {}

function as_unschedule_all_actions(string $hook): void {}
