<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Admin\SettingsForm;

use Ferrotype\Plugin\Requirements;
use Ferrotype\Plugin\Settings;
use Ferrotype\Plugin\Urls\Service;

/**
 * The settings for a CDN and for the site's own image service.
 *
 * @internal
 */
final class UrlFields
{
    /** @return list<Field> */
    public static function all(): array
    {
        $sources = [
            'files' => __('Files, made in advance', 'ferrotype'),
            'cdn' => __('An imgix or Gumlet host', 'ferrotype'),
            'service' => __('This site, resizing on request', 'ferrotype'),
        ];
        $by_url = new Mode('url_source', ['cdn', 'service']);
        $hints = Field::checkbox(
            'device_hints',
            __('Device hints', 'ferrotype'),
            __('Ask browsers for their screen size', 'ferrotype'),
            __('For URLs with w=auto. Adds one line of script, which sets a cookie.', 'ferrotype'),
        );

        return [
            Field::radios('url_source', __('Images come from', 'ferrotype'), $sources, self::source_help()),
            Field::hosts(
                'cdn_hosts',
                __('CDN hosts', 'ferrotype'),
                __('On each line a host of uploads, then its CDN host: example.com example.imgix.net', 'ferrotype'),
            )->only_in(new Mode('url_source', ['cdn'])),
            Field::text(
                'url_parameters',
                __('Default parameters', 'ferrotype'),
                __('Added to every URL, such as auto=format,compress', 'ferrotype'),
            )->only_in($by_url),
            Field::text(
                'url_key',
                __('Signing key', 'ferrotype'),
                __('The CDN’s secure URL token. The site’s own service needs none.', 'ferrotype'),
            )->only_in($by_url),
            // It sets its cookie whoever resizes, so while it is on it stays in view.
            Settings::current()->device_hints ? $hints : $hints->only_in($by_url),
        ];
    }

    private static function source_help(): string
    {
        $settings = Settings::current();
        if ($settings->url_source !== 'service' || !Requirements::are_met() || Service::publish($settings)) {
            return __('Resizing on request is quick only with a web server rule for /_ferrotype/.', 'ferrotype');
        }

        return sprintf(
            /* translators: %s: the path of a folder */
            __('Pages still use files: resizing needs local uploads, and PHP must be able to write %s.', 'ferrotype'),
            Service::storage(),
        );
    }
}
