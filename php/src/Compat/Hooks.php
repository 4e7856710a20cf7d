<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat;

/**
 * Lends the names of other plugins and packages to themes that were written for them, wherever those are absent.
 *
 * @internal
 */
final class Hooks
{
    private const CLASSES = [
        'responsivepics' => ResponsivePics\ResponsivePics::class,
        'responsivepicture' => ResponsivePics\ResponsivePics::class,
        'imgix\shardstrategy' => Imgix\ShardStrategy::class,
        'imgix\\urlbuilder' => Imgix\UrlBuilder::class,
        'imgix\\urlhelper' => Imgix\UrlHelper::class,
        'imgix\\validator' => Imgix\Validator::class,
        'picture' => Responsify\Picture::class,
        'responsiveimages\size' => ResponsiveImages\Size::class,
        'responsiveimages\slot' => ResponsiveImages\Slot::class,
        'responsiveimages\slotgroup' => ResponsiveImages\SlotGroup::class,
        'responsiveimages\src' => ResponsiveImages\Src::class,
        'responsiveimages\srcsetgeneratorinterface' => ResponsiveImages\SrcsetGeneratorInterface::class,
        'responsiveimages\srcset_generators\wordpressattachment' => ResponsiveImages\WordPressAttachment::class,
    ];

    /** @var array<string, true> The names that `load` is asking the other autoloaders for just now. */
    private static array $asking = [];

    public static function register(): void
    {
        add_action('plugins_loaded', self::lend_names(...), PHP_INT_MAX);
        add_action('init', Shortcode::register(...), PHP_INT_MAX);
        add_action('rest_api_init', ResponsivePics\Routes::register(...), PHP_INT_MAX);
    }

    private static function lend_names(): void
    {
        spl_autoload_register(self::load(...));

        // Activating Responsify WP would declare its functions a second time, which is fatal. So where it is installed,
        // ours wait for a page view, in which no plugin is activated.
        if (glob((string) constant('WP_PLUGIN_DIR') . '/responsify-wp*') !== []) {
            add_action('template_redirect', Responsify\Content::register(...), PHP_INT_MIN, 0);
        } else {
            // A theme may bring its own.
            add_action('after_setup_theme', Responsify\Content::register(...), PHP_INT_MAX, 0);
        }
    }

    /** @param non-empty-string $class */
    private static function load(string $class): void
    {
        $ours = self::CLASSES[strtolower($class)] ?? null;
        if ($ours === null || isset(self::$asking[$class]) || !self::may_lend(strtolower($class))) {
            return;
        }
        // A theme's autoloader comes after this one, and may have the original.
        self::$asking[$class] = true;
        try {
            spl_autoload_call($class);
        } finally {
            unset(self::$asking[$class]);
        }
        if (!class_exists($class, false) && !interface_exists($class, false)) {
            class_alias($ours, $class);
        }
    }

    /** The ResponsivePics plugin asks for its class before it loads it, and anyone may do so for a name like `Picture`. */
    private static function may_lend(string $name): bool
    {
        return match ($name) {
            'responsivepics' => !class_exists('ResponsivePicsWP', false),
            // The original declares this older name along with its class.
            'responsivepicture' => is_a('ResponsivePics', ResponsivePics\ResponsivePics::class, true),
            'picture' => did_action('wp_loaded') > 0,
            default => !str_starts_with($name, 'imgix') || class_exists('Ferrotype\UrlBuilder'),
        };
    }
}
