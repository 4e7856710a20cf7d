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
    case Cmyk = '/usr/share/color/icc/ghostscript/default_cmyk.icc';
    case Gray = '/usr/share/color/icc/ghostscript/sgray.icc';

    /** Built into libvips under this name. */
    case DisplayP3 = 'p3';

    public function bytes(): string
    {
        if ($this !== self::DisplayP3) {
            return file_get_contents($this->value);
        }

        $carrier = TestCase::temp_directory() . '/carrier.jpg';
        Process::run(['vips', 'black', "{$carrier}[profile={$this->value}]", 1, 1, '--bands', 3])->output();

        return (new Imagick($carrier))->getImageProfile('icc');
    }
}
