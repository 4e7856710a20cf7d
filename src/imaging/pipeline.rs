//! The one way to make outputs.

use super::blur;
use super::codecs::{self, Context, Slot};
use super::input_file::InputFile;
use super::output::Output;
use super::raster::Decoded;
use super::schedule::Schedule;
use crate::error::Result;

/// Plans the decode, the resizes and the encodes as one set of tasks, then runs them all at once.
pub fn render(
    input: &InputFile,
    cached: Option<Decoded>,
    outputs: &[Output],
    threads: usize,
) -> Result<(Decoded, Vec<Result<Vec<u8>>>)> {
    let slots: Vec<Slot> = outputs.iter().map(|output| refusal(output, input)).collect();
    let mut wanted: Vec<_> = outputs.iter().zip(&slots).filter(|(_, slot)| slot.get().is_none()).collect();
    wanted.sort_by(|(one, _), (other, _)| one.view.shrink().total_cmp(&other.view.shrink()));
    let least_shrink = wanted.first().map_or(f64::INFINITY, |(output, _)| output.view.shrink());

    let mut schedule = Schedule::default();
    let mut decoded = match cached {
        Some(decoded) if decoded.shrink <= codecs::decoder_shrink(least_shrink) => decoded,
        _ => codecs::decode(&input.bytes, &input.header, least_shrink, &mut schedule)?,
    };
    for (output, slot) in wanted {
        let is_economical = output.canvas.is_none() && codecs::is_economical(&output.kind);
        let frame = decoded.frame(&output.view, is_economical, &mut schedule);
        let mut frame = blur::frame(frame, output.blur, &mut schedule);
        if let Some(canvas) = output.canvas {
            frame = canvas.frame(frame, &mut schedule);
        }
        let context = Context::new(&input.header, input.bytes.len(), &decoded, output);
        codecs::encode(frame, output.kind, context, slot, &mut schedule);
    }
    schedule.run(threads)?;

    Ok((decoded, slots.into_iter().map(|slot| slot.into_inner().expect("every encoder has run")).collect()))
}

/// An empty slot, or one that already holds the reason why the output cannot be made.
fn refusal(output: &Output, input: &InputFile) -> Slot {
    output.check(&input.limits).map_or_else(|error| Slot::from(Err(error)), |()| Slot::new())
}
