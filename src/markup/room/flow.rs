//! What is known about one element's room, and is handed down to its children.

use super::slot::{Slot, Viewports};
use crate::markup::html::length;

#[derive(Debug, Clone, Copy)]
pub struct Flow {
    /// Only core's blocks lie between the page's content and this element. Otherwise the rest says nothing.
    pub is_known: bool,
    pub slot: Slot,
    pub crop: Crop,
    pub arranges: Arrangement,
    /// In a block whose image core's stylesheet keeps inside the slot, in its own shape unless `crop` says otherwise.
    pub in_image_block: bool,
    /// An ancestor, or this element, has the class that carries the page's padding.
    pub is_padded: bool,
    /// An ancestor, or this element, sets its children side by side.
    pub is_divided: bool,
}

/// What makes a picture that covers its box wider than the box.
#[derive(Debug, Clone, Copy)]
pub enum Crop {
    None,
    /// The box's width over its height, on phones and above them.
    Ratio(f32, f32),
    /// The box's least height, in pixels.
    Height(f32),
    /// The box's least height, as a share of the viewport's.
    ScreenHeight(f32),
    Unknown,
}

/// What an element does to its children. The viewports are those in which they stand side by side.
#[derive(Debug, Clone, Copy)]
pub enum Arrangement {
    None,
    Constrained { content: Option<f32>, wide: Option<f32> },
    Columns(Viewports),
    Gallery(u32),
    Grid { viewports: Viewports, share: f32, widest: Option<f32> },
    MediaText(Viewports, f32),
}

/// What an element's children are like together. In a row of columns or a gallery, each one's width depends on that.
#[derive(Clone, Default)]
pub struct Family {
    /// One of them is not core's, and may be hidden or sized by a stylesheet.
    pub has_stranger: bool,
    /// Columns with a width of their own, and the share of the row that those take.
    pub sized: u32,
    pub taken: f32,
    /// Width over height of the first image inside, at any depth.
    pub ratio: Option<f32>,
    /// In a cropped gallery, the ratio of each child. A row is as tall as its tallest.
    pub cropped: Vec<f32>,
}

impl Flow {
    pub const UNKNOWN: Self = Self {
        is_known: false,
        slot: Slot::SCREEN,
        crop: Crop::None,
        arranges: Arrangement::None,
        in_image_block: false,
        is_padded: false,
        is_divided: false,
    };

    /// Where blocks start.
    pub const PAGE: Self = Self { is_known: true, ..Self::UNKNOWN };
}

impl Crop {
    pub fn of_height(height: &str) -> Self {
        let of_screen = || length::number_before(height, "vh").map(|percent| Self::ScreenHeight(percent / 100.0));
        length::pixels(height).map(Self::Height).or_else(of_screen).unwrap_or(Self::Unknown)
    }
}
