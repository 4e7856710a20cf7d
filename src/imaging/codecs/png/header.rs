use std::io::Cursor;

use png::{ColorType, Info};

use super::{XMP_KEYWORD, failure};
use crate::error::Result;
use crate::geometry::Size;
use crate::imaging::color;
use crate::imaging::format::Format;
use crate::imaging::header::Header;
use crate::imaging::metadata::Metadata;
use crate::imaging::tone_map::ToneMap;

pub fn read_header(bytes: &[u8]) -> Result<Header> {
    let mut reader = png::Decoder::new(Cursor::new(bytes)).read_info().map_err(failure)?;
    // Browsers turn a picture only by a tag that comes before its pixels.
    let orientation = metadata_of(reader.info()).orientation();
    // Some programs write their text after the pixels. Any damage on the way is the decoder's to report.
    let _ = reader.finish();

    let info = reader.info();
    let icc = profile_of(info);
    let codes = codes_of(info).filter(|_| matches!(info.color_type, ColorType::Rgb | ColorType::Rgba));
    let tone_map = ToneMap::needed_for(codes, icc.as_deref().filter(|_| !is_gray(info)), info.bit_depth as u32);
    Ok(Header {
        orientation,
        animated: info.animation_control.is_some_and(|animation| animation.num_frames > 1),
        lossless: true,
        palette: palette_of(info),
        icc: icc.filter(|_| tone_map.is_none()),
        tone_map,
        ..Header::new(Format::Png, Size::new(info.width, info.height), metadata_of(info))
    })
}

fn metadata_of(info: &Info) -> Metadata {
    let exif = info.exif_metadata.as_deref().map(Metadata::bare_exif);
    let metadata = Metadata { exif, xmp: text_of(info, XMP_KEYWORD).map(String::into_bytes), photoshop: None };
    metadata.or_credits(text_of(info, "Author").as_deref(), text_of(info, "Copyright").as_deref())
}

/// `get_text` alone would inflate without limit.
fn text_of(info: &Info, keyword: &str) -> Option<String> {
    let international = || {
        let mut chunk = info.utf8_text.iter().find(|chunk| chunk.keyword == keyword)?.clone();
        chunk.decompress_text().and_then(|()| chunk.get_text()).ok()
    };
    let compressed = || {
        let mut chunk = info.compressed_latin1_text.iter().find(|chunk| chunk.keyword == keyword)?.clone();
        chunk.decompress_text().and_then(|()| chunk.get_text()).ok()
    };
    let plain = info.uncompressed_latin1_text.iter().find(|chunk| chunk.keyword == keyword);
    plain.map(|chunk| chunk.text.clone()).or_else(international).or_else(compressed)
}

fn is_gray(info: &Info) -> bool {
    matches!(info.color_type, ColorType::Grayscale | ColorType::GrayscaleAlpha)
}

fn codes_of(info: &Info) -> Option<(u16, u16)> {
    info.coding_independent_code_points.map(|codes| (codes.color_primaries.into(), codes.transfer_function.into()))
}

/// Grey of under 8 bits is as good as indexed.
fn palette_of(info: &Info) -> Option<usize> {
    match (info.color_type, info.bit_depth as u8) {
        (ColorType::Indexed, _) => Some(info.palette.as_deref()?.len() / 3),
        (ColorType::Grayscale, bits @ ..8) => Some(1 << bits),
        _ => None,
    }
}

/// In the order of precedence that the PNG specification gives its colour chunks.
fn profile_of(info: &Info) -> Option<Vec<u8>> {
    let from_codes = codes_of(info).and_then(|(primaries, transfer)| color::icc_from_cicp(primaries, transfer));
    let from_gamma = || {
        let primaries = info.chrm_chunk.map(|chunk| {
            [chunk.white, chunk.red, chunk.green, chunk.blue].map(|(x, y)| (x.into_value(), y.into_value()))
        });
        color::icc_from_gamma(info.gama_chunk.filter(|_| info.srgb.is_none())?.into_value(), primaries, is_gray(info))
    };
    from_codes.or_else(|| info.icc_profile.as_deref().map(<[u8]>::to_vec)).or_else(from_gamma)
}
