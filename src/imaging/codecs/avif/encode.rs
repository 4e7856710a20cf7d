use std::ffi::CStr;

use libavif_sys as libavif;

use super::{Owned, copy_of, decode, describe, read_header, rgb_view};
use crate::error::Result;
use crate::geometry::Size;
use crate::imaging::codecs::context::Context;
use crate::imaging::codecs::quality::interpolate;
use crate::imaging::codecs::scoring;
use crate::imaging::format::Format;
use crate::imaging::output::{Encoding, Screens};
use crate::imaging::raster::{Frame, Model, Pixels};

/// JPEG qualities, and the AVIF qualities that reach the same SSIMULACRA2 on photographs.
const QUALITY_LIKE_JPEG: [(u8, u8); 7] = [(1, 15), (50, 49), (70, 56), (82, 63), (90, 80), (95, 88), (100, 100)];

/// Below this, thin text shows ringing.
const MIN_GRAPHIC_QUALITY: u8 = 90;

/// Up to this many pixels, a trial at the slower speed costs next to nothing.
const SMALL_AREA: u64 = 100_000;

/// Up to this many are the sizes that most pages show, which are worth a slower speed.
const USUAL_AREA: u64 = 1_000_000;

/// A fitted copy is worth more still, up to the size that a phone takes, where bytes count most.
const PHONE_WIDTH: u32 = 1200;
const PHONE_AREA: u64 = 1_600_000;

/// Photographs gain nothing by these.
const NO_RARE_TOOLS: [(&CStr, &CStr); 3] =
    [(c"enable-intrabc", c"0"), (c"enable-palette", c"0"), (c"enable-filter-intra", c"0")];

const FEWER_DIRECTIONS: [(&CStr, &CStr); 2] = [(c"enable-angle-delta", c"0"), (c"enable-flip-idtx", c"0")];

/// Moves bytes from the finest detail, which a dense screen shows least, to the rest.
const COARSER_DETAIL: (&CStr, &CStr) = (c"qm-max", c"6");

/// libaom's speed, and options of its own.
struct Tuning {
    speed: i32,
    options: Vec<(&'static CStr, &'static CStr)>,
}

/// What a photograph's copy is worth.
#[derive(Clone, Copy)]
enum Effort {
    Quick,
    /// 9% fewer bytes, in twice the time.
    Careful,
    /// 11% fewer bytes, in three times the time.
    Thorough,
}

impl Effort {
    fn for_copy(size: Size, encoding: &Encoding) -> Self {
        if encoding.is_fitted && size.width <= PHONE_WIDTH && size.area() <= PHONE_AREA {
            Self::Thorough
        } else if size.area() <= USUAL_AREA {
            Self::Careful
        } else {
            Self::Quick
        }
    }
}

impl Tuning {
    /// Speed 6 needs a tenth fewer bytes than 9 and ten times as long.
    fn general(size: Size) -> Self {
        Self { speed: if size.area() <= USUAL_AREA { 6 } else { 9 }, options: Vec::new() }
    }

    fn for_photograph(effort: Effort, encoding: &Encoding) -> Self {
        let (speed, mut options) = match effort {
            Effort::Quick => (9, NO_RARE_TOOLS.to_vec()),
            Effort::Careful => (8, [&NO_RARE_TOOLS[..], &FEWER_DIRECTIONS].concat()),
            Effort::Thorough => (8, NO_RARE_TOOLS.to_vec()),
        };
        options.extend((encoding.scored_for == Some(Screens::Dense)).then_some(COARSER_DETAIL));
        Self { speed, options }
    }
}

pub fn encode(frame: &Frame, encoding: &Encoding, context: &Context) -> Result<Vec<u8>> {
    let usual = match encoding.is_copy {
        true if context.is_graphic => interpolate(&QUALITY_LIKE_JPEG, encoding.quality).max(MIN_GRAPHIC_QUALITY),
        true => interpolate(&QUALITY_LIKE_JPEG, encoding.quality),
        false => encoding.quality,
    };
    // More effort gives fewer bytes and a slightly higher score, so a trial has it only where that costs little.
    let trial = if frame.size.area() <= SMALL_AREA { Effort::Careful } else { Effort::Quick };
    let trial = Tuning::for_photograph(trial, encoding);
    let scored =
        scoring::quality(frame, encoding, context, usual, &|sample, quality| round_trip(sample, quality, &trial))?;
    let tuning = match scored {
        Some(_) => Tuning::for_photograph(Effort::for_copy(frame.size, encoding), encoding),
        None => Tuning::general(frame.size),
    };
    // Ten bits keep the codec's own rounding out of skies and skin, which is worth 3% of the bytes.
    // Safari 16 garbles a picture that has both ten bits and alpha.
    let image = image_of(frame, if encoding.is_copy && !frame.has_alpha() { 10 } else { 8 }, context)?;
    compress(&image, scored.unwrap_or(usual), &tuning)
}

fn round_trip(sample: &Pixels, quality: u8, tuning: &Tuning) -> Result<Pixels> {
    let mut image = new_image(sample.size, 10, libavif::AVIF_PIXEL_FORMAT_YUV444);
    let rgb = rgb_view(&image, sample.samples.as_ptr().cast_mut(), false);
    // SAFETY: `rgb` describes the sample, which is only read.
    check(unsafe { libavif::avifImageRGBToYUV(&raw mut *image, &raw const rgb) })?;
    let file = compress(&image, quality, tuning)?;
    decode(&file, &read_header(&file)?)
}

fn compress(image: &libavif::avifImage, quality: u8, tuning: &Tuning) -> Result<Vec<u8>> {
    // SAFETY: the image is complete, and the output is copied before it is freed.
    unsafe {
        let mut encoder = Owned::new(libavif::avifEncoderCreate(), libavif::avifEncoderDestroy);
        (encoder.speed, encoder.maxThreads) = (tuning.speed, 1);
        (encoder.quality, encoder.qualityAlpha) = (quality.into(), quality.max(MIN_GRAPHIC_QUALITY).into());
        for (key, value) in &tuning.options {
            check(libavif::avifEncoderSetCodecSpecificOption(&raw mut *encoder, key.as_ptr(), value.as_ptr()))?;
        }
        let mut output = libavif::avifRWData { data: std::ptr::null_mut(), size: 0 };
        let result = libavif::avifEncoderWrite(&raw mut *encoder, image, &raw mut output);
        let file = copy_of(&output).unwrap_or_default();
        libavif::avifRWDataFree(&raw mut output);
        check(result).map(|()| file)
    }
}

fn new_image(size: Size, depth: u32, format: libavif::avifPixelFormat) -> Owned<libavif::avifImage> {
    // SAFETY: the arguments are plain data.
    let created = unsafe { libavif::avifImageCreate(size.width, size.height, depth, format) };
    let mut image = Owned::new(created, libavif::avifImageDestroy);
    // JPEG's own matrix and range, so that its planes pass through untouched.
    (image.matrixCoefficients, image.yuvRange) =
        (libavif::AVIF_MATRIX_COEFFICIENTS_BT601 as u16, libavif::AVIF_RANGE_FULL);
    image
}

fn image_of(frame: &Frame, depth: u32, context: &Context) -> Result<Owned<libavif::avifImage>> {
    let format = match frame.model {
        Model::Gray => libavif::AVIF_PIXEL_FORMAT_YUV400,
        _ => libavif::AVIF_PIXEL_FORMAT_YUV444,
    };
    // SAFETY: each setter copies its input, and each row is copied into a plane of the frame's own size.
    unsafe {
        let mut owned = new_image(frame.size, depth, format);
        let image = &mut *owned;
        if let Some(profile) = &context.profile {
            check(libavif::avifImageSetProfileICC(image, profile.bytes().as_ptr(), profile.bytes().len()))?;
        } else {
            image.colorPrimaries = libavif::AVIF_COLOR_PRIMARIES_BT709 as u16;
            image.transferCharacteristics = libavif::AVIF_TRANSFER_CHARACTERISTICS_SRGB as u16;
        }
        if let Some(exif) = &context.metadata.exif {
            check(libavif::avifImageSetMetadataExif(image, exif.as_ptr(), exif.len()))?;
        }
        if let Some(xmp) = &context.metadata.xmp {
            check(libavif::avifImageSetMetadataXMP(image, xmp.as_ptr(), xmp.len()))?;
        }

        if frame.model == Model::Rgb || frame.has_alpha() {
            let mut pixels = frame.pixels(frame.rows()).into_color().with_quiet_clear_pixels();
            let rgb = rgb_view(image, pixels.samples.as_mut_ptr(), frame.has_alpha());
            check(libavif::avifImageRGBToYUV(image, &raw const rgb))?;
        } else {
            check(libavif::avifImageAllocatePlanes(image, libavif::AVIF_PLANES_YUV))?;
            for (channel, plane) in frame.planes.iter().enumerate() {
                for y in 0..plane.size.height {
                    let row = &plane.row(y)[..plane.size.width as usize];
                    let target = image.yuvPlanes[channel].add(y as usize * image.yuvRowBytes[channel] as usize);
                    match depth {
                        8 => target.copy_from_nonoverlapping(row.as_ptr(), row.len()),
                        _ => widen(row, channel > 0, std::slice::from_raw_parts_mut(target.cast(), row.len())),
                    }
                }
            }
        }
        Ok(owned)
    }
}

/// From 8 bits to 10. Chroma is scaled about its middle, so that grey stays grey.
fn widen(row: &[u8], is_chroma: bool, target: &mut [u16]) {
    // In 16-bit fixed point, rounded.
    const SCALE: i32 = (1023 << 16) / 255;
    let offset = (1 << 15) + if is_chroma { (512 << 16) - 128 * SCALE } else { 0 };
    for (wide, &narrow) in target.iter_mut().zip(row) {
        *wide = ((i32::from(narrow) * SCALE + offset) >> 16).max(0) as u16;
    }
}

fn check(result: libavif::avifResult) -> Result<()> {
    if result == libavif::AVIF_RESULT_OK { Ok(()) } else { Err(Format::Avif.unencodable(describe(result))) }
}
