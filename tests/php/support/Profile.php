<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Support;

use Imagick;

/** ICC profiles that packages install. */
enum Profile: string
{
    case Srgb = '/usr/share/color/icc/ghostscript/srgb.icc';
    case AdobeRgb = '/usr/share/color/icc/ghostscript/a98.icc';
    case ProPhoto = '/usr/share/color/icc/ghostscript/rommrgb.icc';
    case DisplayP3 = '/usr/share/libjxl-testdata/external/wide-gamut-tests/P3-sRGB-red.png';
    case Cmyk = '/usr/share/color/icc/ghostscript/default_cmyk.icc';
    case Gray = '/usr/share/color/icc/ghostscript/sgray.icc';

    public function bytes(): string
    {
        static $profiles = [];

        return $profiles[$this->name] ??= str_ends_with($this->value, '.png')
            ? (new Imagick($this->value))->getImageProfile('icc')
            : file_get_contents($this->value);
    }
}
