//! The arithmetic behind the plugin's crops and extra sizes. Places are in shares of a picture's width and height.

use serde::Deserialize;

use crate::error::Result;
use crate::geometry::{Crop, Point, Region, Size, Step, View, gap_widths};

#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "Size")]
pub struct NonEmptySize(Size);

impl TryFrom<Size> for NonEmptySize {
    type Error = String;

    fn try_from(size: Size) -> std::result::Result<Self, String> {
        if size.area() == 0 { Err(format!("expected at least 1x1, got {size}")) } else { Ok(Self(size)) }
    }
}

/// The left, top, width and height of what `crop` keeps of a picture, to give it the shape of `size`.
pub fn crop_part(picture: NonEmptySize, size: NonEmptySize, crop: Crop) -> [f64; 4] {
    let (part, whole) = (crop.region(picture.0, size.0), Region::whole(picture.0));
    [part.x / whole.width, part.y / whole.height, part.width / whole.width, part.height / whole.height]
}

/// Where a point, such as the focal point, lies after an edit. `None` if it is cropped away.
pub fn point_after(picture: NonEmptySize, steps: &[Step], [x, y]: [f64; 2]) -> Result<Option<[f64; 2]>> {
    Ok(View::whole(picture.0).after(steps)?.locate(Point { x, y }).map(|Point { x, y }| [x, y]))
}

/// The widths of the extra sizes that fill the gaps between an attachment's files.
pub fn widths_between(files: Vec<(u32, u64)>, max_width: u32) -> Vec<u32> {
    gap_widths(files, max_width)
}
