<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat;

use Ferrotype\Plugin\Storage\Records;
use Ferrotype\Plugin\Theme\Call;
use Ferrotype\Plugin\Theme\Plain;

/**
 * `[responsiveimage id="1" class="…"]`, from themes built on Foundation.
 *
 * @internal
 */
final class Shortcode
{
    private const NAME = 'responsiveimage';

    /** A file for each of Foundation's named media queries. Its script takes the last that matches. */
    private const WIDTHS = ['small' => 640, 'medium' => 1024, 'large' => 1440];

    public static function register(): void
    {
        if (!shortcode_exists(self::NAME)) {
            add_shortcode(self::NAME, self::render(...));
        }
    }

    private static function render(mixed $given): string
    {
        $given = shortcode_atts(
            ['id' => 0, 'class' => '', 'alt' => null, 'interchange' => false],
            Records::map($given),
            self::NAME,
        );
        $id = Records::integer($given['id']);
        $call = new Call($id, 'full', ['class' => $given['class'], 'alt' => $given['alt']]);
        if (
            !$call->is_image()
            || get_post_field('post_status', $id) !== 'inherit' && !current_user_can('read_post', $id)
        ) {
            return '';
        }
        // The pass over the content does the rest, since it knows how wide the text is.
        $ordinary = Plain::image($id, 'full', $call->options);
        $uses_script = filter_var($given['interchange'], FILTER_VALIDATE_BOOL) && !is_feed();

        return $uses_script ? self::interchange($call, $ordinary) : $ordinary;
    }

    private static function interchange(Call $call, string $ordinary): string
    {
        $rules = [];
        foreach (self::WIDTHS as $query => $width) {
            [$variant] = (new Call($call->id, $width, ['densities' => [1]]))->variants('slot');
            $rules[] = "[{$variant['src']}, {$query}]";
        }
        $size = ['width' => (string) ($variant['width'] ?? ''), 'height' => (string) ($variant['height'] ?? '')];
        $empty = Plain::start_tag('svg', ['xmlns' => 'http://www.w3.org/2000/svg'] + $size) . '</svg>';
        $attributes = [
            'src' => 'data:image/svg+xml,' . rawurlencode($empty),
            'data-interchange' => implode(', ', $rules),
        ];

        return (
            Plain::start_tag('img', $attributes + $size + $call->options->attributes())
            . "<noscript><style>img[data-interchange]{display:none}</style>{$ordinary}</noscript>"
        );
    }
}
