<?php

declare(strict_types=1);

namespace Ferrotype;

use Ferrotype\Plugin\Delivery\Attachments;
use Ferrotype\Plugin\Delivery\Fragments;
use Ferrotype\Plugin\Delivery\PageView;
use Ferrotype\Plugin\Engine\Engines;

/**
 * Prints a part of a template that is fetched when it is scrolled to.
 *
 * @param string $name Tells it from the page's other fragments.
 * @param callable(): mixed $print Prints the part. It is called only when the part is fetched.
 * @param string $media A media query. The part is fetched when it matches, instead of when it is scrolled to.
 * @param string|null $label The text of the link that visitors without scripts get.
 */
function fragment(string $name, callable $print, string $media = '', ?string $label = null): void
{
    $render = static function () use ($print): string {
        ob_start();
        $print();

        return (string) ob_get_clean();
    };

    // @mago-expect lint:no-unescaped-output
    echo Fragments::defer($name, $render, $label ?? __('Show more', 'ferrotype'), $media);
}

/**
 * The signed URL of an attachment with imgix parameters, on the CDN or the site's own service.
 * Where neither serves the image, it is the plain URL of the file; where there is no file, an empty string.
 *
 * @param array<string, scalar|list<scalar>> $params
 */
function image_url(int $id, array $params = []): string
{
    try {
        $attachment = PageView::current()->is_plain ? null : Attachments::one($id);
        $url = $attachment === null ? null : Engines::current()->origin_url($attachment, $params);
    } catch (Exception $failure) {
        $url = $failure instanceof ArgumentException ? throw $failure : null;
    }

    return $url ?? ($id > 0 ? (string) wp_get_attachment_url($id) : '');
}
