//! From an animated GIF or PNG to an animated WebP, one frame at a time, so that a longer one takes no more memory.

mod change;
mod gif;
mod png;
mod screen;
mod writer;

use self::change::Change;
use self::screen::{Screen, Sequence};
use self::writer::Writer;
use super::context::Context;
use super::planes::into_planes;
use super::webp::{self, Mode};
use crate::error::{Error, Result};
use crate::geometry::{Orientation, Region, View};
use crate::imaging::format::Format;
use crate::imaging::header::Header;
use crate::imaging::input_file::InputFile;
use crate::imaging::output::{Encoding, Output, OutputKind};
use crate::imaging::raster::{Decoded, Pixels};
use crate::imaging::schedule::Schedule;

const MAX_FRAMES: u64 = 1000;
/// This bounds the memory.
const MAX_FRAME_PIXELS: u64 = 5_000_000;
/// This bounds the time, at about a minute.
const MAX_PIXELS: u64 = 250_000_000;

/// Flat graphics stay exact for up to this many times the bytes. A photograph in few colours is flat too, but costs more.
const LOSSLESS_ALLOWANCE: usize = 2;

pub fn is_asked_of(output: &Output) -> bool {
    matches!(output.kind, OutputKind::File(Encoding { animated: true, .. }))
}

/// Each output plays the input by itself, since decoding costs little beside encoding.
pub fn render(input: &InputFile, outputs: &[Output], threads: usize) -> Vec<Result<Vec<u8>>> {
    let mut results = vec![Ok(Vec::new()); outputs.len()];
    let mut schedule = Schedule::default();
    for (output, result) in outputs.iter().zip(&mut results) {
        schedule.add(
            || true,
            move |_| {
                *result = convert(input, output);
                Ok(())
            },
        );
    }
    schedule.run(threads).expect("outputs keep their errors to themselves");
    results
}

fn convert(input: &InputFile, output: &Output) -> Result<Vec<u8>> {
    let OutputKind::File(encoding @ Encoding { format: Format::WebP, .. }) = output.kind else {
        return Err(Error::Argument("animated: expected the format WebP".into()));
    };
    output.check(&input.limits)?;
    let (mode, first) = look_over(input, &encoding)?;

    let mut screen = Screen::new(open(input)?, input.header.size);
    let (mut writer, mut shown) = (Writer::new(output.view.size), None);
    while let Some(milliseconds) = screen.advance()? {
        let pixels = seen_through(&output.view, screen.pixels())?;
        match Change::between(shown.as_ref(), &pixels, mode) {
            Some(change) => writer.add(&change, &webp::compress(&change.pixels, mode)?, milliseconds),
            None => writer.prolong(milliseconds),
        }
        shown = Some(pixels);
    }
    Ok(writer.finish(screen.plays(), &Context::new(&input.header, input.bytes.len(), &first, output)))
}

fn open(input: &InputFile) -> Result<Box<dyn Sequence + '_>> {
    let (bytes, header) = (&input.bytes[..], &input.header);
    match header.format {
        Format::Gif if header.animated => Ok(Box::new(gif::Frames::open(bytes)?)),
        Format::Png if header.animated && header.tone_map.is_none() => Ok(Box::new(png::Frames::open(bytes, header)?)),
        _ => Err(Error::Image("expected an animated GIF or PNG without HDR".into())),
    }
}

fn check_limits(header: &Header, frames: u64) -> Result<()> {
    let size = header.size;
    if frames <= MAX_FRAMES && size.area() <= MAX_FRAME_PIXELS && frames * size.area() <= MAX_PIXELS {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "{frames} frames of {size} pixels are past an animation's limits of {MAX_FRAMES} frames, \
         {MAX_FRAME_PIXELS} pixels in one and {MAX_PIXELS} in all"
    )))
}

/// Checks the limits, and chooses one mode for all frames, since a change of mode would flicker.
/// The middle frame has a say because the first is often blank. The first comes back too, for its profile.
fn look_over(input: &InputFile, encoding: &Encoding) -> Result<(Mode, Decoded)> {
    let sequence = open(input)?;
    let frames = sequence.count();
    check_limits(&input.header, frames)?;

    let (mut screen, mut samples) = (Screen::new(sequence, input.header.size), Vec::new());
    for nth in 0..=frames / 2 {
        screen.advance()?;
        samples.extend((nth == 0 || nth == frames / 2).then(|| screen.pixels().clone()));
    }
    // The input has lost to its palette already. A third of the way to 100 keeps the second loss small beside that.
    let like_jpeg = webp::quality_like_jpeg(encoding.quality + (100 - encoding.quality) / 3);
    let lossy = Mode::Lossy(if encoding.is_copy { like_jpeg } else { encoding.quality });
    let bytes_in = |mode| samples.iter().map(|it| Ok(webp::compress(it, mode)?.len())).sum::<Result<usize>>();
    let is_graphic = samples.iter().all(Pixels::is_mostly_flat)
        && bytes_in(Mode::Lossless)? <= LOSSLESS_ALLOWANCE * bytes_in(lossy)?;
    Ok((if is_graphic { Mode::Lossless } else { lossy }, into_planes(samples.swap_remove(0), &input.header)))
}

/// RGBA.
fn seen_through(view: &View, pixels: &Pixels) -> Result<Pixels> {
    if (view.orientation, view.region, view.size) == (Orientation::UPRIGHT, Region::whole(pixels.size), pixels.size) {
        return Ok(pixels.clone());
    }
    let (mut decoded, mut schedule) = (Decoded::from_pixels(pixels, None), Schedule::default());
    // The same kernel for every frame, and the one that sharpens no dither.
    decoded.is_graphic = true;
    let frame = decoded.frame(view, false, &mut schedule);
    schedule.run(1)?;
    Ok(frame.pixels(frame.rows()).into_rgba())
}
