<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Library\Events;

use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Ledger;
use Ferrotype\Plugin\Library\Progress\Receipt;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Records\Manifest;
use Ferrotype\Plugin\Library\Records\Offloading;
use Ferrotype\Plugin\Storage\FileIndex;

/**
 * Keeps the records that describe this site's files out of WordPress's exports and imports. A focal point travels.
 *
 * @internal
 */
final class Exports
{
    private const LOCAL_KEYS = [
        Manifest::KEY,
        Receipt::KEY,
        Status::SAVED_KEY,
        Status::FAILURE_KEY,
        Status::REASON_KEY,
        Ledger::KEY,
        Jobs::KEY,
        Offloading::CHECKED_KEY,
    ];

    public static function skip_in_export(mixed $skip, mixed $key = null): mixed
    {
        return self::is_local($key) ? true : $skip;
    }

    public static function skip_in_import(mixed $key): mixed
    {
        return self::is_local($key) ? false : $key;
    }

    private static function is_local(mixed $key): bool
    {
        return is_string($key) && (in_array($key, self::LOCAL_KEYS, true) || FileIndex::is_key($key));
    }
}
