use libavif_sys as libavif;

use super::{Owned, copy_of, describe, rgb_view};
use crate::error::Result;
use crate::imaging::codecs::{Context, interpolate};
use crate::imaging::format::Format;
use crate::imaging::raster::{Frame, Model};
use crate::imaging::rendition::Encoding;

/// JPEG qualities, and the AVIF qualities that reach the same SSIMULACRA2 on photographs.
const QUALITY_LIKE_JPEG: [(u8, u8); 5] = [(1, 1), (50, 50), (70, 60), (82, 70), (100, 100)];

/// Below this, thin text shows ringing.
const MIN_GRAPHIC_QUALITY: u8 = 90;

fn knob(name: &str, default: i32) -> i32 {
    std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default)
}

pub fn takes_half_chroma(_encoding: &Encoding) -> bool {
    knob("HALF", 1) == 1
}

pub fn encode(frame: &Frame, encoding: &Encoding, context: &Context) -> Result<Vec<u8>> {
    let image = image_of(frame, context)?;
    let quality = match encoding.sibling {
        true if context.is_graphic => interpolate(&QUALITY_LIKE_JPEG, encoding.quality).max(MIN_GRAPHIC_QUALITY),
        true => interpolate(&QUALITY_LIKE_JPEG, encoding.quality),
        false => encoding.quality,
    };
    // SAFETY: the image is complete, and the output is copied before it is freed.
    unsafe {
        let mut encoder = Owned::new(libavif::avifEncoderCreate(), libavif::avifEncoderDestroy);
        (encoder.speed, encoder.maxThreads) = (knob("SPEED", 8), 1);
        (encoder.quality, encoder.qualityAlpha) = (quality.into(), quality.max(MIN_GRAPHIC_QUALITY).into());
        for option in std::env::var("AOM").unwrap_or_default().split_whitespace() {
            let (k, v) = option.split_once('=').unwrap();
            let (k, v) = (std::ffi::CString::new(k).unwrap(), std::ffi::CString::new(v).unwrap());
            libavif::avifEncoderSetCodecSpecificOption(&raw mut *encoder, k.as_ptr(), v.as_ptr());
        }
        let mut output = libavif::avifRWData { data: std::ptr::null_mut(), size: 0 };
        let result = libavif::avifEncoderWrite(&raw mut *encoder, &raw const *image, &raw mut output);
        let file = copy_of(&output).unwrap_or_default();
        libavif::avifRWDataFree(&raw mut output);
        check(result).map(|()| file)
    }
}

fn image_of(frame: &Frame, context: &Context) -> Result<Owned<libavif::avifImage>> {
    let format = match frame.model {
        Model::Gray => libavif::AVIF_PIXEL_FORMAT_YUV400,
        _ if frame.half_chroma => libavif::AVIF_PIXEL_FORMAT_YUV420,
        _ => libavif::AVIF_PIXEL_FORMAT_YUV444,
    };
    // SAFETY: each setter copies its input, and each row is copied into a plane of the frame's own size.
    unsafe {
        let created = libavif::avifImageCreate(frame.size.width, frame.size.height, 8, format);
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
                    let target = image.yuvPlanes[channel].add(y as usize * image.yuvRowBytes[channel] as usize);
                    target.copy_from_nonoverlapping(plane.row(y).as_ptr(), plane.size.width as usize);
                }
            }
        }
        Ok(owned)
    }
}

fn check(result: libavif::avifResult) -> Result<()> {
    if result == libavif::AVIF_RESULT_OK { Ok(()) } else { Err(Format::Avif.unencodable(describe(result))) }
}
