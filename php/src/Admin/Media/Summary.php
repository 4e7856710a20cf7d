<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\Media;

use Ferrotype\Exception;
use Ferrotype\Plugin\Admin\Check\Hooks as CheckHooks;
use Ferrotype\Plugin\Health\Wording;
use Ferrotype\Plugin\Library\Progress\Figures;
use Ferrotype\Plugin\Library\Progress\Inspection;
use Ferrotype\Plugin\Library\Progress\Jobs;
use Ferrotype\Plugin\Library\Progress\Reason;
use Ferrotype\Plugin\Library\Progress\Status;
use Ferrotype\Plugin\Library\Records\Attachment;
use Ferrotype\Plugin\Queue\Pause;
use Ferrotype\Plugin\Settings;

/**
 * One image's figures, or why it has none, with its buttons. `assets/optimise.js` works them.
 *
 * @internal
 */
final class Summary
{
    public static function html(int $id): string
    {
        Inspection::check($id);
        $queued_figures = Status::failure($id) === null && Jobs::has($id) ? self::figures($id) : null;
        $lines = array_map(esc_html(...), self::lines($id, $queued_figures));
        $headline = array_shift($lines);
        $is_optimised = Status::bytes_saved($id) !== null && Status::reason($id)?->is_obstacle() !== true;
        $is_in_hand = $queued_figures !== null && $queued_figures !== [];
        $can_gain = !$is_optimised && !$is_in_hand && Status::reason($id) !== Reason::Unsupported;
        $buttons =
            ($can_gain && self::may_optimise($id) ? self::optimise_button($id) : '') . self::exclusion_button($id);

        return sprintf(
            '<div class="ferrotype-summary" data-id="%d" tabindex="-1"><strong>%s</strong>%s%s</div>',
            $id,
            $headline ?? '',
            implode('', array_map(static fn(string $line): string => "<br><span>{$line}</span>", $lines)),
            $buttons === '' ? '' : "<p class=\"ferrotype-buttons\">{$buttons}</p>",
        );
    }

    public static function may_optimise(int $id): bool
    {
        return (
            Attachment::is_ours($id)
            && get_post_status($id) !== 'trash'
            && current_user_can('upload_files')
            && current_user_can('edit_post', $id)
        );
    }

    /** The page names the file already, and authors have no business with the server's paths. */
    public static function without_path(string $cause, int $id): string
    {
        $path = (string) get_attached_file($id);

        return $path === '' ? $cause : str_replace(["{$path}: ", dirname($path) . '/'], '', $cause);
    }

    /**
     * @param list<string>|null $queued_figures Null unless it waits in the queue.
     * @return list<string> The headline first.
     */
    private static function lines(int $id, ?array $queued_figures): array
    {
        [$failure, $reason] = [Status::failure($id), Status::reason($id)];

        return match (true) {
            $failure !== null => [__('Failed', 'ferrotype'), self::without_path($failure, $id)],
            Settings::current()->excludes_picture($id) => [
                __('Excluded', 'ferrotype'),
                current_user_can(CheckHooks::CAPABILITY)
                    ? __('Ferrotype leaves it alone on every page. If you have a page cache, empty it.', 'ferrotype')
                    : __('Ferrotype leaves it alone on every page. An administrator can undo that.', 'ferrotype'),
            ],
            $queued_figures !== null => self::while_queued($queued_figures),
            Status::bytes_saved($id) === null => [__('Not optimised', 'ferrotype')],
            $reason?->is_obstacle() === true => [__('Not optimised', 'ferrotype'), $reason->text()],
            $reason !== null => [__('No AVIF or WebP copies', 'ferrotype'), $reason->text()],
            default => self::figures($id) ?: [__('Optimised', 'ferrotype')],
        };
    }

    /**
     * @param list<string> $figures Those of the copies that it has, which visitors go on getting.
     * @return list<string>
     */
    private static function while_queued(array $figures): array
    {
        return match (true) {
            Pause::is_on() => [...$figures, __('Waiting for disk space', 'ferrotype')],
            $figures === [] => [__('Queued', 'ferrotype'), __('It will be optimised shortly', 'ferrotype')],
            default => [...$figures, __('Queued for more copies', 'ferrotype')],
        };
    }

    /** @return list<string> None if it has no copies. */
    private static function figures(int $id): array
    {
        try {
            $attachment = Attachment::stored($id);
        } catch (Exception) {
            return [];
        }
        if ($attachment->manifest->copy_files() === []) {
            return [];
        }
        [$figures, $file] = [Figures::of($attachment), Figures::usual_file($attachment)];
        // Right-to-left text would join the first unit to the second amount, across the arrow.
        $amount = static fn(int $bytes): string => sprintf(
            is_rtl() ? "\u{2068}%s\u{2069}" : '%s',
            Wording::unbroken_bytes($bytes),
        );

        return [
            $figures->after < $figures->before
                /* translators: %d: a percentage */
                ? sprintf(__('%d%% smaller for visitors', 'ferrotype'), $figures->percent_smaller())
                : __('No saving at this size', 'ferrotype'),
            sprintf(
                /* translators: 1 and 2: amounts of data before and after, such as 120 KB, 3: a width, 4: a height. From right to left, use ←. */
                __('%1$s → %2$s at %3$d×%4$d', 'ferrotype'),
                $amount($figures->before),
                $amount($figures->after),
                $file->width,
                $file->height,
            ),
            /* translators: %s: an amount of data, such as 120 KB */
            sprintf(__('Copies take %s of disk', 'ferrotype'), $amount($figures->disk)),
        ];
    }

    private static function optimise_button(int $id): string
    {
        return sprintf(
            '<button type="button" class="button ferrotype-optimise" aria-label="%s">%s</button>',
            /* translators: %s: an image's title */
            esc_attr(sprintf(__('Optimise “%s”', 'ferrotype'), get_the_title($id))),
            esc_html__('Optimise', 'ferrotype'),
        );
    }

    private static function exclusion_button(int $id): string
    {
        if (!current_user_can(CheckHooks::CAPABILITY) || get_post_status($id) === 'trash') {
            return '';
        }
        $is_excluded = Settings::current()->excludes_picture($id);
        // A part of a path may name other images too, so only the settings can take it back.
        if (!$is_excluded && Settings::current()->excludes_file(Attachment::attached_file($id))) {
            return '';
        }
        $text = $is_excluded ? __('Undo exclusion', 'ferrotype') : __('Exclude', 'ferrotype');

        return sprintf(
            '<button type="button" class="button-link ferrotype-exclusion" value="%s" aria-label="%s">%s</button>',
            $is_excluded ? 'include' : 'exclude',
            /* translators: 1: a button's text, such as Exclude, 2: an image's title */
            esc_attr(sprintf(__('%1$s: “%2$s”', 'ferrotype'), $text, get_the_title($id))),
            esc_html($text),
        );
    }
}
