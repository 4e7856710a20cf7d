<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Health;

use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Requirements;
use Ferrotype\Plugin\Storage\Records;
use WP_Error;

use const Ferrotype\Plugin\VERSION;

/**
 * Compares the command line's PHP with the web server's, which has its own INI files and may be another version.
 *
 * @internal
 */
final class WebPhp
{
    public const ACTION = 'ferrotype_describe_php';

    private const LIMITS = ['ferrotype.max_megapixels', 'ferrotype.max_side', 'ferrotype.max_file_size'];

    private const SIGNATURE_SECONDS = 5 * MINUTE_IN_SECONDS;

    public static function compare(): Finding
    {
        $web = self::ask();
        if ($web instanceof WP_Error) {
            /* translators: %s: an error message */
            $detail = __('The site did not answer a request to itself: %s.', 'ferrotype');

            return Finding::warning(
                __('The web server’s PHP could not be checked', 'ferrotype'),
                sprintf($detail, $web->get_error_message()),
                __('Let this machine reach the site’s address, or read Tools › Site Health in a browser.', 'ferrotype'),
            );
        }
        if (($web['extension'] ?? '') !== VERSION) {
            /* translators: 1: a version of PHP, 2: a version of the extension, or "none", 3: the plugin's version */
            $detail = __('It is PHP %1$s. Its ferrotype extension: %2$s; the plugin needs %3$s.', 'ferrotype');

            return Finding::problem(
                __('The web server’s PHP lacks the extension', 'ferrotype'),
                sprintf($detail, $web['PHP'] ?? '', $web['extension'] ?? '' ?: __('none', 'ferrotype'), VERSION),
                Requirements::cure(),
            );
        }
        $differences = self::differences($web);
        if ($differences !== []) {
            return Finding::warning(
                __('The web server’s PHP differs from this one', 'ferrotype'),
                implode(' ', $differences),
                __(
                    'Run WP-CLI with the web server’s version of PHP, and give both the same ferrotype settings.',
                    'ferrotype',
                ),
            );
        }

        /* translators: 1: a version of PHP, 2: the extension's version */
        $detail = __('It is PHP %1$s with version %2$s of the extension, and the same limits.', 'ferrotype');

        return Finding::good(
            __('The web server’s PHP matches this one', 'ferrotype'),
            sprintf($detail, $web['PHP'] ?? '', VERSION),
        );
    }

    /** The command line has no user to log in as, so it proves that it knows the site's secret keys. */
    public static function answer(): void
    {
        $expiry = Records::integer(filter_input(INPUT_POST, 'expiry'));
        if (
            $expiry < time()
            || !hash_equals(self::sign($expiry), Records::text(filter_input(INPUT_POST, 'signature')))
        ) {
            wp_send_json_error(null, 403);
        }
        wp_send_json(self::describe());
    }

    /** @return array<array-key, string>|WP_Error */
    private static function ask(): array|WP_Error
    {
        $expiry = time() + self::SIGNATURE_SECONDS;
        $form = ['action' => self::ACTION, 'expiry' => $expiry, 'signature' => self::sign($expiry)];

        return Loopback::request(admin_url('admin-ajax.php'), self::read_description(...), $form);
    }

    /** @return array<array-key, string>|null */
    private static function read_description(string $body, string $_type): ?array
    {
        $description = array_map(Records::text(...), Records::map(json_decode($body, true)));

        return isset($description['PHP']) ? $description : null;
    }

    /** @return array<string, string> */
    private static function describe(): array
    {
        return [
            'PHP' => PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION,
            'extension' => (string) Engines::current()->version(),
            ...array_combine(self::LIMITS, array_map(
                static fn(string $key): string => (string) ini_get($key),
                self::LIMITS,
            )),
        ];
    }

    /**
     * @param array<array-key, string> $web
     * @return list<string>
     */
    private static function differences(array $web): array
    {
        $here = self::describe();
        if (!Requirements::are_met()) {
            return [__('It has the extension that this one lacks.', 'ferrotype')];
        }
        $sentences = [];
        foreach (array_diff_assoc($here, $web) as $name => $value) {
            /* translators: 1: the name of a setting, 2 and 3: its values */
            $sentences[] = sprintf(
                __('%1$s is %2$s there and %3$s here.', 'ferrotype'),
                $name,
                $web[$name] ?? '',
                $value,
            );
        }

        return $sentences;
    }

    private static function sign(int $expiry): string
    {
        return hash_hmac('sha256', self::ACTION . "|{$expiry}", wp_salt('nonce'));
    }
}
