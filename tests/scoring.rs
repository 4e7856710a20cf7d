//! Copies whose quality is chosen by scoring a sample, checked by scoring them whole.

use std::io::Cursor;

use fast_ssim2::{PixelDescriptor, PixelSlice, compute_ssimulacra2};
use ferrotype::imaging::{Encoding, Format, Input, Output, OutputKind, Screens};
use ferrotype::limits::Limits;
use image::{ImageFormat, RgbImage, imageops};

/// Foliage, a bird on a smooth ground, and a sky.
const PHOTOS: [&str; 3] = ["life_by_Aitzol_Berasategi", "Kleiber_by_Lukas_Baubkus", "sunset_by_Aitzol_Berasategi"];

const WIDTH: u32 = 640;

fn photo(name: &str) -> Input {
    Input::open(format!("/usr/share/backgrounds/{name}.jpg").as_ref(), Limits::default()).unwrap()
}

fn open(bytes: &[u8]) -> Input {
    Input::from_bytes(bytes, "test", Limits::default()).unwrap()
}

fn render(input: &mut Input, width: u32, kind: OutputKind) -> Vec<u8> {
    let view = input.view();
    input.render_one(Output::new(view.scaled_to(view.size.with_width(width)), kind), 1).unwrap()
}

fn pixels(input: &mut Input, width: u32) -> RgbImage {
    let samples = render(input, width, OutputKind::Samples);
    RgbImage::from_raw(width, samples.len() as u32 / 3 / width, samples).unwrap()
}

fn copy(input: &mut Input, format: Format, quality: u8, scored_for: Option<Screens>) -> Vec<u8> {
    render(input, WIDTH, OutputKind::File(Encoding { is_copy: true, scored_for, ..Encoding::new(format, quality) }))
}

fn jpeg(picture: &RgbImage) -> Vec<u8> {
    let mut png = Cursor::new(Vec::new());
    picture.write_to(&mut png, ImageFormat::Png).unwrap();
    render(&mut open(png.get_ref()), picture.width(), OutputKind::File(Encoding::new(Format::Jpeg, 82)))
}

fn score(input: &mut Input, file: &[u8]) -> f64 {
    let (reference, shown) = (pixels(input, WIDTH), pixels(&mut open(file), WIDTH));
    let view = |it| PixelSlice::new(it, WIDTH, shown.height(), 3 * WIDTH as usize, PixelDescriptor::RGB8_SRGB).unwrap();
    compute_ssimulacra2(&view(&reference), &view(&shown)).unwrap()
}

/// As GD makes it: each pixel is the average of those that it covers.
fn jpeg_by_averaging(input: &mut Input) -> Vec<u8> {
    let (large, height) = (pixels(input, 4 * WIDTH), pixels(input, WIDTH).height());
    let large = imageops::resize(&large, 4 * WIDTH, 4 * height, imageops::FilterType::Triangle);
    jpeg(&imageops::thumbnail(&large, WIDTH, height))
}

#[test]
fn an_ordinary_copy_scores_like_the_jpeg_and_a_dense_one_about_seventy() {
    for name in PHOTOS {
        let input = &mut photo(name);
        let files = [
            jpeg_by_averaging(input),
            copy(input, Format::Avif, 82, Some(Screens::All)),
            copy(input, Format::WebP, 82, Some(Screens::All)),
            copy(input, Format::Avif, 82, Some(Screens::Dense)),
        ];
        let scores @ [jpeg, avif, webp, dense] = files.each_ref().map(|file| score(input, file));

        assert!((-1.5..3.0).contains(&(avif - jpeg)) && webp - jpeg < 3.0, "{name}: {scores:?}");
        // A smooth picture needs more than 70 to keep up with its JPEG in the box.
        assert!((67.0..f64::max(73.0, jpeg - 4.0)).contains(&dense), "{name}: {scores:?}");
    }
}

#[test]
fn the_quality_that_was_asked_for_moves_both_kinds() {
    let input = &mut photo(PHOTOS[2]);
    for screens in [Screens::All, Screens::Dense] {
        let bytes = [40, 70, 82, 92].map(|quality| copy(input, Format::Avif, quality, Some(screens)).len());

        assert!(bytes.is_sorted_by(|less, more| less * 11 < more * 10), "{screens:?}: {bytes:?}");
    }
}

#[test]
fn a_jpeg_at_its_own_size_is_not_held_to_its_own_artefacts() {
    let input = &mut open(&jpeg(&pixels(&mut photo(PHOTOS[0]), WIDTH)));

    let [scored, by_table] = [Some(Screens::All), None].map(|screens| copy(input, Format::Avif, 82, screens).len());

    assert!(scored * 10 < by_table * 13, "{scored} against {by_table}");
}

#[test]
fn text_in_a_jpeg_gets_no_less_for_dense_screens() {
    let mut random = fastrand::Rng::with_seed(1);
    let page = RgbImage::from_fn(WIDTH, 400, |x, y| {
        let is_ink = (40..500).contains(&x) && y % 32 < 10 && random.u8(..4) == 0;
        [if is_ink { 20 } else { 255 }; 3].into()
    });
    let input = &mut open(&jpeg(&page));

    assert!(copy(input, Format::Avif, 82, Some(Screens::Dense)) == copy(input, Format::Avif, 82, None));
}
