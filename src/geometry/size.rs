use std::fmt;

use serde::{Deserialize, Serialize};

/// Dimensions in whole pixels.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Size {
    pub width: u32,
    pub height: u32,
}

impl Size {
    pub const fn new(width: u32, height: u32) -> Self {
        Self { width, height }
    }

    pub fn area(self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    pub fn transposed(self) -> Self {
        Self::new(self.height, self.width)
    }

    /// The same shape at another width.
    pub fn with_width(self, width: u32) -> Self {
        let height = f64::from(self.height) * f64::from(width) / f64::from(self.width);
        Self::new(width, (height.round() as u32).max(1))
    }

    /// Shrinks to fit a box as core's `wp_constrain_dimensions` does. A side of 0 is unbounded.
    pub fn constrained(self, max: Size) -> Self {
        let ratio = |side: u32, max: u32| if max > 0 && side > max { f64::from(max) / f64::from(side) } else { 1.0 };
        let scale = |side: u32, ratio: f64| round_like_php(f64::from(side) * ratio) as u32;
        let (across, down) = (ratio(self.width, max.width), ratio(self.height, max.height));
        let (smaller, larger) = (across.min(down), across.max(down));
        let overflows = scale(self.width, larger) > max.width || scale(self.height, larger) > max.height;
        let fit = |side: u32, max: u32| {
            let scaled = scale(side, if overflows { smaller } else { larger }).max(1);
            // Core rounds a side that fell one pixel short up to its bound.
            if side > max && scaled + 1 == max { max } else { scaled }
        };
        Self::new(fit(self.width, max.width), fit(self.height, max.height))
    }
}

impl fmt::Display for Size {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}x{}", self.width, self.height)
    }
}

/// PHP's `round` takes a product that misses a half only by floating-point error as that half.
pub fn round_like_php(value: f64) -> f64 {
    (value * (1.0 + 1e-15)).round()
}

/// A place in a picture, in shares of its width and height.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

/// A rectangle within a picture. Its edges may fall between pixels.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Region {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Region {
    pub fn whole(size: Size) -> Self {
        Self { x: 0.0, y: 0.0, width: size.width.into(), height: size.height.into() }
    }

    pub fn contains(&self, inner: &Region) -> bool {
        const SLACK: f64 = 1e-6;
        inner.x >= self.x - SLACK
            && inner.y >= self.y - SLACK
            && inner.x + inner.width <= self.x + self.width + SLACK
            && inner.y + inner.height <= self.y + self.height + SLACK
    }
}
