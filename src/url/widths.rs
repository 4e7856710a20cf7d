//! The widths of a fluid `srcset`.

use crate::error::{Error, Result};
use crate::geometry::round_like_php;

const MIN_TOLERANCE: f64 = 0.01;

#[derive(Debug, Clone, Copy)]
pub struct WidthRange {
    pub start: f64,
    pub stop: f64,
    pub tolerance: f64,
}

impl WidthRange {
    /// No side of an image from imgix is longer than this `stop`.
    pub const DEFAULT: Self = Self { start: 100.0, stop: 8192.0, tolerance: 0.08 };

    /// The default widths, each rounded to an even number. imgix-php used these once, and still has the constant.
    pub fn even_widths() -> impl Iterator<Item = i64> {
        let stop = Self::DEFAULT.stop;
        let steps = Self::DEFAULT.steps().take_while(move |&width| width < stop);
        steps.chain([stop]).map(|width| 2 * (width / 2.0).round() as i64)
    }

    fn steps(self) -> impl Iterator<Item = f64> {
        std::iter::successors(Some(self.start), move |width| Some(width * (1.0 + 2.0 * self.tolerance)))
    }

    /// Unlike `geometric_widths`, this keeps repeats and takes no steps past 8192, as imgix-php does.
    pub fn widths(self) -> Result<Vec<i64>> {
        let Self { start, stop, tolerance } = self;
        if start == stop {
            return Ok(vec![start as i64]);
        }
        // From zero the steps would never arrive.
        if !(start.is_normal() && 0.0 < start && start < stop) {
            return Err(Error::Argument(format!("expected 0 < start <= stop, got start {start} and stop {stop}")));
        }
        if tolerance.is_nan() || tolerance < MIN_TOLERANCE {
            return Err(Error::Argument(format!("tol: expected at least {MIN_TOLERANCE}, got {tolerance}")));
        }
        let mut widths: Vec<i64> = self
            .steps()
            .take_while(|&width| width < stop.min(Self::DEFAULT.stop))
            .map(|width| round_like_php(width) as i64)
            .collect();
        if widths.last().is_none_or(|&last| (last as f64) < stop) {
            widths.push(stop as i64);
        }
        Ok(widths)
    }
}
