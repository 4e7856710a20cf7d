use std::io::Cursor;
use std::mem::MaybeUninit;

use image::codecs::webp::WebPDecoder;
use image::{DynamicImage, ImageDecoder};
use libwebp_sys as libwebp;

use super::context::Context;
use super::quality::interpolate;
use super::scoring;
use crate::error::Result;
use crate::geometry::Size;
use crate::imaging::format::Format;
use crate::imaging::header::Header;
use crate::imaging::metadata::Metadata;
use crate::imaging::output::Encoding;
use crate::imaging::raster::{Frame, Layout, Pixels};

/// JPEG qualities, and the WebP qualities that reach the same SSIMULACRA2 on photographs.
const QUALITY_LIKE_JPEG: [(u8, u8); 6] = [(1, 1), (50, 55), (70, 75), (82, 81), (90, 93), (100, 100)];

/// In `WebPBitstreamFeatures::format`.
const LOSSLESS_BITSTREAM: i32 = 2;

#[derive(Clone, Copy)]
pub enum Mode {
    Lossy(u8),
    Lossless,
}

pub fn read_header(bytes: &[u8]) -> Result<Header> {
    // Some programs leave out the final byte of padding.
    check_length(bytes, 1)?;
    let mut decoder = WebPDecoder::new(Cursor::new(bytes)).map_err(|error| Format::WebP.damaged(error))?;
    let exif = decoder.exif_metadata().ok().flatten().as_deref().map(Metadata::bare_exif);
    let metadata = Metadata { exif, xmp: decoder.xmp_metadata().ok().flatten(), photoshop: None };
    let (width, height) = decoder.dimensions();
    // SAFETY: the features are plain integers, and libwebp reads only the given bytes.
    let features = unsafe {
        let mut features = MaybeUninit::zeroed();
        libwebp::WebPGetFeatures(bytes.as_ptr(), bytes.len(), features.as_mut_ptr());
        features.assume_init()
    };
    Ok(Header {
        animated: decoder.has_animation(),
        lossless: features.format == LOSSLESS_BITSTREAM,
        icc: decoder.icc_profile().ok().flatten(),
        ..Header::new(Format::WebP, Size::new(width, height), metadata)
    })
}

pub fn decode(bytes: &[u8]) -> Result<Pixels> {
    let image = WebPDecoder::new(Cursor::new(bytes)).and_then(DynamicImage::from_decoder);
    let image = image.or_else(|error| check_length(bytes, 0).and(Err(Format::WebP.damaged(error))))?;
    Ok(Pixels {
        size: Size::new(image.width(), image.height()),
        layout: Layout::with_channels(image.color().channel_count().into()),
        samples: image.into_bytes(),
    })
}

fn check_length(bytes: &[u8], may_lack: usize) -> Result<()> {
    // The count starts after itself.
    let length = u32::from_le_bytes([bytes[4], bytes[5], bytes[6], bytes[7]]) as usize + 8;
    if bytes.len() + may_lack < length {
        return Err(Format::WebP.cut_short(format_args!("it has {} of its {length} bytes", bytes.len())));
    }
    Ok(())
}

pub fn encode(frame: &Frame, encoding: &Encoding, context: &Context) -> Result<Vec<u8>> {
    let header = context.header;
    let mode = match encoding.is_copy {
        true if header.lossless && context.is_graphic => Mode::Lossless,
        true => {
            let usual = interpolate(&QUALITY_LIKE_JPEG, encoding.quality);
            let round_trip = |sample: &Pixels, quality| decode(&compress(sample, Mode::Lossy(quality))?);
            let scored = scoring::quality(frame, encoding, context, usual, &round_trip)?;
            // WebP gains so little on JPEG that a higher quality would often leave the copy too large to keep.
            Mode::Lossy(scored.map_or(usual, |scored| scored.min(usual)))
        }
        false if header.lossless && header.format == Format::WebP => Mode::Lossless,
        false => Mode::Lossy(encoding.quality),
    };
    let bitstream = compress(&frame.pixels(frame.rows()).into_color(), mode)?;
    let profile = context.profile.as_ref().map(|profile| profile.bytes());
    let chunks =
        [(b"ICCP", profile), (b"EXIF", context.metadata.exif.as_deref()), (b"XMP ", context.metadata.xmp.as_deref())];
    if chunks.iter().all(|(_, data)| data.is_none()) { Ok(bitstream) } else { with_chunks(&bitstream, &chunks) }
}

pub fn quality_like_jpeg(quality: u8) -> u8 {
    interpolate(&QUALITY_LIKE_JPEG, quality)
}

/// `pixels` are RGB or RGBA.
pub fn compress(pixels: &Pixels, mode: Mode) -> Result<Vec<u8>> {
    assert!(!pixels.layout.is_gray(), "libwebp reads three or four samples a pixel");
    let mut config = libwebp::WebPConfig::new().expect("libwebp is linked statically");
    let mut picture = libwebp::WebPPicture::new().expect("libwebp is linked statically");
    match mode {
        Mode::Lossy(quality) => config.quality = quality.into(),
        Mode::Lossless => (config.lossless, picture.use_argb) = (1, 1),
    }
    (picture.width, picture.height) = (pixels.size.width as i32, pixels.size.height as i32);
    let mut file = Vec::new();
    picture.writer = Some(append);
    picture.custom_ptr = (&raw mut file).cast();
    let import = if pixels.layout.has_alpha() { libwebp::WebPPictureImportRGBA } else { libwebp::WebPPictureImportRGB };
    // SAFETY: the samples match the picture's size, and `file` outlives the encoder.
    let succeeded = unsafe {
        let succeeded = import(&raw mut picture, pixels.samples.as_ptr(), pixels.row_bytes() as i32) != 0
            && libwebp::WebPEncode(&raw const config, &raw mut picture) != 0;
        libwebp::WebPPictureFree(&raw mut picture);
        succeeded
    };
    if succeeded { Ok(file) } else { Err(Format::WebP.unencodable(format_args!("{:?}", picture.error_code))) }
}

unsafe extern "C" fn append(data: *const u8, length: usize, picture: *const libwebp::WebPPicture) -> i32 {
    if length > 0 {
        // SAFETY: `compress` points `custom_ptr` at its vector.
        unsafe {
            (*(*picture).custom_ptr.cast::<Vec<u8>>()).extend_from_slice(std::slice::from_raw_parts(data, length))
        };
    }
    1
}

fn with_chunks(bitstream: &[u8], chunks: &[(&[u8; 4], Option<&[u8]>)]) -> Result<Vec<u8>> {
    let data = |bytes: &[u8]| libwebp::WebPData { bytes: bytes.as_ptr(), size: bytes.len() };
    let ok = libwebp::WebPMuxError::WEBP_MUX_OK;
    // SAFETY: the mux borrows its input only until it is deleted, and leaves its output for us to free.
    unsafe {
        let (mux, mut output) = (libwebp::WebPMuxNew(), data(&[]));
        let assembled = libwebp::WebPMuxSetImage(mux, &data(bitstream), 0) == ok
            && chunks.iter().all(|(name, bytes)| {
                bytes.is_none_or(|bytes| libwebp::WebPMuxSetChunk(mux, name.as_ptr().cast(), &data(bytes), 0) == ok)
            })
            && libwebp::WebPMuxAssemble(mux, &raw mut output) == ok;
        libwebp::WebPMuxDelete(mux);
        if !assembled {
            return Err(Format::WebP.unencodable("its profile or metadata could not be attached"));
        }
        let file = std::slice::from_raw_parts(output.bytes, output.size).to_vec();
        libwebp::WebPFree(output.bytes.cast_mut().cast());
        Ok(file)
    }
}

pub fn version() -> String {
    // SAFETY: returns a constant.
    let [_, major, minor, patch] = unsafe { libwebp::WebPGetEncoderVersion() }.to_be_bytes();
    format!("libwebp {major}.{minor}.{patch}")
}
