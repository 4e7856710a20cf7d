//! How wide a box can be at each width of the viewport, and the `sizes` that says so.
//!
//! Every figure is an upper bound. Too large a `sizes` costs bytes; too small a one blurs or shrinks the picture.

use std::fmt::Write;

/// Where core's stylesheets stop stacking galleries and columns.
const RANGE_ENDS: [f32; 3] = [600.0, 781.0, f32::INFINITY];

/// The viewports that a rule applies to.
#[derive(Debug, Clone, Copy)]
pub enum Viewports {
    All,
    AbovePhones,
    AboveTablets,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Slot {
    ranges: [Range; 3],
    /// The page's padding, both sides together.
    pub gutter: f32,
}

/// A share of the viewport less the gutter, up to a limit in pixels.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Range {
    share: f32,
    limit: f32,
}

/// A width in any CSS unit below which the picture is not drawn, however narrow its box.
#[derive(Debug, Clone, Copy)]
pub struct Floor(pub f32, pub &'static str);

impl Default for Slot {
    fn default() -> Self {
        Self { ranges: [Range { share: 1.0, limit: f32::INFINITY }; 3], gutter: 0.0 }
    }
}

impl Slot {
    #[must_use]
    pub fn limited(self, pixels: Option<f32>) -> Self {
        self.limited_on(Viewports::All, pixels)
    }

    #[must_use]
    pub fn limited_on(mut self, viewports: Viewports, pixels: Option<f32>) -> Self {
        for range in &mut self.ranges[viewports as usize..] {
            range.limit = range.limit.min(pixels.unwrap_or(f32::INFINITY));
        }
        self
    }

    #[must_use]
    pub fn scaled(mut self, viewports: Viewports, factor: f32) -> Self {
        for range in &mut self.ranges[viewports as usize..] {
            *range = Range { share: range.share * factor, limit: range.limit * factor };
        }
        self
    }

    /// The widest that the box is in any viewport up to this one.
    pub fn widest_up_to(self, viewport: f32) -> f32 {
        let starts = [0.0, RANGE_ENDS[0], RANGE_ENDS[1]];
        let reached = (0..3).filter(|&index| starts[index] < viewport);
        let width = |index: usize| {
            let Range { share, limit } = self.ranges[index];
            (share * (viewport.min(RANGE_ENDS[index]) - self.gutter)).min(limit)
        };
        reached.map(width).fold(0.0, f32::max)
    }

    /// Appends the value of a `sizes` attribute.
    pub fn write(self, floor: Option<Floor>, sizes: &mut String) {
        let mut start = 0.0;
        for (index, range) in self.ranges.iter().enumerate() {
            if self.ranges.get(index + 1) == Some(range) {
                continue;
            }
            let end = RANGE_ENDS[index];
            let limit_reached = (range.limit / range.share + self.gutter).round();
            if limit_reached > start {
                write_entry(limit_reached.min(end), floor, sizes, |sizes| self.write_fluid(range.share, sizes));
            }
            if limit_reached < end {
                write_entry(end, floor, sizes, |sizes| write_whole(range.limit.ceil(), "px", sizes));
            }
            start = end;
        }
    }

    fn write_fluid(self, share: f32, sizes: &mut String) {
        let percent = (share * 100.0 - 0.01).ceil();
        if self.gutter * share < 1.0 {
            return write_whole(percent, "vw", sizes);
        }
        sizes.push_str("calc(");
        write_whole(percent, "vw - ", sizes);
        write_whole(self.gutter * share, "px)", sizes);
    }
}

fn write_entry(up_to: f32, floor: Option<Floor>, sizes: &mut String, write_length: impl FnOnce(&mut String)) {
    if up_to.is_finite() {
        sizes.push_str("(max-width: ");
        write_whole(up_to, "px) ", sizes);
    }
    if let Some(Floor(amount, unit)) = floor {
        let _ = write!(sizes, "max({}{unit}, ", amount.ceil());
    }
    write_length(sizes);
    sizes.extend(floor.map(|_| ')'));
    sizes.extend(up_to.is_finite().then_some(", "));
}

fn write_whole(number: f32, suffix: &str, sizes: &mut String) {
    let _ = write!(sizes, "{}", number as u32);
    sizes.push_str(suffix);
}
