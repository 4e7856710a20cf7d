<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Urls;

use Ferrotype\Exception;
use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Storage\Records;
use WP_CLI;

/**
 * The setting `url_parameters`. It goes into every URL, so one parameter that the service lacks would break them all.
 *
 * @internal
 */
final class Defaults
{
    /** The query without what the service would refuse. The option may have been stored without `refuse_unusable`. */
    public static function usable(string $query): string
    {
        $is_usable = static fn(string $pair): bool => Engines::current()->service_objection($pair) === null;

        return implode('&', array_filter(explode('&', $query), $is_usable));
    }

    /** Filters the option as it is saved. The other settings are kept. */
    public static function refuse_unusable(mixed $stored, mixed $stored_before = null): mixed
    {
        try {
            return self::without_unusable($stored, $stored_before);
        } catch (Exception) {
            // The engine has failed. Pages leave out what is unusable all the same.
            return $stored;
        }
    }

    /** @throws Exception */
    private static function without_unusable(mixed $stored, mixed $stored_before): mixed
    {
        $settings = new Settings(Records::map($stored));
        $objection = $settings->url_source === 'service'
            ? Engines::current()->service_objection($settings->url_parameters)
            : null;
        if ($objection === null) {
            return $stored;
        }
        self::report(sprintf(
            /* translators: %1$s: a query such as auto=format, %2$s: what is wrong with it */
            __('The default parameters %1$s were not saved, since this site cannot apply them (%2$s).', 'ferrotype'),
            $settings->url_parameters,
            $objection,
        ));
        $before = new Settings(Records::map($stored_before));

        return array_replace(Records::map($stored), ['url_parameters' => self::usable($before->url_parameters)]);
    }

    private static function report(string $message): void
    {
        if (defined('WP_CLI')) {
            WP_CLI::warning($message);
        } elseif (function_exists('add_settings_error')) {
            add_settings_error(Settings::OPTION, 'url_parameters', esc_html($message));
        }
    }
}
