use libavif_sys as libavif;

use super::{Owned, copy_of, describe, rgb_view};
use crate::error::Result;
use crate::geometry::{Orientation, Size};
use crate::imaging::color;
use crate::imaging::format::Format;
use crate::imaging::header::Header;
use crate::imaging::metadata::Metadata;
use crate::imaging::raster::{Layout, Pixels};
use crate::imaging::tone_map::ToneMap;

pub fn read_header(bytes: &[u8]) -> Result<Header> {
    let decoder = parse(bytes)?;
    // SAFETY: a parsed decoder has an image.
    let image = unsafe { &*decoder.image };
    let metadata = Metadata {
        exif: copy_of(&image.exif).as_deref().map(Metadata::bare_exif),
        xmp: copy_of(&image.xmp),
        photoshop: None,
    };
    let visible = visible_part(image);
    let header = Header::new(Format::Avif, Size::new(visible.width, visible.height), metadata);
    let icc = copy_of(&image.icc).or_else(|| color::icc_from_cicp(image.colorPrimaries, image.transferCharacteristics));
    let codes = (image.colorPrimaries, image.transferCharacteristics);
    let tone_map = ToneMap::needed_for(Some(codes), icc.as_deref(), image.depth);
    Ok(Header {
        orientation: boxed_orientation(image).unwrap_or(header.orientation),
        animated: decoder.imageCount > 1,
        gain_map: !image.gainMap.is_null(),
        icc: icc.filter(|_| tone_map.is_none()),
        tone_map,
        ..header
    })
}

pub fn decode(bytes: &[u8], header: &Header) -> Result<Pixels> {
    let mut decoder = parse(bytes)?;
    // SAFETY: a parsed decoder has an image.
    let image = unsafe {
        check_reading(libavif::avifDecoderNextImage(&raw mut *decoder), bytes)?;
        &*decoder.image
    };
    let layout = if image.alphaPlane.is_null() { Layout::Rgb } else { Layout::Rgba };
    let samples = match &header.tone_map {
        Some(tone_map) => tone_map.apply(&visible_samples(image, layout)?, layout),
        None => visible_samples(image, layout)?,
    };
    let visible = visible_part(image);
    Ok(Pixels { size: Size::new(visible.width, visible.height), layout, samples })
}

/// The decoder borrows `bytes`, and must not outlive them.
fn parse(bytes: &[u8]) -> Result<Owned<libavif::avifDecoder>> {
    // SAFETY: both callers drop the decoder before they return.
    unsafe {
        let mut decoder = Owned::new(libavif::avifDecoderCreate(), libavif::avifDecoderDestroy);
        // Browsers are not strict either, and our own limits apply to the size.
        (decoder.strictFlags, decoder.imageDimensionLimit) = (libavif::AVIF_STRICT_DISABLED, 0);
        check(libavif::avifDecoderSetIOMemory(&raw mut *decoder, bytes.as_ptr(), bytes.len()))?;
        check_reading(libavif::avifDecoderParse(&raw mut *decoder), bytes)?;
        Ok(decoder)
    }
}

/// libavif calls a file malformed when an item starts past its end.
fn check_reading(result: libavif::avifResult, bytes: &[u8]) -> Result<()> {
    let is_cut = result == libavif::AVIF_RESULT_BMFF_PARSE_FAILED && ends_early(bytes);
    check(if is_cut { libavif::AVIF_RESULT_TRUNCATED_DATA } else { result })
}

/// Each box starts with its length and its kind. A length under 8 is a code for a long or open-ended box.
fn ends_early(mut rest: &[u8]) -> bool {
    while let Some(([length, kind], _)) = rest.as_chunks::<4>().0.split_first_chunk() {
        let length = u32::from_be_bytes(*length) as usize;
        if length < 8 || kind == b"mdat" {
            return length > rest.len();
        }
        rest = rest.get(length..).unwrap_or_default();
    }
    true
}

fn check(result: libavif::avifResult) -> Result<()> {
    match result {
        libavif::AVIF_RESULT_OK => Ok(()),
        libavif::AVIF_RESULT_TRUNCATED_DATA => Err(Format::Avif.cut_short("its picture data is incomplete")),
        _ => Err(Format::Avif.damaged(describe(result))),
    }
}

fn visible_samples<T: Copy + Default>(image: &libavif::avifImage, layout: Layout) -> Result<Vec<T>> {
    let row = image.width as usize * layout.channels();
    let mut samples = vec![T::default(); row * image.height as usize];
    let mut rgb = rgb_view(image, samples.as_mut_ptr(), layout.has_alpha());
    // SAFETY: `rgb` describes `samples`.
    check(unsafe { libavif::avifImageYUVToRGB(image, &raw mut rgb) })?;

    let libavif::avifCropRect { x, y, width, height } = visible_part(image);
    if (width, height) == (image.width, image.height) {
        return Ok(samples);
    }
    let columns = x as usize * layout.channels()..(x + width) as usize * layout.channels();
    Ok(samples
        .chunks_exact(row)
        .skip(y as usize)
        .take(height as usize)
        .flat_map(|row| &row[columns.clone()])
        .copied()
        .collect())
}

fn visible_part(image: &libavif::avifImage) -> libavif::avifCropRect {
    let whole = libavif::avifCropRect { x: 0, y: 0, width: image.width, height: image.height };
    let (mut part, mut diagnostics) = (whole, libavif::avifDiagnostics { error: [0; 256] });
    // SAFETY: all arguments are plain data.
    let cropped = image.transformFlags & libavif::AVIF_TRANSFORM_CLAP != 0
        && unsafe {
            libavif::avifCropRectFromCleanApertureBox(
                &raw mut part,
                &raw const image.clap,
                image.width,
                image.height,
                &raw mut diagnostics,
            )
        } != 0;
    if cropped { part } else { whole }
}

/// The container's rotation and mirror boxes, which outrank an EXIF tag.
fn boxed_orientation(image: &libavif::avifImage) -> Option<Orientation> {
    let has = |flag| image.transformFlags & flag != 0;
    let turn = has(libavif::AVIF_TRANSFORM_IROT).then(|| Orientation::quarter_turns(image.irot.angle.into()));
    let mirror =
        has(libavif::AVIF_TRANSFORM_IMIR).then(|| Orientation::flip(image.imir.axis == 1, image.imir.axis == 0));
    [turn, mirror].into_iter().flatten().reduce(Orientation::then)
}
