//! Seeded checks of the pipeline. The PHP suite compares real files with other decoders.

use std::io::Cursor;

use ferrotype::error::{Error, Result};
use ferrotype::geometry::{Orientation, Size, Step, View};
use ferrotype::imaging::{Encoding, Format, Input, Output, OutputKind};
use ferrotype::limits::Limits;
use image::{DynamicImage, ImageEncoder, ImageFormat, RgbImage, RgbaImage};

const FORMATS: [Format; 5] = [Format::Jpeg, Format::Png, Format::Gif, Format::WebP, Format::Avif];

/// Big-endian TIFF with an orientation of 6 and the artist "Ann".
const EXIF: &[u8] = b"MM\0*\0\0\0\x08\0\x02\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\x01\x3B\0\x02\0\0\0\x04Ann\0\0\0\0\0";

fn open(bytes: &[u8]) -> Result<Input> {
    // A changed header may claim any size.
    Input::from_bytes(bytes, "test", Limits { megapixels: 1, ..Limits::default() })
}

fn png(picture: impl Into<DynamicImage>) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    picture.into().write_to(&mut file, ImageFormat::Png).unwrap();
    file.into_inner()
}

fn noise(random: &mut fastrand::Rng, Size { width, height }: Size) -> RgbImage {
    RgbImage::from_fn(width, height, |_, _| [random.u8(..), random.u8(..), random.u8(..)].into())
}

fn converted(bytes: &[u8], encoding: Encoding) -> Vec<u8> {
    let mut input = open(bytes).unwrap();
    input.render_one(Output::new(input.view(), OutputKind::File(encoding)), 1).unwrap()
}

/// Each format, with and without alpha, a profile and EXIF.
fn files_of_every_kind(random: &mut fastrand::Rng) -> Vec<Vec<u8>> {
    let opaque = png(noise(random, Size::new(37, 29)));
    let picture = RgbaImage::from_fn(37, 29, |x, y| [x as u8 * 6, y as u8 * 8, 90, (x * y) as u8].into());
    let mut rich = Vec::new();
    let mut encoder = image::codecs::png::PngEncoder::new(&mut rich);
    encoder.set_icc_profile(moxcms::ColorProfile::new_adobe_rgb().encode().unwrap()).unwrap();
    encoder.set_exif_metadata(EXIF.into()).unwrap();
    picture.write_with_encoder(encoder).unwrap();

    let progressive = Encoding { progressive: true, ..Encoding::new(Format::Jpeg, 95) };
    let encodings = FORMATS.map(|format| Encoding::new(format, 80)).into_iter().chain([progressive]);
    let mut files: Vec<_> =
        encodings.flat_map(|encoding| [&opaque, &rich].map(|png| converted(png, encoding))).collect();
    let gif = converted(&rich, Encoding::new(Format::Gif, 80));
    let lossless = Encoding { is_copy: true, ..Encoding::new(Format::WebP, 80) };
    files.push(converted(&gif, Encoding::new(Format::Png, 80)));
    files.push(converted(&png(RgbImage::new(37, 29)), lossless));
    files
}

#[test]
fn turns_and_crops_move_pixels_without_changing_them() {
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..200 {
        let size = Size::new(random.u32(1..300), random.u32(1..300));
        let (picture, tag) = (noise(&mut random, size), round % 8 + 1);
        let mut input = open(&png(picture.clone())).unwrap();
        let mut expected = DynamicImage::from(picture);
        expected.apply_orientation(image::metadata::Orientation::from_exif(tag).unwrap());
        let (width, height) = (random.u32(1..=expected.width()), random.u32(1..=expected.height()));
        let (x, y) = (random.u32(..=expected.width() - width), random.u32(..=expected.height() - height));
        let crop = Step::Crop([x, y, width, height, width, height].map(|number| number as i32));
        let view = input.view().turned(Orientation::from_exif(tag.into())).after(&[crop]).unwrap();

        let samples = input.render_one(Output::new(view, OutputKind::Samples), 2).unwrap();

        assert!(samples == expected.crop_imm(x, y, width, height).into_bytes(), "{size} {view:?}");
    }
}

#[test]
fn any_view_of_one_colour_is_that_colour() {
    const COLOR: [u8; 3] = [200, 100, 50];
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..200 {
        let mut side = || {
            let bits = random.u32(..10);
            random.u32(1..=1 << bits)
        };
        let flat = png(RgbImage::from_pixel(side(), side(), COLOR.into()));
        let sizes = [(); 3].map(|()| Size::new(side(), side()));
        let mut input = open(&converted(&flat, Encoding::new(Format::Jpeg, 89))).unwrap();
        let view = input.view().turned(Orientation::from_exif(random.u32(1..=8)));
        let jpeg = OutputKind::File(Encoding::new(Format::Jpeg, 89));

        let files = input.render(&sizes.map(|size| Output::new(view.scaled_to(size), jpeg)), 2).unwrap().results;

        for (file, size) in files.into_iter().zip(sizes) {
            let mut result = open(&file.unwrap()).unwrap();
            let samples = result.render_one(Output::new(result.view(), OutputKind::Samples), 1).unwrap();
            assert_eq!(result.header().size, size);
            assert!(samples.iter().zip(COLOR.iter().cycle()).all(|(a, b)| a.abs_diff(*b) <= 3), "{view:?} {size}");
        }
    }
}

#[test]
fn one_thread_gives_the_same_bytes_as_many() {
    let picture = png(noise(&mut fastrand::Rng::with_seed(3), Size::new(90, 700)));
    let outputs = |view: View| {
        let kinds = FORMATS
            .map(|format| OutputKind::File(Encoding::new(format, 80)))
            .into_iter()
            .chain([OutputKind::Placeholder]);
        let views = [81, 50, 11].map(|width| view.scaled_to(view.size.with_width(width)));
        kinds.flat_map(|kind| views.map(|view| Output::new(view, kind))).collect::<Vec<_>>()
    };
    for bytes in [converted(&picture, Encoding::new(Format::Jpeg, 80)), picture] {
        let [one, three, many] = [1, 3, 16].map(|threads| {
            let mut input = open(&bytes).unwrap();
            let results = input.render(&outputs(input.view()), threads).unwrap().results;
            results.into_iter().map(Result::unwrap).collect::<Vec<_>>()
        });

        assert!(one == three && one == many);
    }
}

/// A panic or a crash fails the test by itself.
fn use_fully(bytes: &[u8]) -> Result<()> {
    let mut input = open(bytes)?;
    let view = input.upright_view().scaled_to(Size::new(20, 15));
    let own_format = Encoding { keep_metadata: true, ..Encoding::new(input.header().format, 80) };
    let kinds =
        [OutputKind::Placeholder, OutputKind::File(own_format), OutputKind::File(Encoding::new(Format::Jpeg, 80))];
    input.render(&kinds.map(|kind| Output::new(view, kind)), 1)?.results.into_iter().try_for_each(|file| file.map(drop))
}

#[test]
fn a_file_cut_anywhere_is_called_truncated_or_is_nearly_whole() {
    const SIGNATURE: usize = 32;
    let mut random = fastrand::Rng::with_seed(4);
    for file in files_of_every_kind(&mut random) {
        for length in (0..file.len()).step_by(1 + file.len() / 150) {
            match use_fully(&file[..length]) {
                Ok(()) => assert!(length > file.len() / 3, "{length} of {:?}", Format::sniff(&file)),
                Err(Error::Truncated(_)) => {}
                Err(error) => assert!(length < SIGNATURE, "{length} of {}: {error}", file.len()),
            }
        }
    }
}

#[test]
fn a_damaged_file_gives_an_error_or_a_picture() {
    let mut random = fastrand::Rng::with_seed(5);
    for file in files_of_every_kind(&mut random) {
        use_fully(&file).unwrap();
        for _ in 0..300 {
            let mut damaged = file.clone();
            for _ in 0..random.u8(1..4) {
                // Headers are at the start.
                let reach = file.len().min(1 << random.u8(5..13));
                damaged[random.usize(..reach)] = [0, 1, 0xFF, random.u8(..)][random.usize(..4)];
            }
            if Format::sniff(&damaged) == Ok(Format::Png) {
                repair_checksums(&mut damaged);
            }

            let outcome = use_fully(&damaged);

            assert!(
                matches!(outcome, Ok(()) | Err(Error::Image(_) | Error::Truncated(_) | Error::Limit(_))),
                "{outcome:?}"
            );
        }
    }
}

/// Otherwise the decoder would stop at the damage without reading it.
fn repair_checksums(png: &mut [u8]) {
    let mut rest = &mut png[8..];
    while let Some(length) = rest.first_chunk().map(|length| u32::from_be_bytes(*length) as usize)
        && let Some((chunk, next)) = rest.split_at_mut_checked(length + 12)
    {
        let (content, checksum) = chunk[4..].split_at_mut(length + 4);
        checksum.copy_from_slice(&crc32fast::hash(content).to_be_bytes());
        rest = next;
    }
}
