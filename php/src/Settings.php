<?php

declare(strict_types=1);

namespace Ferrotype\Plugin;

/**
 * The option `ferrotype`, with a default for everything that is missing or malformed.
 *
 * To add a setting:
 * 1. Give it a property here, named as its key in the option, and read it with its default in the constructor.
 * 2. Give it a field of the same name in `Admin/SettingsForm/Fields.php`, and a row in docs/settings.md.
 * 3. Read it from `Settings::current()`. For markup use `Delivery\Choices::settings()`, where a query can override it;
 *    `Choices::options()` lists the settings that go to the engine, which needs each in
 *    `src/markup/write/options.rs`.
 *
 * @internal
 * @mago-expect lint:too-many-properties -- It has one for each setting.
 */
final class Settings
{
    public const OPTION = 'ferrotype';

    /** Modern formats by name, in order of preference. */
    public const FORMATS = ['avif' => 'image/avif', 'webp' => 'image/webp'];

    /** That of WordPress's own JPEGs. */
    public const DEFAULT_QUALITY = 82;

    /** What core gives to `big_image_size_threshold`. */
    public const DEFAULT_LARGEST_SIZE = 2560;

    public const MARKUP_MODES = ['img', 'picture'];

    public const URL_SOURCES = ['files', 'cdn', 'service'];

    /** What can be made to wait, besides images. */
    public const EMBEDS = ['iframes', 'videos', 'backgrounds', 'players', 'social', 'comments'];

    /** @var list<key-of<self::FORMATS>> */
    public readonly array $formats;

    /** On JPEG's scale: the modern formats aim to look as good as a JPEG of this quality. */
    public readonly int $quality;

    /** The longest side of an upload's attached file, in pixels, or 0 for no limit. */
    public readonly int $largest_size;

    /** Gives copies to a photograph with a gain map too, though they show it without HDR. */
    public readonly bool $hdr_copies;

    /** `img` puts modern files in the image's own `srcset`, and `picture` in a `source` before it. */
    public readonly string $markup;

    public readonly bool $placeholder;

    /** Switches off WordPress's resizing in the browser. */
    public readonly bool $server_uploads;

    /** Adds widths between core's where their files are far apart in bytes, and those of a page's boxes. */
    public readonly bool $extra_widths;

    /** Gives lighter copies to the candidates that only a dense screen would choose. */
    public readonly bool $dense_copies;

    /** @var list<string> Registered sizes that are not made. */
    public readonly array $disabled_sizes;

    /** @var list<string> Class names, or parts of a file's path, whose images are left alone. */
    public readonly array $exclusions;

    /** Rewrites the template's whole output, rather than the content, featured images and widgets. */
    public readonly bool $whole_page;

    /** Has the web server send copies at their base files' addresses, once a test has shown that it can. */
    public readonly bool $server_delivery;

    /** `native` or `script`. */
    public readonly string $lazy_loading;

    /** Marks an image that waits for a script. */
    public readonly string $lazy_class;

    /** Off where the theme has a lazy loader of its own. */
    public readonly bool $loader;

    /** @var list<string> Those of `EMBEDS` that wait. */
    public readonly array $embeds;

    /** Who resizes the images in pages. */
    public readonly string $url_source;

    /** @var array<string, string> From a host of uploads to its CDN host. Either may go on with a path. */
    public readonly array $cdn_hosts;

    /** A query that is added to every CDN or service URL. */
    public readonly string $url_parameters;

    /** Signs those URLs. The site's own service makes up a key when this is empty. */
    public readonly string $url_key;

    /** Asks browsers for the client hints and the cookie that `w=auto` goes by. */
    public readonly bool $device_hints;

    /**
     * @param array<array-key, mixed> $stored
     * @mago-expect lint:cyclomatic-complexity -- Each default counts as a branch.
     */
    public function __construct(array $stored)
    {
        $formats = self::strings($stored['formats'] ?? ['avif']);
        $this->formats = array_values(array_intersect(array_keys(self::FORMATS), $formats));
        $this->quality = is_numeric($stored['quality'] ?? null)
            ? max(1, min(100, (int) $stored['quality']))
            : self::DEFAULT_QUALITY;
        $this->largest_size = self::pixels($stored['largest_size'] ?? null) ?? self::DEFAULT_LARGEST_SIZE;
        $this->hdr_copies = self::flag($stored['hdr_copies'] ?? false);
        $this->markup = self::choice($stored['markup'] ?? null, self::MARKUP_MODES);
        $this->placeholder = self::flag($stored['placeholder'] ?? true);
        $this->server_uploads = self::flag($stored['server_uploads'] ?? false);
        $this->extra_widths = self::flag($stored['extra_widths'] ?? true);
        $this->dense_copies = self::flag($stored['dense_copies'] ?? true);
        $this->disabled_sizes = self::strings($stored['disabled_sizes'] ?? []);
        $this->exclusions = self::strings($stored['exclusions'] ?? []);
        $this->url_source = self::choice($stored['url_source'] ?? null, self::URL_SOURCES);
        $this->cdn_hosts = Settings\CdnHosts::valid($stored['cdn_hosts'] ?? []);
        $this->url_parameters = self::strings($stored['url_parameters'] ?? 'auto=format')[0] ?? '';
        $this->url_key = self::strings($stored['url_key'] ?? '')[0] ?? '';
        $this->device_hints = self::flag($stored['device_hints'] ?? false);
        $this->whole_page = self::flag($stored['whole_page'] ?? true);
        $this->server_delivery = self::flag($stored['server_delivery'] ?? false);
        $this->lazy_loading = self::choice($stored['lazy_loading'] ?? null, ['native', 'script']);
        $this->lazy_class = sanitize_html_class(Storage\Records::text($stored['lazy_class'] ?? null), 'lazyload');
        $this->loader = self::flag($stored['loader'] ?? true);
        $this->embeds = array_values(array_intersect(self::EMBEDS, self::strings($stored['embeds'] ?? 'iframes')));
    }

    public static function current(): self
    {
        return new self(Storage\Records::map(get_option(self::OPTION, [])));
    }

    /** As they apply to one picture. Only WebP is made of an animation, and it stands in for any modern format. */
    public function for_picture(bool $is_animated): self
    {
        return $is_animated && $this->formats !== [] ? new self(['formats' => ['webp'], 'dense_copies' => false]
            + get_object_vars($this)) : $this;
    }

    /** @return list<string> */
    public function mime_types(): array
    {
        return array_map(static fn(string $format): string => self::FORMATS[$format], $this->formats);
    }

    /** @return list<string> The types of the copies to make. Modern Image Formats makes its own, through our editor. */
    public function local_formats(): array
    {
        return defined('WEBP_UPLOADS_VERSION') || $this->resizes_by_url() ? [] : $this->mime_types();
    }

    /** Eight characters that differ between two settings if an image has to be optimised again to follow the change. */
    public function copies_digest(): string
    {
        return hash('crc32b', serialize([$this->local_formats(), $this->quality, $this->hdr_copies]));
    }

    public function makes_extra_sizes(): bool
    {
        return !$this->resizes_by_url();
    }

    public function resizes_by_url(): bool
    {
        return $this->url_source === 'service' || $this->url_source === 'cdn' && $this->cdn_hosts !== [];
    }

    public function excludes_file(string $path): bool
    {
        return array_filter($this->exclusions, static fn(string $part): bool => str_contains($path, $part)) !== [];
    }

    public function excludes_picture(int $id): bool
    {
        return in_array($id, Settings\ExcludedPictures::among($this->exclusions), true);
    }

    /** @param non-empty-list<string> $choices The first is the default. */
    private static function choice(mixed $value, array $choices): string
    {
        return is_string($value) && in_array($value, $choices, true) ? $value : $choices[0];
    }

    private static function pixels(mixed $value): ?int
    {
        $pixels = is_bool($value) ? false : filter_var($value, FILTER_VALIDATE_INT);

        return $pixels === false || $pixels < 0 ? null : $pixels;
    }

    private static function flag(mixed $value): bool
    {
        return filter_var($value, FILTER_VALIDATE_BOOL);
    }

    /** @return list<string> */
    private static function strings(mixed $values): array
    {
        $trimmed = array_map(trim(...), array_filter(is_array($values) ? $values : [$values], is_string(...)));

        return array_values(array_filter($trimmed, static fn(string $value): bool => $value !== ''));
    }
}
