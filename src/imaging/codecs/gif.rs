use super::context::Context;
use crate::error::{Error, Result};
use crate::geometry::Size;
use crate::imaging::format::Format;
use crate::imaging::header::Header;
use crate::imaging::metadata::Metadata;
use crate::imaging::palette::{self, Indexed};
use crate::imaging::raster::{Frame, Layout, Pixels};

/// The format lets a reader skip extensions that it does not know, and browsers do.
pub(super) fn options() -> gif::DecodeOptions {
    let mut options = gif::DecodeOptions::new();
    options.allow_unknown_blocks(true);
    options.set_color_output(gif::ColorOutput::RGBA);
    options
}

pub fn read_header(bytes: &[u8]) -> Result<Header> {
    let mut options = options();
    options.skip_frame_decoding(true);
    let mut decoder = options.read_info(bytes).map_err(failure)?;
    let size = Size::new(decoder.width().into(), decoder.height().into());
    let first = decoder.next_frame_info().map_err(failure)?;
    let first = first.ok_or_else(|| Format::Gif.damaged("it has no frame"))?;
    // The limits are checked against the screen, and the decoder allocates for the frame.
    if u64::from(first.width) * u64::from(first.height) > 4 * size.area().max(1 << 20) {
        return Err(
            Format::Gif.damaged(format_args!("a frame of {}x{} on a screen of {size}", first.width, first.height))
        );
    }
    Ok(Header {
        lossless: true,
        palette: Some(decoder.palette().map_or(0, |colors| colors.len() / 3)),
        animated: matches!(decoder.next_frame_info(), Ok(Some(_))),
        ..Header::new(Format::Gif, size, Metadata::default())
    })
}

/// The first frame, on a clear screen.
pub fn decode(bytes: &[u8]) -> Result<Pixels> {
    let mut decoder = options().read_info(bytes).map_err(failure)?;
    let size = Size::new(decoder.width().into(), decoder.height().into());
    let first = decoder.next_frame_info().map_err(failure)?.ok_or_else(|| Format::Gif.damaged("it has no frame"))?;
    let [left, top, width] = [first.left, first.top, first.width].map(usize::from);
    let mut frame = vec![0; decoder.buffer_size()];
    decoder.read_into_buffer(&mut frame).map_err(failure)?;

    let mut screen = Pixels { size, layout: Layout::Rgba, samples: vec![0; size.area() as usize * 4] };
    let row_bytes = screen.row_bytes();
    for (row, drawn) in screen.samples.chunks_exact_mut(row_bytes).skip(top).zip(frame.chunks(width.max(1) * 4)) {
        let shown = &mut row[(left * 4).min(row_bytes)..((left + width) * 4).min(row_bytes)];
        shown.copy_from_slice(&drawn[..shown.len()]);
    }
    Ok(screen)
}

fn failure(error: gif::DecodingError) -> Error {
    match error {
        gif::DecodingError::UnexpectedEof => Format::Gif.cut_short("it ends before its first frame does"),
        _ => Format::Gif.damaged(error),
    }
}

pub fn encode(frame: &Frame, context: &Context) -> Result<Vec<u8>> {
    let mut pixels = context.srgb_pixels(frame).into_rgba();
    // GIF has one clear colour and no half tones.
    for pixel in pixels.samples.as_chunks_mut::<4>().0 {
        *pixel = if pixel[3] < 128 { [0; 4] } else { [pixel[0], pixel[1], pixel[2], 255] };
    }
    match context.header.palette {
        Some(colors) => palette::encode_within(pixels, colors, context.input_bytes, write),
        None => write(&Indexed::dithered(&pixels)),
    }
}

fn write(indexed: &Indexed) -> Result<Vec<u8>> {
    let (width, height) = (indexed.size.width as u16, indexed.size.height as u16);
    let colors: Vec<u8> = indexed.colors.iter().flat_map(|&[red, green, blue, _]| [red, green, blue]).collect();
    let is_clear = |index: u8| indexed.colors[usize::from(index)][3] < 128;
    let transparent = (0..=255).take(indexed.colors.len()).find(|&index| is_clear(index));
    let buffer =
        indexed.indices.iter().map(|&index| transparent.filter(|_| is_clear(index)).unwrap_or(index)).collect();
    let frame = gif::Frame { width, height, transparent, buffer, ..gif::Frame::default() };
    gif::Encoder::new(Vec::new(), width, height, &colors)
        .and_then(|mut encoder| encoder.write_frame(&frame).and_then(|()| encoder.into_inner()))
        .map_err(|error| Format::Gif.unencodable(error))
}
