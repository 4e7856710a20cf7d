use std::sync::Arc;

use super::plane::{Draft, Plane, STRIP_ROWS};
use crate::geometry::{Region, Size};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Gray = 1,
    GrayAlpha = 2,
    Rgb = 3,
    Rgba = 4,
}

impl Layout {
    pub fn with_channels(channels: usize) -> Self {
        [Self::Gray, Self::GrayAlpha, Self::Rgb, Self::Rgba][channels - 1]
    }

    pub fn channels(self) -> usize {
        self as usize
    }

    pub fn is_gray(self) -> bool {
        matches!(self, Self::Gray | Self::GrayAlpha)
    }

    pub fn has_alpha(self) -> bool {
        matches!(self, Self::GrayAlpha | Self::Rgba)
    }
}

/// Interleaved 8-bit samples with straight alpha, as most codecs give and take them.
#[derive(Debug, Clone)]
pub struct Pixels {
    pub size: Size,
    pub layout: Layout,
    pub samples: Vec<u8>,
}

impl Pixels {
    pub fn row_bytes(&self) -> usize {
        self.size.width as usize * self.layout.channels()
    }

    /// RGB or RGBA.
    pub fn into_color(self) -> Self {
        match self.layout {
            Layout::Gray => self.map(|[gray]| [gray; 3]),
            Layout::GrayAlpha => self.map(|[gray, alpha]| [gray, gray, gray, alpha]),
            Layout::Rgb | Layout::Rgba => self,
        }
    }

    pub fn into_rgba(self) -> Self {
        let color = self.into_color();
        if color.layout.has_alpha() { color } else { color.map(|[red, green, blue]| [red, green, blue, 255]) }
    }

    /// Laid on white.
    pub fn into_opaque(self) -> Self {
        let blend = |sample: u8, alpha: u8| multiply(sample, alpha) + (255 - alpha);
        match self.layout {
            Layout::GrayAlpha => self.map(|[gray, alpha]| [blend(gray, alpha)]),
            Layout::Rgba => self.map(|[red, green, blue, alpha]| [red, green, blue].map(|sample| blend(sample, alpha))),
            Layout::Gray | Layout::Rgb => self,
        }
    }

    fn map<const FROM: usize, const TO: usize>(&self, convert: impl Fn([u8; FROM]) -> [u8; TO]) -> Self {
        let pixels: Vec<[u8; TO]> = self.samples.as_chunks().0.iter().map(|&pixel| convert(pixel)).collect();
        Self { size: self.size, layout: Layout::with_channels(TO), samples: pixels.into_flattened() }
    }

    /// In drawn pictures most pixels repeat their neighbour; in photographs few do.
    pub fn is_mostly_flat(&self) -> bool {
        let channels = self.layout.channels();
        let rows = self.samples.chunks_exact(self.row_bytes()).step_by((self.size.height as usize / 64).max(1));
        let pairs = rows.flat_map(|row| row.chunks_exact(channels).zip(row[channels..].chunks_exact(channels)));
        pairs.map(|(left, right)| if left == right { 1_i64 } else { -1 }).sum::<i64>() > 0
    }

    /// Premultiplied, and without an alpha plane if every pixel is opaque.
    pub(super) fn to_planes(&self) -> Vec<Arc<Plane>> {
        match self.layout {
            Layout::Gray => self.split(|gray: [u8; 1]| gray),
            Layout::Rgb => self.split(|rgb: [u8; 3]| rgb),
            Layout::GrayAlpha if self.is_opaque::<2>() => self.split(|[gray, _]| [gray]),
            Layout::Rgba if self.is_opaque::<4>() => self.split(|[red, green, blue, _]| [red, green, blue]),
            Layout::GrayAlpha => self.split(|[gray, alpha]| [multiply(gray, alpha), alpha]),
            Layout::Rgba => self.split(|[red, green, blue, alpha]| {
                [multiply(red, alpha), multiply(green, alpha), multiply(blue, alpha), alpha]
            }),
        }
    }

    fn is_opaque<const N: usize>(&self) -> bool {
        let mut rows = self.samples.chunks_exact(self.row_bytes());
        rows.all(|row| row.as_chunks::<N>().0.iter().fold(255, |all, pixel| all & pixel[N - 1]) == 255)
    }

    fn split<const FROM: usize, const TO: usize>(&self, convert: impl Fn([u8; FROM]) -> [u8; TO]) -> Vec<Arc<Plane>> {
        let planes: [Plane; TO] = std::array::from_fn(|_| Plane::new(self.size, Region::whole(self.size), STRIP_ROWS));
        let (width, stride) = (self.size.width as usize, planes[0].stride());
        for (strip, rows) in self.samples.as_chunks::<FROM>().0.chunks(width * STRIP_ROWS as usize).enumerate() {
            let mut strips = planes.each_ref().map(|plane| plane.draft(strip));
            for (y, row) in rows.chunks_exact(width).enumerate() {
                let mut outputs = strips.each_mut().map(|strip| &mut strip[y * stride..][..width]);
                for (x, &pixel) in row.iter().enumerate() {
                    outputs.iter_mut().zip(convert(pixel)).for_each(|(output, sample)| output[x] = sample);
                }
            }
            strips.into_iter().for_each(Draft::finish);
        }
        planes.into_iter().map(Arc::new).collect()
    }
}

pub(super) fn multiply(sample: u8, alpha: u8) -> u8 {
    ((u16::from(sample) * u16::from(alpha) + 127) / 255) as u8
}
