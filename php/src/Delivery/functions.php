<?php

declare(strict_types=1);

namespace Ferrotype;

use Ferrotype\Plugin\Delivery\Fragments;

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
