<?php

declare(strict_types=1);

use Ferrotype\Plugin\Compat\Responsify\Picture;

function rwp_img(mixed $id, mixed $settings = null): string
{
    return (new Picture($id, $settings))->img();
}

function rwp_picture(mixed $id, mixed $settings = null): string
{
    return (new Picture($id, $settings))->picture();
}

function rwp_span(mixed $id, mixed $settings = null): string
{
    return (new Picture($id, $settings))->span();
}

function rwp_style(mixed $id, mixed $settings = null): string
{
    return (new Picture($id, $settings))->style();
}

/** @return array<array-key, mixed> */
function rwp_attributes(mixed $id, mixed $settings = null): array
{
    return (new Picture($id, $settings))->attributes();
}
