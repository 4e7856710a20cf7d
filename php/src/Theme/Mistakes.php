<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Theme;

use Throwable;

/**
 * Tells a developer what is wrong with a call. A PHP notice would not do: many sites print those to everyone.
 *
 * @internal
 */
final class Mistakes
{
    public static function log(Throwable $mistake): void
    {
        if (constant('WP_DEBUG')) {
            error_log(self::message($mistake));
        }
    }

    /** Empty for anyone who could not mend the theme. */
    public static function notice(Throwable $mistake): string
    {
        return current_user_can('edit_theme_options')
            ? '<mark class="ferrotype-mistake">' . esc_html(self::message($mistake)) . '</mark>'
            : '';
    }

    private static function message(Throwable $mistake): string
    {
        $message = "Ferrotype: {$mistake->getMessage()}";
        /** @var list<array{file?: string, line?: int}> $trace */
        $trace = $mistake->getTrace();
        foreach ($trace as $frame) {
            $file = $frame['file'] ?? __FILE__;
            if (!str_starts_with($file, dirname(__DIR__))) {
                return sprintf('%s (%s, line %d)', $message, basename($file), $frame['line'] ?? 0);
            }
        }

        return $message;
    }
}
