use std::io::Cursor;

use png::{BitDepth, Transformations};

use super::failure;
use crate::error::Result;
use crate::imaging::header::Header;
use crate::imaging::raster::{Layout, Pixels};

pub fn decode(bytes: &[u8], header: &Header) -> Result<Pixels> {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let narrow = if header.tone_map.is_some() { Transformations::IDENTITY } else { Transformations::STRIP_16 };
    decoder.set_transformations(Transformations::EXPAND | narrow);
    let mut reader = decoder.read_info().map_err(failure)?;
    let (color_type, depth) = reader.output_color_type();
    let layout = Layout::with_channels(color_type.samples());

    let row_bytes = header.size.width as usize * layout.channels() * (depth as usize / 8);
    let mut samples = vec![0; row_bytes * header.size.height as usize];
    if reader.info().interlaced {
        reader.next_frame(&mut samples).map_err(failure)?;
    } else {
        // By rows, so that whatever is missing after the last of them does not matter.
        samples.chunks_exact_mut(row_bytes).try_for_each(|row| reader.read_row(row).map(drop)).map_err(failure)?;
    }

    if let Some(tone_map) = &header.tone_map {
        let widen = |sample: &[u8]| u16::from_be_bytes([sample[0], sample[sample.len() - 1]]);
        let deep: Vec<u16> = samples.chunks_exact(if depth == BitDepth::Sixteen { 2 } else { 1 }).map(widen).collect();
        samples = tone_map.apply(&deep, layout);
    }
    Ok(Pixels { size: header.size, layout, samples })
}
