<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Health;

use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Requirements;
use Ferrotype\Plugin\Storage\Records;
use WP_Error;

/**
 * Compares the command line's PHP with the web server's, which has its own INI files and may be another version.
 *
 * @internal
 */
final class WebPhp
{
    public const ACTION = 'ferrotype_describe_php';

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
        if (($web['problem'] ?? '') !== '') {
            return Finding::problem(
                __('The web server’s PHP has no engine', 'ferrotype'),
                $web['problem'] ?? '',
                $web['cure'] ?? '',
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

        /* translators: 1: a version of PHP, 2: a sentence that names the engine in use */
        $detail = __('It is PHP %1$s, with the same limits. There, %2$s', 'ferrotype');

        return Finding::good(
            __('The web server’s PHP matches this one', 'ferrotype'),
            sprintf($detail, $web['PHP'] ?? '', $web['engine'] ?? ''),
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
        $php = ['PHP' => PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION];
        $engine = Engine::in_use();
        if ($engine->level === Finding::PROBLEM) {
            return $php + ['problem' => $engine->detail, 'cure' => $engine->cure];
        }
        $limits = array_map(strval(...), Engines::current()->diagnostics()['limits']);

        return $php + ['engine' => Requirements::engine_in_use()] + $limits;
    }

    /**
     * @param array<array-key, string> $web
     * @return list<string>
     */
    private static function differences(array $web): array
    {
        $here = self::describe();
        if (isset($here['problem'])) {
            return [__('It has the engine that this one lacks.', 'ferrotype')];
        }
        // Both engines make the same files.
        unset($here['engine']);
        $sentences = [];
        foreach (array_diff_assoc($here, $web) as $name => $value) {
            $sentences[] = sprintf(
                /* translators: 1: the name of a setting, 2 and 3: its values */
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
