//! The space that an image fills, as a theme describes it. Every form of layout becomes a list of [`Slot`]s.

mod grid;
mod grid_string;
mod media;
mod nth;
mod position;
mod read;
mod rule;

pub use grid::Grid;
pub use media::Media;
pub use position::Position;

/// No side of a slot is longer. It is the most that JPEG can hold.
const MAX_PIXELS: u32 = 65_535;

/// Bounds the work that one layout can ask for.
const MAX_SLOTS: usize = 32;

#[derive(Debug, Clone, PartialEq)]
pub enum Layout {
    /// In the order that a browser tries them. The last one always holds.
    Slots(Vec<Slot>),
    /// Each applies from the width of the next narrower one, which depends on the picture.
    Registered(Vec<String>),
}

/// The image under one media condition.
#[derive(Debug, Clone, PartialEq)]
pub struct Slot {
    pub media: Media,
    pub extent: Extent,
    pub length: Length,
    /// Width over height. `None` keeps the picture's own.
    pub ratio: Option<f64>,
    pub position: Option<Position>,
}

/// What decides the files of a slot. Pixels are CSS pixels.
#[derive(Debug, Clone, PartialEq)]
pub enum Extent {
    Widths { min: u32, max: u32 },
    Height(u32),
    Registered(String),
}

/// How wide the browser is told that a slot is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Length {
    /// The least width of its extent.
    Fixed,
    /// That, or the viewport's width if it is less.
    Fitted,
    Viewport {
        percent: f64,
        less_pixels: u32,
    },
}

impl Slot {
    pub fn fixed(media: Media, extent: Extent) -> Self {
        Self { media, extent, length: Length::Fixed, ratio: None, position: None }
    }
}

impl Extent {
    fn width(pixels: u32) -> Self {
        Self::Widths { min: pixels, max: pixels }
    }
}
