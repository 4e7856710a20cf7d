use libavif_sys as libavif;

use super::{Owned, copy_of, describe, rgb_view};
use crate::error::Result;
use crate::geometry::Size;
use crate::imaging::codecs::context::Context;
use crate::imaging::codecs::quality::interpolate;
use crate::imaging::format::Format;
use crate::imaging::output::Encoding;
use crate::imaging::raster::{Frame, Model};

/// JPEG qualities, and the AVIF qualities that reach the same SSIMULACRA2 on photographs.
const QUALITY_LIKE_JPEG: [(u8, u8); 7] = [(1, 15), (50, 49), (70, 56), (82, 63), (90, 80), (95, 88), (100, 100)];

/// Below this, thin text shows ringing.
const MIN_GRAPHIC_QUALITY: u8 = 90;

/// Speed 6 needs a tenth fewer bytes than 9 and eight times as long, which only small pictures can afford.
fn speed_for(size: Size) -> i32 {
    if size.area() <= 1_000_000 { 6 } else { 9 }
}

pub fn encode(frame: &Frame, encoding: &Encoding, context: &Context) -> Result<Vec<u8>> {
    // Ten bits keep the codec's own rounding out of skies and skin, which is worth 3% of the bytes.
    // Safari 16 garbles a picture that has both ten bits and alpha.
    let image = image_of(frame, if encoding.is_copy && !frame.has_alpha() { 10 } else { 8 }, context)?;
    let quality = match encoding.is_copy {
        true if context.is_graphic => interpolate(&QUALITY_LIKE_JPEG, encoding.quality).max(MIN_GRAPHIC_QUALITY),
        true => interpolate(&QUALITY_LIKE_JPEG, encoding.quality),
        false => encoding.quality,
    };
    // SAFETY: the image is complete, and the output is copied before it is freed.
    unsafe {
        let mut encoder = Owned::new(libavif::avifEncoderCreate(), libavif::avifEncoderDestroy);
        (encoder.speed, encoder.maxThreads) = (speed_for(frame.size), 1);
        (encoder.quality, encoder.qualityAlpha) = (quality.into(), quality.max(MIN_GRAPHIC_QUALITY).into());
        let mut output = libavif::avifRWData { data: std::ptr::null_mut(), size: 0 };
        let result = libavif::avifEncoderWrite(&raw mut *encoder, &raw const *image, &raw mut output);
        let file = copy_of(&output).unwrap_or_default();
        libavif::avifRWDataFree(&raw mut output);
        check(result).map(|()| file)
    }
}

fn image_of(frame: &Frame, depth: u32, context: &Context) -> Result<Owned<libavif::avifImage>> {
    let format = match frame.model {
        Model::Gray => libavif::AVIF_PIXEL_FORMAT_YUV400,
        _ => libavif::AVIF_PIXEL_FORMAT_YUV444,
    };
    // SAFETY: each setter copies its input, and each row is copied into a plane of the frame's own size.
    unsafe {
        let created = libavif::avifImageCreate(frame.size.width, frame.size.height, depth, format);
        let mut owned = Owned::new(created, libavif::avifImageDestroy);
        let image = &mut *owned;
        // JPEG's own matrix and range, so that its planes pass through untouched.
        (image.matrixCoefficients, image.yuvRange) =
            (libavif::AVIF_MATRIX_COEFFICIENTS_BT601 as u16, libavif::AVIF_RANGE_FULL);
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
    let (from, to) = if is_chroma { (128.0, 512.5) } else { (0.0, 0.5) };
    for (wide, &narrow) in target.iter_mut().zip(row) {
        *wide = ((f32::from(narrow) - from) * (1023.0 / 255.0) + to) as u16;
    }
}

fn check(result: libavif::avifResult) -> Result<()> {
    if result == libavif::AVIF_RESULT_OK { Ok(()) } else { Err(Format::Avif.unencodable(describe(result))) }
}
