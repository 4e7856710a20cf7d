//! Tells whether a file on disk shows the same thing as a view of the input.
//!
//! A size may have been cropped by hand or watermarked by another plugin. Where no record tells, we look.

use super::output::{Output, OutputKind};
use crate::geometry::{Size, View};

/// Averaging this many pixels a side hides the differences between resizers and encoders.
const MIN_CELL: u32 = 8;
const MAX_CELLS: u32 = 64;
/// GD's sizes of photographs are up to 9 levels from ours.
const TOLERANCE: u8 = 11;

/// A coarse grid over a view, for a file of `size`.
pub fn grid(view: View, size: Size) -> Output {
    let cells = |pixels: u32| (pixels / MIN_CELL).clamp(1, MAX_CELLS);
    Output::new(view.scaled_to(Size::new(cells(size.width), cells(size.height))), OutputKind::Samples)
}

pub fn agree(one: &[u8], other: &[u8]) -> bool {
    one.len() == other.len() && one.iter().zip(other).all(|(a, b)| a.abs_diff(*b) <= TOLERANCE)
}
