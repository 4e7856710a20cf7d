use std::ops::Range;
use std::sync::Arc;

use super::pixels::{Layout, Pixels};
use super::plane::Plane;
use crate::geometry::Size;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Model {
    Gray,
    /// JPEG's: BT.601 at full range.
    YCbCr,
    Rgb,
}

impl Model {
    pub fn channels(self) -> usize {
        if self == Self::Gray { 1 } else { 3 }
    }
}

/// The planes of one output, as an encoder gets them.
#[derive(Clone)]
pub struct Frame {
    pub size: Size,
    pub model: Model,
    /// 4:2:0.
    pub half_chroma: bool,
    /// Colour first, then any alpha. Colour is premultiplied.
    pub planes: Vec<Arc<Plane>>,
}

impl Frame {
    pub fn rows(&self) -> Range<u32> {
        0..self.size.height
    }

    pub fn has_alpha(&self) -> bool {
        self.planes.len() > self.model.channels()
    }

    pub fn has_rows(&self, rows: &Range<u32>) -> bool {
        self.planes.iter().enumerate().all(|(channel, plane)| {
            let per_sample = if self.half_chroma && channel > 0 { 2 } else { 1 };
            plane.has_rows(rows.start / per_sample..rows.end.div_ceil(per_sample))
        })
    }

    /// Grey or RGB, with straight alpha where there is any.
    pub fn pixels(&self, rows: Range<u32>) -> Pixels {
        assert!(!self.half_chroma, "only JPEG takes halved chroma, and it reads the planes");
        let layout = Layout::with_channels(self.planes.len());
        let size = Size::new(self.size.width, rows.len() as u32);
        let mut samples = vec![0; size.area() as usize * layout.channels()];
        for (y, row) in rows.zip(samples.chunks_exact_mut(size.width as usize * layout.channels())) {
            match (layout, self.model) {
                (Layout::Gray, _) => self.interleave::<1>(y, row, |gray| gray),
                (Layout::GrayAlpha, _) => self.interleave::<2>(y, row, unpremultiply),
                (Layout::Rgb, Model::YCbCr) => self.interleave::<3>(y, row, ycbcr_to_rgb),
                (Layout::Rgb, _) => self.interleave::<3>(y, row, |rgb| rgb),
                (Layout::Rgba, _) => self.interleave::<4>(y, row, unpremultiply),
            }
        }
        Pixels { size, layout, samples }
    }

    fn interleave<const N: usize>(&self, y: u32, output: &mut [u8], convert: impl Fn([u8; N]) -> [u8; N]) {
        let pixels = output.as_chunks_mut::<N>().0;
        let rows: [&[u8]; N] = std::array::from_fn(|channel| &self.planes[channel].row(y)[..pixels.len()]);
        for (x, pixel) in pixels.iter_mut().enumerate() {
            *pixel = convert(std::array::from_fn(|channel| rows[channel][x]));
        }
    }
}

fn unpremultiply<const N: usize>(mut pixel: [u8; N]) -> [u8; N] {
    match u32::from(pixel[N - 1]) {
        0 => pixel = [0; N],
        255 => {}
        alpha => {
            for sample in &mut pixel[..N - 1] {
                *sample = ((u32::from(*sample) * 255 + alpha / 2) / alpha).min(255) as u8;
            }
        }
    }
    pixel
}

fn ycbcr_to_rgb([y, cb, cr]: [u8; 3]) -> [u8; 3] {
    let (y, cb, cr) = ((i32::from(y) << 16) + (1 << 15), i32::from(cb) - 128, i32::from(cr) - 128);
    // JFIF's 1.402, 0.344136, 0.714136 and 1.772, in 16-bit fixed point.
    [y + 91_881 * cr, y - 22_554 * cb - 46_802 * cr, y + 116_130 * cb].map(|value| (value >> 16).clamp(0, 255) as u8)
}
