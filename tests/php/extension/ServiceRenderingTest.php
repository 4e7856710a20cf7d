<?php

declare(strict_types=1);

namespace Ferrotype\Tests\Extension;

use Ferrotype\Tests\Support\Drawing;
use Ferrotype\Tests\Support\Fixture;
use Ferrotype\Tests\Support\GainMap;
use Ferrotype\Tests\Support\ImageService;
use Ferrotype\Tests\Support\Picture;
use Ferrotype\Tests\Support\Response;
use Ferrotype\Tests\Support\Tags;
use Ferrotype\Tests\Support\TestCase;
use Imagick;

/** The pictures that the image service makes, under nginx and PHP-FPM. */
final class ServiceRenderingTest extends TestCase
{
    private ImageService $service;
    private string $path;
    private string $photo;

    protected function setUp(): void
    {
        parent::setUp();
        $this->service = ImageService::behind_nginx();
        $this->path = self::resized_photo('aitzgorri', 1200, 800);
        $this->photo = $this->service->add($this->path);
    }

    public function test_it_shows_the_part_that_was_asked_for(): void
    {
        $cases = [
            'w=300' => [0, 0, 1200, 800, 300, 200],
            'w=100&h=100&dpr=2&fit=crop&crop=right' => [400, 0, 800, 800, 200, 200],
            'w=300&ar=3%3A1&fit=crop&crop=focalpoint&fp-y=0.3' => [0, 40, 1200, 400, 300, 100],
            'rect=500%2C300%2C200%2C100&w=400' => [500, 300, 200, 100, 400, 200],
            'w=300&h=0&cs=srgb&auto=enhance,redeye&ch=Width&q=' => [0, 0, 1200, 800, 300, 200],
            'w=100&h=300&fit=scale' => [0, 0, 1200, 800, 100, 300],
            'w=2400&h=800&fit=min' => [0, 200, 1200, 400, 1200, 400],
            'w=300&h=200&fit=crop&crop=focalpoint&fp-x=0.25&fp-z=4' => [150, 300, 300, 200, 300, 200],
        ];
        foreach ($cases as $query => [$x, $y, $width, $height, $to_width, $to_height]) {
            $expected = Picture::open($this->path)->cropped($x, $y, $width, $height)->resized($to_width, $to_height);
            $actual = Picture::from_bytes($this->service->get("{$this->photo}?{$query}&fm=png")->body);

            self::assertSame($expected->size(), $actual->size(), $query);
            self::assertLessThan(2, $actual->difference_from($expected), $query);
        }
    }

    public function test_fill_sets_the_picture_in_a_margin(): void
    {
        $inner = Picture::open($this->path)->resized(300, 200);
        $margins = [
            'fit=fill&fm=jpg&q=89' => [255, 255, 255, 255],
            'fit=fill&fill-color=navy&bg=f00&fm=webp' => [0, 0, 128, 255],
            'fit=fillmax&bg=0f0&fm=avif' => [0, 255, 0, 255],
            'fit=fill&fill-color=80ff0000&fm=png' => [255, 0, 0, 128],
            'fit=clamp&fm=png' => $inner->color_at(150, 0),
        ];
        foreach ($margins as $query => $color) {
            $picture = Picture::from_bytes($this->service->get("{$this->photo}?w=300&h=300&{$query}")->body);

            self::assertSame([300, 300], $picture->size(), $query);
            self::assertEqualsWithDelta($color, $picture->color_at(150, 10), 4, $query);
            self::assertLessThan(6, $picture->cropped(0, 50, 300, 200)->difference_from($inner), $query);
        }
    }

    public function test_a_transparent_picture_stays_so_unless_it_is_given_a_background(): void
    {
        $logo = $this->service->add(Fixture::save(Drawing::logo(), 'logo.png'));
        $corner = fn(string $query): array => Picture::from_bytes($this->service->get(
            "{$logo}?{$query}",
        )->body)->color_at(0, 0);

        self::assertSame(0, $corner('w=100&h=100&fit=fill')[3]);
        self::assertSame([0, 0, 255, 255], $corner('w=100&bg=0000ff'));
    }

    public function test_a_crop_for_faces_or_detail_keeps_the_subject(): void
    {
        $scene = Drawing::flat('gray', 900, 300);
        $scene->compositeImage(Drawing::photo(160, 160), Imagick::COMPOSITE_OVER, 660, 70);
        $file = $this->service->add(Fixture::save($scene, 'scene.png'));
        $colors = fn(string $query): int => Picture::from_bytes($this->service->get(
            "{$file}?w=60&h=60&{$query}",
        )->body)->color_count();

        self::assertSame(1, $colors('fit=crop'));
        foreach ([
            'fit=crop&crop=faces',
            'fit=min&crop=entropy',
            'fit=facearea',
            'fit=crop&crop=edges&flip=h',
        ] as $query) {
            self::assertGreaterThan(100, $colors($query), $query);
        }
    }

    public function test_it_turns_flips_and_reduces_to_a_palette(): void
    {
        $photo = Picture::open($this->path)->resized(300, 200);
        foreach ([
            'flip=h&w=300' => $photo->mirrored(),
            'orient=90&w=200' => $photo->rotated(270),
            'or=3&w=300' => $photo->rotated(180),
        ] as $query => $expected) {
            self::assertLessThan(
                2,
                Picture::from_bytes($this->service->get("{$this->photo}?{$query}&fm=png")->body)->difference_from(
                    $expected,
                ),
                $query,
            );
        }

        $png = $this->service->get("{$this->photo}?w=300&fm=png8")->body;
        self::assertSame([8, 3], [ord($png[24]), ord($png[25])]);
        self::assertLessThan(6, Picture::from_bytes($png)->difference_from($photo));
    }

    public function test_blur_is_a_gaussian_in_every_format(): void
    {
        $gaussian = new Imagick($this->path);
        $gaussian->resizeImage(300, 200, Imagick::FILTER_LANCZOS, 1);
        $gaussian->blurImage(0, 8);
        foreach (['jpg', 'png', 'webp', 'avif'] as $format) {
            $blurred = Picture::from_bytes($this->service->get("{$this->photo}?w=300&blur=40&q=85&fm={$format}")->body);
            self::assertLessThan(3, $blurred->difference_from(new Picture($gaussian)), $format);
        }
        foreach (['w=2&blur=2000', 'w=33&blur=2000', 'w=33&blur=0.001', 'w=300&ar=300&fit=crop&blur=50'] as $query) {
            self::assertSame(200, $this->service->get("{$this->photo}?{$query}")->status, $query);
        }
    }

    public function test_a_turned_photograph_is_upright_and_gives_no_location_away(): void
    {
        $turned = $this->service->get($this->service->add(Fixture::oriented(6)) . '?w=200');
        $credited = $this->service->get($this->service->add(Fixture::credited()));
        $tags = Tags::of(Fixture::from_bytes($credited->body, 'served.jpg'));

        self::assertSame([200, 150], array_slice(getimagesizefromstring($turned->body), 0, 2));
        self::assertSame(Fixture::COPYRIGHT, $tags['EXIF:Copyright']);
        self::assertSame([], preg_grep('/GPS/', array_keys($tags)));
    }

    public function test_auto_format_follows_the_accept_header(): void
    {
        $cases = [
            'image/avif,image/webp,*/*;q=0.8' => 'image/avif',
            'image/avif;q=0, image/webp' => 'image/webp',
            'image/*,*/*' => 'image/jpeg',
        ];
        foreach ($cases as $accept => $type) {
            foreach (['fwd=miss', 'hit'] as $outcome) {
                $response = $this->service->get("{$this->photo}?auto=format&w=100", ["Accept: {$accept}"]);
                self::assertSame($type, getimagesizefromstring($response->body)['mime']);
                self::assertSame([$type, 'Accept', "Ferrotype; {$outcome}"], [
                    $response->headers['content-type'],
                    $response->headers['vary'],
                    $response->headers['cache-status'],
                ]);
            }
        }
    }

    public function test_a_format_gives_way_only_where_nothing_is_lost(): void
    {
        $clear = new Imagick();
        $clear->newImage(40, 30, 'rgba(255,0,0,0.5)');
        $cases = [
            [Fixture::save($clear, 'clear.png'), 'auto=compress', 'image/png'],
            [Fixture::save($clear, 'clear.webp'), 'auto=format', 'image/png'],
            [Fixture::save(new Imagick($this->path), 'opaque.png'), 'auto=compress', 'image/jpeg'],
            [Fixture::save(new Imagick($this->path), 'opaque.png'), 'w=20', 'image/png'],
        ];
        foreach ($cases as [$file, $query, $type]) {
            self::assertSame(
                $type,
                $this->service->get("{$this->service->add($file)}?{$query}")->headers['content-type'],
            );
        }
    }

    public function test_quality_defaults_are_those_of_imgix(): void
    {
        $body = fn(string $query): string => $this->service->get("{$this->photo}?w=300&{$query}")->body;

        self::assertSame($body('q=75'), $body('ixlib=php-4.1.0'));
        self::assertSame($body('q=45'), $body('auto=compress'));
        self::assertLessThan(strlen($body('q=75')), strlen($body('q=45')));
        self::assertStringContainsString("\xFF\xC2", $body('fm=pjpg'));
    }

    public function test_an_automatic_width_adapts_to_the_device(): void
    {
        $hints = 'Sec-CH-Width, Sec-CH-Viewport-Width, Sec-CH-DPR';
        $cookie = 'Cookie: a=b; ferrotype_screen=750';
        $cases = [
            [['Sec-CH-Width: 300', 'Sec-CH-Viewport-Width: 900', $cookie], 328, "{$hints}, Save-Data"],
            [['Sec-CH-Viewport-Width: 300', 'Sec-CH-DPR: 3', $cookie], 927, "{$hints}, Save-Data"],
            [['Sec-CH-Width: 99999999999'], 1200, "{$hints}, Save-Data"],
            [['Sec-CH-Width: NaN', $cookie], 799, "{$hints}, Cookie, Save-Data"],
            [["Cookie: ferrotype_screen=\xFF"], 512, "{$hints}, Cookie, Save-Data"],
        ];
        foreach ($cases as [$headers, $width, $vary]) {
            $response = $this->service->get("{$this->photo}?w=auto", $headers);
            self::assertSame([$width, $vary], [getimagesizefromstring($response->body)[0], $response->headers['vary']]);
        }

        $get = fn(string ...$headers): Response => $this->service->get("{$this->photo}?w=auto", $headers);
        self::assertSame('Ferrotype; hit', $get('Sec-CH-Width: 320')->headers['cache-status']);
        self::assertLessThan(0.8 * strlen($get()->body), strlen($get('Save-Data: on')->body));
    }

    public function test_a_gain_map_is_not_traded_for_a_modern_format(): void
    {
        $name = $this->service->add(Fixture::gain_map());

        $scaled = $this->service->get("{$name}?w=200&auto=format", ['Accept: image/avif']);
        self::assertSame(50, getimagesizefromstring(GainMap::of($scaled->body))[0]);
        self::assertSame('', GainMap::of($this->service->get("{$name}?w=200&h=200&fit=fill")->body));
    }

    public function test_an_animation_stays_whole_unless_a_still_is_asked_for(): void
    {
        $path = Fixture::animation();
        $name = $this->service->add($path);

        $scaled = $this->service->get("{$name}?w=100&auto=format", ['Accept: image/avif']);
        self::assertSame(file_get_contents($path), $scaled->body);
        foreach (['fm=jpg', 'blur=100', 'rect=0,0,200,150'] as $query) {
            self::assertSame(100, getimagesizefromstring($this->service->get("{$name}?w=100&{$query}")->body)[0]);
        }
    }
}
