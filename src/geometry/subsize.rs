//! What a registered size means for one picture. The results equal core's `image_resize_dimensions`.

use serde::Deserialize;

use super::size::{Region, Size, round_like_php};

const ACROSS: [&str; 3] = ["left", "center", "right"];
const DOWN: [&str; 3] = ["top", "center", "bottom"];

/// Where a hard crop sits.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Crop {
    /// The share of the spare width and height that is cut from the left and the top.
    Anchor { x: f64, y: f64 },
    /// A point to keep as near the middle as the picture allows, in shares of its width and height.
    Focus { x: f64, y: f64 },
}

impl Crop {
    pub const CENTER: Self = Self::Anchor { x: 0.5, y: 0.5 };

    /// Reads core's pair of keywords, such as `left` and `top`. As in core, an unknown one is the centre.
    pub fn from_keywords(x: &str, y: &str) -> Self {
        let share =
            |word: &str, words: [&str; 3]| words.iter().position(|&known| known == word).unwrap_or(1) as f64 / 2.0;
        Self::Anchor { x: share(x, ACROSS), y: share(y, DOWN) }
    }

    pub fn are_keywords(x: &str, y: &str) -> bool {
        ACROSS.contains(&x) && DOWN.contains(&y)
    }

    /// The largest region of `input` that has the shape of `size`.
    pub fn region(self, input: Size, size: Size) -> Region {
        let whole = Region::whole(input);
        let size = Region::whole(size);
        let scale = (size.width / whole.width).max(size.height / whole.height);
        let width = round_like_php(size.width / scale).max(1.0);
        let height = round_like_php(size.height / scale).max(1.0);
        let (spare_width, spare_height) = (whole.width - width, whole.height - height);
        let (x, y) = match self {
            Self::Anchor { x, y } => (spare_width * x, spare_height * y),
            Self::Focus { x, y } => (whole.width * x - width / 2.0, whole.height * y - height / 2.0),
        };
        Region { x: x.floor().clamp(0.0, spare_width), y: y.floor().clamp(0.0, spare_height), width, height }
    }
}

/// A part of a picture and the size that it is scaled to.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Resize {
    pub region: Region,
    pub size: Size,
}

/// A size as `add_image_size` describes it. A side of 0 is unbounded.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Subsize {
    pub max: Size,
    pub crop: Option<Crop>,
}

impl Subsize {
    /// `None` when the result would be an enlargement, or within a pixel of the input.
    pub fn of(self, input: Size) -> Option<Resize> {
        let resize = match self.crop {
            _ if self.max == Size::new(0, 0) => return None,
            None => Resize { region: Region::whole(input), size: input.constrained(self.max) },
            Some(crop) => {
                let size = self.cropped_size(input);
                Resize { region: crop.region(input, size), size }
            }
        };
        let differs = resize.size.width.abs_diff(input.width) > 1 || resize.size.height.abs_diff(input.height) > 1;
        differs.then_some(resize)
    }

    fn cropped_size(self, input: Size) -> Size {
        let aspect = f64::from(input.width) / f64::from(input.height);
        let side = |length: f64| (round_like_php(length) as u32).max(1);
        match (self.max.width.min(input.width), self.max.height.min(input.height)) {
            (0, height) => Size::new(side(f64::from(height) * aspect), height),
            (width, 0) => Size::new(width, side(f64::from(width) / aspect)),
            (width, height) => Size::new(width, height),
        }
    }
}
