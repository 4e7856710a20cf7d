//! Chooses a copy's quality for its picture. A sample is encoded on trial and scored with SSIMULACRA2, beside the
//! JPEG that WordPress would make of it.
//!
//! At one quality, a copy of foliage scores several points less against its JPEG than a copy of a sky does.

mod goal;
mod sample;

use self::goal::Goal;
use super::context::Context;
use crate::error::Result;
use crate::imaging::output::{Encoding, Screens};
use crate::imaging::raster::{Frame, Pixels};

/// Encodes RGB pixels at a quality on the format's own scale, and decodes them.
pub type RoundTrip<'a> = &'a dyn Fn(&Pixels, u8) -> Result<Pixels>;

/// The share of a picture's distance from a score of 100 that one step of quality takes away, as a logarithm.
/// It is within a sixth of this on photographs, around the usual qualities.
const GAIN_PER_STEP: f64 = 0.033;

/// A longer way from the trial is checked with a second one.
const TRUSTED_STEPS: f64 = 7.0;

/// The sample may have missed what matters in the picture, so it moves the quality no further than this.
const MAX_STEPS: f64 = 14.0;

/// How far below the usual quality a dense copy's tends to be.
const DENSE_STEPS: u8 = 5;

/// From here on, JPEG's quality says that bytes are no object.
const UNSCORED_QUALITY: u8 = 96;

/// Narrower pictures lack most of the scales that the score looks at.
const MIN_SIDE: u32 = 64;

/// The quality on the format's own scale, where `usual` suits the average photograph. `None` for what is not scored:
/// graphics and text, whose faults the score underrates, and pictures with transparency.
pub fn quality(
    frame: &Frame,
    encoding: &Encoding,
    context: &Context,
    usual: u8,
    round_trip: RoundTrip,
) -> Result<Option<u8>> {
    let Some(screens) = encoding.scored_for.filter(|_| encoding.quality < UNSCORED_QUALITY) else { return Ok(None) };
    let is_small = frame.size.width.min(frame.size.height) < MIN_SIDE;
    if is_small || context.is_graphic || frame.has_alpha() || sample::is_drawn(frame) {
        return Ok(None);
    }
    let sample = sample::of(frame, context.shrink > 1.0);
    let goal = Goal::new(&sample, encoding.quality, screens)?;
    let first = if screens == Screens::Dense { usual.saturating_sub(DENSE_STEPS).max(1) } else { usual };
    search(first, |quality| Ok(goal.shortfall(&round_trip(&sample, quality)?))).map(Some)
}

/// The quality at which `shortfall` is nil, from one trial or two.
fn search(first: u8, shortfall: impl Fn(u8) -> Result<f64>) -> Result<u8> {
    let start = f64::from(first);
    let allowed = |quality: f64| quality.clamp(start - MAX_STEPS, start + MAX_STEPS).clamp(1.0, 99.0).round();
    let at_start = shortfall(first)?;
    let next = allowed(start + at_start / GAIN_PER_STEP);
    if (next - start).abs() <= TRUSTED_STEPS {
        return Ok(next as u8);
    }
    let at_next = shortfall(next as u8)?;
    let gain = (at_start - at_next) / (next - start);
    // Where quality hardly moves the score, more of it would buy nothing but bytes.
    Ok(if gain < GAIN_PER_STEP / 4.0 { first } else { allowed(next + at_next / gain) as u8 })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(wanted: f64, gain: f64) -> u8 {
        search(60, |quality| Ok((wanted - f64::from(quality)) * gain)).unwrap()
    }

    #[test]
    fn the_search_finds_the_quality_within_its_bounds() {
        assert_eq!([56.0, 60.0, 65.0].map(|wanted| found(wanted, GAIN_PER_STEP)), [56, 60, 65]);
        assert_eq!([48.0, 73.0].map(|wanted| found(wanted, 0.022)), [48, 73]);
        assert_eq!([5.0, 99.0].map(|wanted| found(wanted, GAIN_PER_STEP)), [46, 74]);
    }

    #[test]
    fn a_score_that_quality_does_not_move_leaves_it_alone() {
        assert_eq!(search(60, |_| Ok(0.5)).unwrap(), 60);
    }
}
