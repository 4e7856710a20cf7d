<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Compat;

/**
 * Lends other libraries' names to themes that were written for them, wherever the original is absent.
 *
 * @internal
 */
final class Hooks
{
    private const CLASSES = [
        'responsivepics' => ResponsivePics\ResponsivePics::class,
        'picture' => Responsify\Picture::class,
        'responsiveimages\size' => ResponsiveImages\Size::class,
        'responsiveimages\slot' => ResponsiveImages\Slot::class,
        'responsiveimages\slotgroup' => ResponsiveImages\SlotGroup::class,
        'responsiveimages\src' => ResponsiveImages\Src::class,
        'responsiveimages\srcsetgeneratorinterface' => ResponsiveImages\SrcsetGeneratorInterface::class,
        'responsiveimages\srcset_generators\wordpressattachment' => ResponsiveImages\WordPressAttachment::class,
    ];

    public static function register(): void
    {
        add_action('plugins_loaded', self::lend_names(...), PHP_INT_MAX);
        add_action('init', Shortcode::register(...), PHP_INT_MAX);
        add_action('rest_api_init', ResponsivePics\Routes::register(...), PHP_INT_MAX);
    }

    private static function lend_names(): void
    {
        spl_autoload_register(self::load(...));

        // Functions cannot be autoloaded, and activating their plugin would declare them again. No page view does that.
        if (is_dir((string) constant('WP_PLUGIN_DIR') . '/responsify-wp')) {
            add_action('template_redirect', Responsify\Content::register(...), PHP_INT_MIN);
        } else {
            Responsify\Content::register();
        }
    }

    /** @param non-empty-string $class */
    private static function load(string $class): void
    {
        $ours = self::CLASSES[strtolower($class)] ?? null;
        // The ResponsivePics plugin asks for its class before it loads it.
        if (
            $ours === null
            || $ours === ResponsivePics\ResponsivePics::class && class_exists('ResponsivePicsWP', false)
        ) {
            return;
        }
        $is_declared = static fn(): bool => class_exists($class, false) || interface_exists($class, false);
        // A theme's autoloader comes after this one, and may have the original.
        foreach (spl_autoload_functions() as $loader) {
            // @mago-expect lint:identity-comparison
            if ($loader != self::load(...) && !$is_declared()) {
                $loader($class);
            }
        }
        if (!$is_declared()) {
            class_alias($ours, $class);
        }
    }
}
