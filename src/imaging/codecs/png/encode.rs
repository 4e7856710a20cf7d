use libdeflater::{CompressionLvl, Compressor};
use png::{BitDepth, ColorType, Info};

use super::{XMP_KEYWORD, filter};
use crate::error::Result;
use crate::imaging::codecs::context::Context;
use crate::imaging::format::Format;
use crate::imaging::output::Encoding;
use crate::imaging::palette::{self, Indexed};
use crate::imaging::raster::{Frame, Layout};

const DEFLATE_LEVEL: i32 = 6;

/// Some readers refuse a chunk of many megabytes.
const MAX_CHUNK_BYTES: usize = 1 << 20;

pub fn encode(frame: &Frame, encoding: &Encoding, context: &Context) -> Result<Vec<u8>> {
    if let Some(colors) = context.header.palette {
        let pixels = frame.pixels(frame.rows()).with_steady_edges();
        return palette::encode_within(pixels, colors, context.input_bytes, |indexed| write_indexed(indexed, context));
    }
    if encoding.indexed {
        return write_indexed(&Indexed::dithered(&frame.pixels(frame.rows()).into_rgba()), context);
    }
    let mut info = Info::with_size(frame.size.width, frame.size.height);
    info.color_type = match Layout::with_channels(frame.planes.len()) {
        Layout::Gray => ColorType::Grayscale,
        Layout::GrayAlpha => ColorType::GrayscaleAlpha,
        Layout::Rgb => ColorType::Rgb,
        Layout::Rgba => ColorType::Rgba,
    };
    let mut compressor = compressor();
    write(info, &filter::scanlines(frame, |trial| deflate(&mut compressor, trial).len()), context)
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
    let mut lines = Vec::new();
    for row in indexed.indices.chunks_exact(indexed.size.width as usize) {
        lines.push(filter::UNFILTERED);
        if bits == 8 { lines.extend_from_slice(row) } else { lines.extend(row.chunks(8 / bits).map(pack)) }
    }
    write(info, &lines, context)
}

fn write<'a>(mut info: Info<'a>, scanlines: &[u8], context: &'a Context) -> Result<Vec<u8>> {
    info.icc_profile = context.profile.as_ref().map(|profile| profile.bytes().into());
    info.exif_metadata = context.metadata.exif.as_deref().map(Into::into);
    let mut file = Vec::new();
    let written = png::Encoder::with_info(&mut file, info).and_then(|mut encoder| {
        if let Some(xmp) = &context.metadata.xmp {
            encoder.add_itxt_chunk(XMP_KEYWORD.into(), String::from_utf8_lossy(xmp).into())?;
        }
        let mut writer = encoder.write_header()?;
        for part in deflate(&mut compressor(), scanlines).chunks(MAX_CHUNK_BYTES) {
            writer.write_chunk(png::chunk::IDAT, part)?;
        }
        writer.finish()
    });
    written.map_err(|error| Format::Png.unencodable(error))?;
    Ok(file)
}

fn compressor() -> Compressor {
    Compressor::new(CompressionLvl::new(DEFLATE_LEVEL).expect("a level of 0 to 12"))
}

fn deflate(compressor: &mut Compressor, bytes: &[u8]) -> Vec<u8> {
    let mut stream = vec![0; compressor.zlib_compress_bound(bytes.len())];
    let length = compressor.zlib_compress(bytes, &mut stream).expect("the bound is enough");
    stream.truncate(length);
    stream
}
