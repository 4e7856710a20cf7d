<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Offload;

use Closure;
use Exception;
use Ferrotype\FileException;

/**
 * A call to a bucket through an offloader's own client, whose exceptions differ with the provider.
 *
 * @internal
 */
final class Request
{
    /**
     * @param string $failure Names the file and what could not be done with it.
     * @param Closure(): mixed $call
     * @throws FileException
     */
    public static function send(string $failure, Closure $call): void
    {
        if (!self::finds($failure, $call)) {
            throw new FileException("{$failure}: not found");
        }
    }

    /**
     * False if there is no such object.
     *
     * @param Closure(): mixed $call
     * @throws FileException
     */
    public static function finds(string $failure, Closure $call): bool
    {
        try {
            $call();
        } catch (Exception $cause) {
            return self::status($cause) === 404 ? false : throw new FileException("{$failure}: {$cause->getMessage()}");
        }

        return true;
    }

    /** Whether asking again would get the same answer. */
    public static function is_refusal(Exception $cause): bool
    {
        return in_array(self::status($cause), [400, 403, 404, 405, 501], true);
    }

    private static function status(Exception $cause): mixed
    {
        return method_exists($cause, 'getStatusCode') ? $cause->getStatusCode() : $cause->getCode();
    }
}
