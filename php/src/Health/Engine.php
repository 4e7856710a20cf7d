<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Health;

use Closure;
use Ferrotype\Exception;
use Ferrotype\Plugin\Engine\Engines;
use Ferrotype\Plugin\Requirements;

use const Ferrotype\Plugin\VERSION;

/**
 * Checks the engine that this PHP has.
 *
 * @phpstan-import-type Diagnostics from \Ferrotype\Plugin\Engine\Engine
 *
 * @internal
 */
final class Engine
{
    private const ONE_PIXEL_GIF = "GIF89a\1\0\1\0\x80\0\0\x80\x80\x80\0\0\0,\0\0\0\0\1\0\1\0\0\2\2D\1\0;";

    public static function in_use(): Finding
    {
        if (!Requirements::are_met()) {
            $title = __('Ferrotype has no engine', 'ferrotype');

            return Finding::problem($title, Requirements::problem(), Requirements::cure());
        }
        if (Engines::uses_extension()) {
            /* translators: 1: the plugin's version, 2: a version of PHP */
            $detail = __('The plugin and the extension are both version %1$s, on PHP %2$s.', 'ferrotype');

            return Finding::good(
                __('Ferrotype has its PHP extension', 'ferrotype'),
                sprintf($detail, VERSION, PHP_VERSION),
            );
        }

        return self::asking(static fn(): Finding => Finding::good(
            __('Ferrotype has its executable', 'ferrotype'),
            implode(' ', [
                Requirements::engine_in_use(),
                Requirements::about_extension(),
                __('Everything works without the extension, which is a little faster.', 'ferrotype'),
            ]),
        ));
    }

    /** Has each codec write a picture and read it back. */
    public static function codecs(): Finding
    {
        return self::asking(self::try_codecs(...));
    }

    public static function cpu(): Finding
    {
        return self::asking(self::judge_cpu(...));
    }

    /**
     * An executable that passed its trial may be refused today.
     *
     * @param Closure(Diagnostics): Finding $check
     */
    private static function asking(Closure $check): Finding
    {
        try {
            return $check(Engines::current()->diagnostics());
        } catch (Exception $failure) {
            /* translators: %s: an error message */
            $detail = __('No image can be optimised until it does. The error was: %s.', 'ferrotype');

            return Finding::problem(
                __('Ferrotype’s image program does not answer', 'ferrotype'),
                sprintf($detail, $failure->getMessage()),
                __(
                    'Send this message to your host. Ask them to let PHP run the plugin’s executable, and to check your account’s limits on processes and memory.',
                    'ferrotype',
                ),
            );
        }
    }

    /** @param Diagnostics $diagnostics */
    private static function try_codecs(array $diagnostics): Finding
    {
        $working = [];
        foreach ($diagnostics['codecs'] as $format => $codec) {
            $error = self::round_trip('image/' . strtolower($format));
            if ($error !== null) {
                /* translators: 1: a format, such as AVIF, 2: an error message */
                $detail = __(
                    'A test picture could not be saved as %1$s and read back, so optimising your images may fail too. The error was: %2$s.',
                    'ferrotype',
                );

                return Finding::problem(
                    __('One of Ferrotype’s image formats does not work', 'ferrotype'),
                    sprintf($detail, $format, $error),
                    Engines::uses_extension()
                        ? __(
                            'Send this message to your host. Ask them to install the ferrotype PHP extension again, and then to restart PHP-FPM or the web server.',
                            'ferrotype',
                        )
                        : __(
                            'Send this message to your host. Ask them to check your account’s limits on processes and memory.',
                            'ferrotype',
                        ),
                );
            }
            $working[] = "{$format}: {$codec}";
        }

        return Finding::good(__('Ferrotype’s codecs work', 'ferrotype'), implode('; ', $working) . '.');
    }

    /** @param Diagnostics $diagnostics */
    private static function judge_cpu(array $diagnostics): Finding
    {
        ['cpu_features' => $features, 'threads' => $threads] = $diagnostics;
        $missing = array_keys($features, false, true);
        if ($missing !== []) {
            /* translators: %s: names of instruction sets, such as AVX2 */
            $detail = __(
                'Its processor lacks %s, so images take longer to optimise. Visitors still get the lighter copies.',
                'ferrotype',
            );

            return Finding::warning(
                __('Ferrotype works more slowly on this server', 'ferrotype'),
                sprintf($detail, implode(', ', $missing)),
                __(
                    'You can leave it so. If optimising is too slow, ask your host for a newer processor or, on a virtual machine, for a CPU model that passes these instructions through, such as "host".',
                    'ferrotype',
                ),
            );
        }

        /* translators: 1: names of instruction sets, such as AVX2, 2: a number of threads */
        $detail = _n('It uses %1$s, on %2$d thread.', 'It uses %1$s, on %2$d threads.', $threads, 'ferrotype');

        return Finding::good(
            __('The processor suits Ferrotype', 'ferrotype'),
            sprintf($detail, implode(', ', array_keys($features)), $threads),
        );
    }

    /** Returns what went wrong, if anything. */
    private static function round_trip(string $mime_type): ?string
    {
        $render = static fn(string $bytes): string|array => (
            Engines::current()
                ->open_bytes($bytes, 'a test picture')
                ->render([
                    ['steps' => [], 'output' => ['file' => ['format' => $mime_type, 'quality' => 82]]],
                ])['outputs'][0] ?? ''
        );
        try {
            $written = $render(self::ONE_PIXEL_GIF);
            $again = is_string($written) ? $render($written) : $written;

            return is_string($again) ? null : $again['error'];
        } catch (Exception $failure) {
            return $failure->getMessage();
        }
    }
}
