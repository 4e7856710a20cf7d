use std::io::Cursor;

use png::{BitDepth, ColorType, DeflateCompression, Filter, Info};

use super::{Context, cut_short, decode_with};
use crate::error::Result;
use crate::geometry::Size;
use crate::imaging::color;
use crate::imaging::format::Format;
use crate::imaging::header::Header;
use crate::imaging::metadata::Metadata;
use crate::imaging::palette::{self, Indexed};
use crate::imaging::raster::{Frame, Layout, Pixels};

const XMP_KEYWORD: &str = "XML:com.adobe.xmp";
const DEFLATE_LEVEL: u8 = 6;

pub fn read_header(bytes: &[u8]) -> Result<Header> {
    let reader = png::Decoder::new(Cursor::new(bytes)).read_info().map_err(|error| match error {
        png::DecodingError::IoError(cause) => cut_short(Format::Png, cause),
        other => Format::Png.damaged(other),
    })?;
    let info = reader.info();
    let xmp = info.utf8_text.iter().find(|chunk| chunk.keyword == XMP_KEYWORD).and_then(|chunk| chunk.get_text().ok());
    let text =
        |keyword| info.uncompressed_latin1_text.iter().find(|chunk| chunk.keyword == keyword).map(|chunk| &*chunk.text);
    let metadata = Metadata {
        exif: info.exif_metadata.as_deref().map(Metadata::bare_exif),
        xmp: xmp.map(String::into_bytes),
        photoshop: None,
    }
    .or_credits(text("Author"), text("Copyright"));
    Ok(Header {
        animated: info.animation_control.is_some_and(|animation| animation.num_frames > 1),
        lossless: true,
        palette: palette_of(info),
        icc: profile_of(info),
        ..Header::new(Format::Png, Size::new(info.width, info.height), metadata)
    })
}

/// Grey of under 8 bits is as good as indexed.
fn palette_of(info: &Info) -> Option<Vec<[u8; 4]>> {
    match (info.color_type, info.bit_depth as u8) {
        (ColorType::Indexed, _) => {
            let alphas = info.trns.as_deref().unwrap_or_default().iter().copied().chain(std::iter::repeat(255));
            let colors = info.palette.as_deref()?.as_chunks().0.iter().zip(alphas);
            Some(colors.map(|(&[red, green, blue], alpha)| [red, green, blue, alpha]).collect())
        }
        (ColorType::Grayscale, bits @ ..8) if info.trns.is_none() => {
            Some((0..=255).step_by(255 / ((1 << bits) - 1)).map(|gray| [gray, gray, gray, 255]).collect())
        }
        _ => None,
    }
}

/// In the order of precedence that the PNG specification gives its colour chunks.
fn profile_of(info: &Info) -> Option<Vec<u8>> {
    let is_gray = matches!(info.color_type, ColorType::Grayscale | ColorType::GrayscaleAlpha);
    let from_codes = info
        .coding_independent_code_points
        .and_then(|codes| color::icc_from_cicp(codes.color_primaries.into(), codes.transfer_function.into()));
    let from_gamma = || {
        let primaries = info.chrm_chunk.map(|chunk| {
            [chunk.white, chunk.red, chunk.green, chunk.blue].map(|(x, y)| (x.into_value(), y.into_value()))
        });
        color::icc_from_gamma(info.gama_chunk.filter(|_| info.srgb.is_none())?.into_value(), primaries, is_gray)
    };
    from_codes.or_else(|| info.icc_profile.as_deref().map(<[u8]>::to_vec)).or_else(from_gamma)
}

pub fn decode(bytes: &[u8]) -> Result<Pixels> {
    decode_with(image::codecs::png::PngDecoder::new(Cursor::new(bytes)), Format::Png)
}

pub fn encode(frame: &Frame, context: &Context) -> Result<Vec<u8>> {
    let pixels = frame.pixels(frame.rows());
    if let Some(colors) = &context.header.palette {
        return palette::encode_within(pixels, colors, context.source_bytes, |indexed| write_indexed(indexed, context));
    }
    let mut info = Info::with_size(pixels.size.width, pixels.size.height);
    info.color_type = match pixels.layout {
        Layout::Gray => ColorType::Grayscale,
        Layout::GrayAlpha => ColorType::GrayscaleAlpha,
        Layout::Rgb => ColorType::Rgb,
        Layout::Rgba => ColorType::Rgba,
    };
    write(info, &pixels.samples, Filter::Adaptive, context)
}

fn write_indexed(indexed: &Indexed, context: &Context) -> Result<Vec<u8>> {
    let mut info = Info::with_size(indexed.size.width, indexed.size.height);
    info.color_type = ColorType::Indexed;
    info.bit_depth = match indexed.colors.len() {
        ..=2 => BitDepth::One,
        3..=4 => BitDepth::Two,
        5..=16 => BitDepth::Four,
        _ => BitDepth::Eight,
    };
    info.palette = Some(indexed.colors.iter().flat_map(|&[red, green, blue, _]| [red, green, blue]).collect());
    let last_clear = indexed.colors.iter().rposition(|color| color[3] < 255);
    info.trns = last_clear.map(|last| indexed.colors[..=last].iter().map(|color| color[3]).collect());

    let bits = info.bit_depth as usize;
    let pack = |indices: &[u8]| (1..).zip(indices).fold(0, |byte, (nth, index)| byte | index << (8 - bits * nth));
    let rows = indexed.indices.chunks_exact(indexed.size.width as usize);
    let packed: Vec<u8> = rows.flat_map(|row| row.chunks(8 / bits).map(pack)).collect();
    write(info, &packed, Filter::NoFilter, context)
}

fn write<'a>(mut info: Info<'a>, rows: &[u8], filter: Filter, context: &'a Context) -> Result<Vec<u8>> {
    info.icc_profile = context.profile.as_ref().map(|profile| profile.bytes().into());
    info.exif_metadata = context.metadata.exif.as_deref().map(Into::into);
    let mut file = Vec::new();
    let written = png::Encoder::with_info(&mut file, info).and_then(|mut encoder| {
        if let Some(xmp) = &context.metadata.xmp {
            encoder.add_itxt_chunk(XMP_KEYWORD.into(), String::from_utf8_lossy(xmp).into())?;
        }
        encoder.set_deflate_compression(DeflateCompression::Level(DEFLATE_LEVEL));
        encoder.set_filter(filter);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(rows)?;
        writer.finish()
    });
    written.map_err(|error| Format::Png.unencodable(error))?;
    Ok(file)
}
