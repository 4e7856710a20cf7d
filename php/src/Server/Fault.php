<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Server;

/**
 * The kinds of obstacle, each with its cause and its cure.
 *
 * @internal
 */
enum Fault: string
{
    case NoCopies = 'no-copies';
    case Offloaded = 'offloaded';
    case OddPath = 'odd-path';
    case Unwritable = 'unwritable';
    case Unreachable = 'unreachable';
    case Inherits = 'inherits';
    case Forbidden = 'forbidden';
    case NoRule = 'no-rule';
    case Ignored = 'ignored';
    case Broken = 'broken';
    case Cacheable = 'cacheable';
    case Cached = 'cached';

    public function cause(string $detail): string
    {
        $text = match ($this) {
            self::NoCopies => __('Ferrotype makes no AVIF or WebP copies with these settings.', 'ferrotype'),
            self::Offloaded => __('The uploads are in a bucket, which this web server does not serve.', 'ferrotype'),
            /* translators: %s: a folder's path */
            self::OddPath => __('The path %s has a character that a server’s rule cannot hold.', 'ferrotype'),
            /* translators: %s: a path */
            self::Unwritable => __('Ferrotype cannot write to %s.', 'ferrotype'),
            /* translators: %s: an HTTP status or an error message */
            self::Unreachable => __('The site could not fetch a test picture from its uploads: %s.', 'ferrotype'),
            /* translators: %s: a file's path */
            self::Inherits => __(
                '%s has "RewriteOptions Inherit", so other rules would come too late to guard a picture.',
                'ferrotype',
            ),
            /* translators: %s: an HTTP status */
            self::Forbidden => __('The web server rejected the rule in a test folder (%s).', 'ferrotype'),
            self::NoRule => __(
                'The web server has no rule for it, and no .htaccess file above the uploads has rewrite rules to add one to.',
                'ferrotype',
            ),
            /* translators: %s: a file's path */
            self::Ignored => __('The rule is in %s, but the test picture came unchanged.', 'ferrotype'),
            /* translators: %s: an HTTP status or an error message */
            self::Broken => __('With the rule, the test picture did not arrive (%s).', 'ferrotype'),
            /* translators: %s: an HTTP header */
            self::Cacheable => __(
                'The copy came with "%s", so a shared cache could give it to a browser that cannot show it.',
                'ferrotype',
            ),
            self::Cached => __('A cache or CDN kept the copy, although it is marked private.', 'ferrotype'),
        };

        return str_replace('%s', $detail, $text);
    }

    public function cure(): string
    {
        return match ($this) {
            self::NoCopies => __('Switch on a modern format, and let pages use files.', 'ferrotype'),
            self::Offloaded => __('Switch this setting off. Images in pages get their copies without it.', 'ferrotype'),
            self::OddPath => __('Rename that folder, or switch this setting off.', 'ferrotype'),
            self::Unwritable => __('Let PHP write there.', 'ferrotype'),
            self::Unreachable => __(
                'Let the site make requests to the address of its uploads, without a password.',
                'ferrotype',
            ),
            self::Inherits => __('Remove that line, or the plugin that wrote it.', 'ferrotype'),
            self::Forbidden => __('Ask the host to allow RewriteCond and RewriteRule in .htaccess files.', 'ferrotype'),
            self::NoRule => __(
                'For nginx, add the rule from Settings › Ferrotype or "wp ferrotype nginx-rule". For Apache and LiteSpeed, save pretty permalinks; if the uploads are outside the web root, put "RewriteEngine On" in their own .htaccess.',
                'ferrotype',
            ),
            self::Ignored => __(
                'Let wp-content/plugins/ferrotype/picture.php be run, and restart OpenLiteSpeed if you use it. A CDN must pass Accept on. If nginx serves the pictures, add the rule from Settings › Ferrotype or "wp ferrotype nginx-rule".',
                'ferrotype',
            ),
            self::Broken => __(
                'Let wp-content/plugins/ferrotype/picture.php be run. For nginx, check fastcgi_pass in the rule.',
                'ferrotype',
            ),
            self::Cacheable => __(
                'Keep the server or CDN from replacing Cache-Control and Vary in what PHP sends.',
                'ferrotype',
            ),
            self::Cached => __('Have it respect the Cache-Control header for pictures.', 'ferrotype'),
        };
    }
}
