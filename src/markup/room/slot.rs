//! How wide a box can be at each width of the viewport, and the `sizes` that says so.
//!
//! Every figure is an upper bound. Too large a `sizes` costs bytes; too small a one blurs or shrinks the picture.

use std::fmt::Write;

/// Where core's stylesheets stop stacking galleries, where they stop stacking columns, and where themes do.
const RANGE_ENDS: [f32; 4] = [PHONES_END, 781.0, 1024.0, f32::INFINITY];
pub const PHONES_END: f32 = 600.0;

const NARROWEST_SCREEN: f32 = 320.0;

/// The viewports that a rule applies to.
#[derive(Debug, Clone, Copy)]
pub enum Viewports {
    All,
    AbovePhones,
    AboveTablets,
    Desktops,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Slot {
    ranges: [Range; 4],
    /// The page's padding, both sides together.
    pub gutter: f32,
}

/// A share of the viewport less the gutter, up to a limit in pixels.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Range {
    share: f32,
    limit: f32,
}

impl Slot {
    pub const SCREEN: Self = Self { ranges: [Range { share: 1.0, limit: f32::INFINITY }; 4], gutter: 0.0 };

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

    /// Whether the box is never wider than the viewport.
    pub fn fits_screen(self) -> bool {
        self.ranges.iter().all(|range| range.share <= 1.0 || range.limit <= NARROWEST_SCREEN)
    }

    #[must_use]
    pub fn within_screen(mut self) -> Self {
        for range in self.ranges.iter_mut().filter(|range| range.share > 1.0) {
            (range.share, self.gutter) = (1.0, 0.0);
        }
        self
    }

    /// The widest that the box is in any viewport up to this one.
    pub fn widest_up_to(self, viewport: f32) -> f32 {
        let starts = [0.0, RANGE_ENDS[0], RANGE_ENDS[1], RANGE_ENDS[2]];
        let reached = (0..4).filter(|&index| starts[index] < viewport);
        let width = |index: usize| {
            let Range { share, limit } = self.ranges[index];
            (share * (viewport.min(RANGE_ENDS[index]) - self.gutter)).min(limit)
        };
        reached.map(width).fold(0.0, f32::max)
    }

    /// What a browser makes of the `sizes` that `write` gives, in this viewport.
    pub fn width_in(self, viewport: f32) -> f32 {
        let Range { share, limit } = self.ranges[RANGE_ENDS.partition_point(|&end| end < viewport)];
        if viewport > (limit / share + self.gutter).round() {
            return limit.ceil();
        }
        whole_percent(share) * viewport / 100.0 - (self.gutter * share).floor()
    }

    /// Appends the value of a `sizes` attribute.
    pub fn write(self, sizes: &mut String) {
        let mut start = 0.0;
        for (index, range) in self.ranges.iter().enumerate() {
            if self.ranges.get(index + 1) == Some(range) {
                continue;
            }
            let end = RANGE_ENDS[index];
            let limit_reached = (range.limit / range.share + self.gutter).round();
            if limit_reached > start {
                write_entry(limit_reached.min(end), sizes, |sizes| self.write_fluid(range.share, sizes));
            }
            if limit_reached < end {
                write_entry(end, sizes, |sizes| write_whole(range.limit.ceil(), "px", sizes));
            }
            start = end;
        }
    }

    fn write_fluid(self, share: f32, sizes: &mut String) {
        let percent = whole_percent(share);
        if self.gutter * share < 1.0 {
            return write_whole(percent, "vw", sizes);
        }
        sizes.push_str("calc(");
        write_whole(percent, "vw - ", sizes);
        write_whole(self.gutter * share, "px)", sizes);
    }
}

fn whole_percent(share: f32) -> f32 {
    (share * 100.0 - 0.01).ceil()
}

fn write_entry(up_to: f32, sizes: &mut String, write_length: impl FnOnce(&mut String)) {
    if up_to.is_finite() {
        sizes.push_str("(max-width: ");
        write_whole(up_to, "px) ", sizes);
    }
    write_length(sizes);
    sizes.extend(up_to.is_finite().then_some(", "));
}

fn write_whole(number: f32, suffix: &str, sizes: &mut String) {
    let _ = write!(sizes, "{}", number as u32);
    sizes.push_str(suffix);
}
