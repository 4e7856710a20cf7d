<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine\Executable;

use Ferrotype\ArgumentException;
use Ferrotype\Exception;
use Ferrotype\FileException;
use Ferrotype\ImageException;
use Ferrotype\LimitException;
use Ferrotype\Plugin\Engine\Constants;
use Ferrotype\TruncatedImageException;

/**
 * What goes through the pipes. Both ways it is in the format of `serialize`, whose strings may hold any bytes.
 *
 * A call is a list: the handles to let go of, the settings, the operation's name, and then its arguments. A reply is a
 * kind and its content: `value`, the kind of an error, or `may_open`, which is a question that PHP has to answer first.
 *
 * @internal
 */
final class Messages
{
    /**
     * @param list<mixed> $values
     * @throws ArgumentException
     */
    public static function encode(array $values): string
    {
        try {
            return serialize($values);
        } catch (\Exception $refusal) {
            throw new ArgumentException("expected plain values, got an object: {$refusal->getMessage()}");
        }
    }

    /**
     * @return array{string, mixed}
     * @throws Exception When the process has failed, and not just the operation.
     */
    public static function converse(Process $process, string $call, int $seconds): array
    {
        $seconds = max(0.0, floatval(Constants::text('FERROTYPE_TIMEOUT'))) ?: (float) $seconds;
        $reply = self::decode($process->exchange($call, $seconds));
        while ($reply[0] === 'may_open') {
            $reply = self::decode($process->exchange(serialize(Paths::may_open((string) $reply[1])), $seconds));
        }

        return $reply;
    }

    public static function exception(string $kind, string $message): Exception
    {
        $message = str_replace("\0", '\0', $message);

        return match ($kind) {
            'argument' => new ArgumentException($message),
            'file' => new FileException($message),
            'image' => new ImageException($message),
            'truncated' => new TruncatedImageException($message),
            'limit' => new LimitException($message),
            default => new Exception($message),
        };
    }

    /**
     * @return array{string, mixed}
     * @throws Exception
     */
    private static function decode(string $message): array
    {
        /** @var array{string, mixed}|false $reply */
        $reply = Quietly::run(static fn(): mixed => unserialize($message, ['allowed_classes' => false]));

        return $reply ?: throw new Exception('the engine’s answer cannot be read');
    }
}
