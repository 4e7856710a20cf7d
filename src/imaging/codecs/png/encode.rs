use png::{BitDepth, ColorType, DeflateCompression, Filter, Info};

use super::XMP_KEYWORD;
use crate::error::Result;
use crate::imaging::codecs::Context;
use crate::imaging::format::Format;
use crate::imaging::palette::{self, Indexed};
use crate::imaging::raster::{Frame, Layout};

const DEFLATE_LEVEL: u8 = 6;

pub fn encode(frame: &Frame, context: &Context) -> Result<Vec<u8>> {
    let pixels = frame.pixels(frame.rows());
    if let Some(colors) = context.header.palette {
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
