<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Engine;

/**
 * What `wp-config.php` tells the engine. `FERROTYPE_THREADS` goes before `ferrotype.threads` in `php.ini`, and so on.
 *
 * @internal
 */
final class Constants
{
    public const SETTINGS = [
        'ferrotype.threads' => 'FERROTYPE_THREADS',
        'ferrotype.max_megapixels' => 'FERROTYPE_MAX_MEGAPIXELS',
        'ferrotype.max_side' => 'FERROTYPE_MAX_SIDE',
        'ferrotype.max_file_size' => 'FERROTYPE_MAX_FILE_SIZE',
        'ferrotype.max_html_size' => 'FERROTYPE_MAX_HTML_SIZE',
        'ferrotype.max_encodes' => 'FERROTYPE_MAX_ENCODES',
        'ferrotype.cache_size' => 'FERROTYPE_CACHE_SIZE',
    ];

    private const OTHERS = ['FERROTYPE_TIMEOUT', 'WP_CONTENT_DIR', 'WP_TEMP_DIR'];

    private const GUARD = "<?php exit(); ?>\n";

    public static function text(string $name): ?string
    {
        /** @var scalar|array<array-key, mixed>|null $value */
        $value = defined($name) ? constant($name) : null;

        return is_scalar($value) ? (string) $value : null;
    }

    /** @return array<string, string> Those that are given, by their names in `php.ini`. */
    public static function settings(): array
    {
        return array_filter(array_map(self::text(...), self::SETTINGS), is_string(...));
    }

    /** A file's content for the image service, which never loads `wp-config.php`. A server that runs it prints nothing. */
    public static function export(): string
    {
        $names = [...array_values(self::SETTINGS), ...self::OTHERS];

        $values = array_filter(array_combine($names, array_map(self::text(...), $names)), is_string(...));

        return self::GUARD . (string) json_encode($values);
    }

    public static function import(string $file): void
    {
        /** @var array<string, string>|null $values */
        $values = is_readable($file)
            ? json_decode((string) file_get_contents($file, offset: strlen(self::GUARD)), true)
            : [];
        foreach ($values ?? [] as $name => $value) {
            if (!defined($name)) {
                define($name, $value);
            }
        }
    }
}
