<?php

declare(strict_types=1);

namespace Ferrotype;

use Ferrotype\Plugin\Delivery\Attachments;
use Ferrotype\Plugin\Engine\Engines;

/**
 * The signed URL of a library image with imgix parameters, on the CDN or the site's own service.
 * Where neither serves the image, it is the plain URL of the file; where there is no file, an empty string.
 *
 * @param array<string, scalar|list<scalar>> $params
 */
function image_url(int $id, array $params = []): string
{
    $attachment = Attachments::one($id);
    $url = $attachment === null ? null : Engines::current()->origin_url($attachment, $params);

    return $url ?? ($id > 0 ? (string) wp_get_attachment_url($id) : '');
}
