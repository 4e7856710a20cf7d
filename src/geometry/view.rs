use serde::Deserialize;

use super::orientation::Orientation;
use super::size::{Point, Region, Size};
use super::subsize::Resize;
use crate::error::{Error, Result};

/// Any chain of crops, resizes, turns and flips, as one turn and one resize of the input.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct View {
    pub orientation: Orientation,
    /// Some turn was asked for, even if a later one undid it. The input's own orientation tag then no longer holds.
    pub is_turned: bool,
    /// The input's size once turned.
    pub input: Size,
    /// The part of the turned input that is shown.
    pub region: Region,
    pub size: Size,
}

/// An edit, in the coordinates that the edits before it left.
#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Step {
    /// Left, top, width and height of the part to keep, then the width and height to scale it to.
    Crop([i32; 6]),
    /// Counter-clockwise, in multiples of 90 degrees.
    Rotate(i64),
    /// Whether to swap top and bottom, and left and right.
    Flip([bool; 2]),
}

impl View {
    pub fn whole(input: Size) -> Self {
        Self { orientation: Orientation::UPRIGHT, is_turned: false, input, region: Region::whole(input), size: input }
    }

    pub fn turned(self, turn: Orientation) -> Self {
        Self {
            orientation: self.orientation.then(turn),
            is_turned: true,
            input: turn.size(self.input),
            region: turn.region(self.region, self.input),
            size: turn.size(self.size),
        }
    }

    pub fn resized(self, Resize { region, size }: Resize) -> Self {
        let (across, down) = self.pitch();
        let region = Region {
            x: self.region.x + region.x * across,
            y: self.region.y + region.y * down,
            width: region.width * across,
            height: region.height * down,
        };
        Self { region, size, ..self }
    }

    pub fn scaled_to(self, size: Size) -> Self {
        Self { size, ..self }
    }

    /// Input pixels for each pixel of the view, across and down.
    pub fn pitch(&self) -> (f64, f64) {
        (self.region.width / f64::from(self.size.width), self.region.height / f64::from(self.size.height))
    }

    /// How far the input is shrunk, along the axis where that is least.
    pub fn shrink(&self) -> f64 {
        let (across, down) = self.pitch();
        across.min(down)
    }

    /// Where a point of the unturned input ends up. `None` if it is cropped away.
    pub fn locate(&self, point: Point) -> Option<Point> {
        let stored = self.orientation.size(self.input);
        let (x, y) = (point.x * f64::from(stored.width), point.y * f64::from(stored.height));
        let turned = self.orientation.region(Region { x, y, width: 0.0, height: 0.0 }, stored);
        self.region.contains(&turned).then(|| Point {
            x: (turned.x - self.region.x) / self.region.width,
            y: (turned.y - self.region.y) / self.region.height,
        })
    }

    pub fn after(self, steps: &[Step]) -> Result<Self> {
        steps.iter().try_fold(self, |view, &step| match step {
            Step::Crop(numbers) => view.cropped(numbers),
            Step::Rotate(degrees) if degrees % 90 == 0 => Ok(view.turned(Orientation::quarter_turns(degrees / 90))),
            Step::Rotate(degrees) => Err(Error::Argument(format!("rotate: expected a multiple of 90, got {degrees}"))),
            Step::Flip([flip_y, flip_x]) => Ok(view.turned(Orientation::flip(flip_x, flip_y))),
        })
    }

    /// A box that hangs over an edge is clipped, as Imagick does.
    fn cropped(self, numbers: [i32; 6]) -> Result<Self> {
        let [x, y, width, height, to_width, to_height] = numbers.map(f64::from);
        let whole = Region::whole(self.size);
        let (right, bottom) = ((x + width).min(whole.width), (y + height).min(whole.height));
        let (x, y) = (x.max(0.0), y.max(0.0));
        if right <= x || bottom <= y || to_width < 1.0 || to_height < 1.0 {
            return Err(Error::Argument(format!("crop: expected a box within {}, got {numbers:?}", self.size)));
        }
        let region = Region { x, y, width: right - x, height: bottom - y };
        Ok(self.resized(Resize { region, size: Size::new(to_width as u32, to_height as u32) }))
    }
}
