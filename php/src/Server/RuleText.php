<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Server;

/**
 * Where our block stands in the text of an `.htaccess` file. It has to come after every rewrite rule that could see
 * a picture, since any of those may be there to guard it. This runs without WordPress.
 *
 * @internal
 */
final class RuleText
{
    public const BEGIN = '# BEGIN Ferrotype';

    public const END = '# END Ferrotype';

    /** If someone has deleted an end mark, the lines from there to the next block are not ours. */
    private const BLOCK = self::BEGIN . '\r?\n(?:(?!' . self::BEGIN . ').)*?' . self::END;

    /** A network's rules end here for every file that exists, so nothing after this sees a picture. */
    private const STOP = '/^\h*RewriteCond\h+%\{REQUEST_FILENAME\}\h+-f\h+\[OR\]\s+RewriteCond\h+%\{REQUEST_FILENAME\}\h+-d\s+RewriteRule\h+\S+\h+-\h+\[L\]/mi';

    /** Has a script answer for every picture. Beside our block, an `Action` of another kind is how the host runs PHP. */
    private const HANDLER = '/^\h*(Action\h+image\/|AddHandler\h.*\b(jpe?g|png)\b)/mi';

    /** In a folder below our block. The two handlers that are let pass are how hardening stops PHP in the uploads. */
    private const GUARD = '/^\h*(RewriteRule|Action|SetHandler(?!\h+(none|default-handler)\b))\h/mi';

    public static function is_in_place(string $text, string $block): bool
    {
        return str_contains($text, $block) && self::is_last($text);
    }

    public static function with(string $text, string $block): string
    {
        $text = self::without($text);
        $place = self::reach($text);
        $is_in_a_line = $place > 0 && $text[$place - 1] !== "\n";

        return substr_replace($text, $is_in_a_line ? "\n{$block}" : "{$block}\n", $place, 0);
    }

    /** Gives back the text as it was before `with`, to the byte. */
    public static function without(string $text): string
    {
        return preg_replace('/' . self::BLOCK . '\r?\n|\n?' . self::BLOCK . '\z/s', '', $text) ?? $text;
    }

    /** Whether the file has rewrite rules of others, and so has cancelled those of the folders above it already. */
    public static function rewrites(string $text): bool
    {
        return preg_match('/^\h*Rewrite(Engine|Rule)\h/mi', self::without($text)) === 1;
    }

    /** Inherited rules run after the file's own, and so after ours. */
    public static function inherits(string $text): bool
    {
        return preg_match('/^\h*RewriteOptions\h.*\bInherit\b/mi', $text) === 1;
    }

    /** Whether our block is still the last to have a say in a request for the file. Others add rules at any time. */
    public static function has_last_word_on(string $picture): bool
    {
        for ($folder = dirname($picture); $folder !== dirname($folder); $folder = dirname($folder)) {
            $text = self::of("{$folder}/.htaccess");
            if (str_contains($text, self::END)) {
                return self::is_last($text) && preg_match(self::HANDLER, $text) !== 1;
            }
            // Rules here have run after ours or not at all, and a handler would have come later still.
            if (preg_match(self::GUARD, $text) === 1 || preg_match(self::HANDLER, $text) === 1) {
                return false;
            }
        }

        return false;
    }

    /** Empty for a file that is not there. */
    public static function of(string $path): string
    {
        return is_readable($path) ? (string) file_get_contents($path) : '';
    }

    private static function is_last(string $text): bool
    {
        $parts = explode(self::END, substr($text, 0, self::reach($text)), 2);

        return count($parts) === 2 && preg_match('/^\h*RewriteRule\h/mi', $parts[1]) !== 1 && !self::inherits($text);
    }

    /** How much of the text applies to a file that exists. */
    private static function reach(string $text): int
    {
        $before = (preg_split(self::STOP, $text, 2) ?: [$text])[0];
        // With one more condition above it, it stops only some requests.
        $is_conditional = preg_match('/^\h*RewriteCond\h.*\n(\h*(#.*)?\r?\n)*\z/mi', $before) === 1;

        return strlen($is_conditional ? $text : $before);
    }
}
