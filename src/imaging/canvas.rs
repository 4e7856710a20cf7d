//! Lays a finished frame on a background, which may be larger than it.

use std::sync::Arc;

use super::raster::{Draft, Frame, Model, Pixels, Plane};
use super::schedule::Schedule;
use crate::geometry::{Region, Size};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Canvas {
    /// No smaller than the frame, which lies in its middle.
    pub size: Size,
    pub margin: Margin,
    /// What shows through the frame's clear pixels, as RGBA.
    pub backdrop: Option<[u8; 4]>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Margin {
    /// Clear around a transparent picture, and white around any other.
    Blank,
    /// RGBA.
    Color([u8; 4]),
    /// Repeats the nearest pixel of the picture.
    Edge,
}

const CLEAR: [u8; 4] = [0; 4];
const WHITE: [u8; 4] = [255; 4];

impl Canvas {
    /// A frame that `schedule` will fill. `inner` must have full chroma.
    pub(super) fn frame(self, inner: Frame, schedule: &mut Schedule) -> Frame {
        let is_see_through = inner.has_alpha() && self.backdrop.is_none_or(|color| color[3] < 255);
        let margin = match self.margin {
            Margin::Blank => Some(if is_see_through { CLEAR } else { WHITE }),
            Margin::Color(color) => Some(color),
            Margin::Edge => None,
        };
        let has_alpha = is_see_through || self.size != inner.size && margin.is_some_and(|color| color[3] < 255);
        let plane = |_| Arc::new(Plane::new(self.size, Region::whole(self.size), self.size.height));
        let planes: Vec<_> = (0..3 + usize::from(has_alpha)).map(plane).collect();

        let (awaited, filled) = (inner.clone(), planes.clone());
        schedule.add(
            move || awaited.has_rows(&awaited.rows()),
            move |_| {
                self.paint(&inner.pixels(inner.rows()).into_rgba(), margin, &filled);
                Ok(())
            },
        );
        Frame { size: self.size, model: Model::Rgb, half_chroma: false, planes }
    }

    fn paint(&self, picture: &Pixels, margin: Option<[u8; 4]>, planes: &[Arc<Plane>]) {
        let (Size { width, height }, pixels) = (picture.size, picture.samples.as_chunks::<4>().0);
        let (left, top) = ((self.size.width - width) / 2, (self.size.height - height) / 2);
        let backdrop = over(self.backdrop.unwrap_or(CLEAR), CLEAR);
        let color_at = |x: u32, y: u32| {
            let (near_x, near_y) = (x.clamp(left, left + width - 1), y.clamp(top, top + height - 1));
            match margin {
                Some(color) if (near_x, near_y) != (x, y) => over(color, CLEAR),
                _ => over(pixels[(near_y - top) as usize * width as usize + (near_x - left) as usize], backdrop),
            }
        };
        let stride = planes[0].stride();
        let mut drafts: Vec<_> = planes.iter().map(|plane| plane.draft(0)).collect();
        for (x, y) in (0..self.size.height).flat_map(|y| (0..self.size.width).map(move |x| (x, y))) {
            for (draft, sample) in drafts.iter_mut().zip(color_at(x, y)) {
                draft[y as usize * stride + x as usize] = sample;
            }
        }
        drafts.into_iter().for_each(Draft::finish);
    }
}

/// `top` has straight alpha. `bottom` and the result are premultiplied, as planes are.
fn over([red, green, blue, alpha]: [u8; 4], bottom: [u8; 4]) -> [u8; 4] {
    let (top, alpha) = ([red, green, blue, 255], u32::from(alpha));
    std::array::from_fn(|at| ((u32::from(top[at]) * alpha + u32::from(bottom[at]) * (255 - alpha) + 127) / 255) as u8)
}
