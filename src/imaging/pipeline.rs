//! The one way to make renditions.

use std::sync::OnceLock;

use super::blur;
use super::codecs::{self, Context};
use super::raster::Picture;
use super::rendition::Rendition;
use super::schedule::Schedule;
use super::source::Source;
use crate::error::Result;

/// Where an encoder leaves its result.
pub type Slot = OnceLock<Result<Vec<u8>>>;

/// Plans the decode, the resizes and the encodes as one set of tasks, then runs them all at once.
pub fn render(
    source: &Source,
    cached: Option<Picture>,
    renditions: &[Rendition],
    threads: usize,
) -> Result<(Picture, Vec<Result<Vec<u8>>>)> {
    let slots: Vec<Slot> = renditions.iter().map(|rendition| refusal(rendition, source)).collect();
    let mut wanted: Vec<_> = renditions.iter().zip(&slots).filter(|(_, slot)| slot.get().is_none()).collect();
    wanted.sort_by(|(one, _), (other, _)| one.view.shrink().total_cmp(&other.view.shrink()));
    let least_shrink = wanted.first().map_or(f64::INFINITY, |(rendition, _)| rendition.view.shrink());

    let mut schedule = Schedule::default();
    let mut picture = match cached {
        Some(picture) if picture.shrink <= codecs::decoder_shrink(least_shrink) => picture,
        _ => codecs::decode(source.bytes(), source.header(), least_shrink, &mut schedule)?,
    };
    for (rendition, slot) in wanted {
        let is_economical = rendition.canvas.is_none() && codecs::is_economical(&rendition.output);
        let frame = picture.frame(&rendition.view, is_economical, &mut schedule);
        let mut frame = blur::frame(frame, rendition.blur, &mut schedule);
        if let Some(canvas) = rendition.canvas {
            frame = canvas.frame(frame, &mut schedule);
        }
        codecs::encode(frame, rendition.output, Context::new(source, &picture, rendition), slot, &mut schedule);
    }
    schedule.run(threads)?;

    Ok((picture, slots.into_iter().map(|slot| slot.into_inner().expect("every encoder has run")).collect()))
}

fn refusal(rendition: &Rendition, source: &Source) -> Slot {
    rendition.check(&source.limits()).map_or_else(|error| Slot::from(Err(error)), |()| Slot::new())
}
