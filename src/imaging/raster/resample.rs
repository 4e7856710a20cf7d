//! Turns and scales one plane into another, a strip at a time.
//!
//! On single-channel data the resizer's vertical pass is several times faster than its horizontal one,
//! so both axes are done vertically with a transposition between. That also makes turns and flips free.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;

use fast_image_resize::pixels::U8;
use fast_image_resize::{ImageView, ImageViewMut, ResizeAlg, ResizeOptions, Resizer};

use super::kernel::Kernel;
use super::plane::Plane;
use super::transpose::{TILE, transpose};
use crate::geometry::{Orientation, Region};

/// The recipe for some rows of a plane.
pub struct Resample {
    parent: Arc<Plane>,
    /// Runs through the parent's rows.
    first: Axis,
    /// Runs through its columns.
    second: Axis,
    transpose: bool,
    kernel: Kernel,
}

impl Resample {
    /// `covered` is the parent's region once it is given the `turn`.
    pub fn new(
        parent: Arc<Plane>,
        turn: Orientation,
        covered: Region,
        child: &Plane,
        rows: Range<u32>,
        kernel: Kernel,
    ) -> Self {
        let turned = turn.size(parent.size);
        let per_x = f64::from(turned.width) / covered.width;
        let per_y = f64::from(turned.height) / covered.height;
        let across = Axis {
            start: (child.region.x - covered.x) * per_x,
            step: child.region.width * per_x / f64::from(child.size.width),
            count: child.size.width,
            available: turned.width,
            reversed: turn.flip_x,
        };
        let step = child.region.height * per_y / f64::from(child.size.height);
        let down = Axis {
            start: (child.region.y - covered.y) * per_y + f64::from(rows.start) * step,
            step,
            count: rows.len() as u32,
            available: turned.height,
            reversed: turn.flip_y,
        };
        let (first, second) = if turn.transpose { (across, down) } else { (down, across) };
        Self { parent, first, second, transpose: turn.transpose, kernel }
    }

    pub fn is_ready(&self) -> bool {
        self.parent.has_rows(self.first.lines(self.kernel))
    }

    /// `strip` has room for a whole number of tiles.
    pub fn run(&self, strip: &mut [u8], stride: usize) {
        thread_local!(static SCRATCH: RefCell<[Vec<u8>; 2]> = RefCell::default());
        SCRATCH.with_borrow_mut(|[one, other]| {
            let columns = self.second.lines(self.kernel);
            let (left, wide) = (columns.start as usize, columns.len());
            let (tall, narrow) = (self.first.count as usize, self.second.count as usize);
            let [padded_wide, padded_tall, padded_narrow] =
                [wide, tall, narrow].map(|side| side.next_multiple_of(TILE));

            let scaled = room(one, padded_tall * padded_wide);
            self.first.scale(self.kernel, |y| &self.parent.row(y)[left..][..wide], scaled, padded_wide);
            let sideways = room(other, padded_wide * padded_tall);
            transpose(scaled, padded_wide, sideways, padded_tall);
            let column = |x: u32| &sideways[(x as usize - left) * padded_tall..][..tall];

            if self.transpose {
                self.second.scale(self.kernel, column, strip, stride);
            } else {
                let scaled = room(one, padded_narrow * padded_tall);
                self.second.scale(self.kernel, column, scaled, padded_tall);
                transpose(scaled, padded_tall, strip, stride);
            }
        });
    }
}

fn room(buffer: &mut Vec<u8>, bytes: usize) -> &mut [u8] {
    buffer.resize(bytes.max(buffer.len()), 0);
    &mut buffer[..bytes]
}

/// `count` samples, each `step` of the parent's lines long, from `start` on.
#[derive(Clone, Copy)]
struct Axis {
    start: f64,
    step: f64,
    count: u32,
    available: u32,
    reversed: bool,
}

impl Axis {
    /// The positions that the kernel reaches. They may lie outside the parent.
    fn reach(&self, kernel: Kernel) -> Range<i64> {
        let margin = kernel.support() * self.step.max(1.0);
        (self.start - margin).floor() as i64..(self.start + self.step * f64::from(self.count) + margin).ceil() as i64
    }

    /// Beyond its edges the parent repeats them.
    fn line(&self, position: i64) -> u32 {
        let line = position.clamp(0, i64::from(self.available) - 1) as u32;
        if self.reversed { self.available - 1 - line } else { line }
    }

    fn lines(&self, kernel: Kernel) -> Range<u32> {
        let reach = self.reach(kernel);
        let (first, last) = (self.line(reach.start), self.line(reach.end - 1));
        first.min(last)..first.max(last) + 1
    }

    fn scale<'a>(&self, kernel: Kernel, line: impl Fn(u32) -> &'a [u8], output: &mut [u8], stride: usize) {
        let reach = self.reach(kernel);
        let input = Lines(reach.clone().map(|position| bytemuck::cast_slice(line(self.line(position)))).collect());
        let width = input.width();
        // Without rounding error, a plain crop is recognised and copied.
        let tidy = |value: f64| (value * 65536.0).round() / 65536.0;
        let (top, height) = (tidy(self.start - reach.start as f64), tidy(self.step * f64::from(self.count)).max(1e-4));
        let options = ResizeOptions::new().resize_alg(ResizeAlg::Convolution(kernel.filter())).crop(
            0.0,
            top,
            width.into(),
            height,
        );
        let mut output =
            Strided { samples: bytemuck::cast_slice_mut(&mut output[..self.count as usize * stride]), width, stride };
        Resizer::new().resize_typed(&input, &mut output, &options).expect("the lines cover the kernel's reach");
    }
}

struct Lines<'a>(Vec<&'a [U8]>);

// SAFETY: all lines are cut to one length.
unsafe impl ImageView for Lines<'_> {
    type Pixel = U8;

    fn width(&self) -> u32 {
        self.0[0].len() as u32
    }

    fn height(&self) -> u32 {
        self.0.len() as u32
    }

    fn iter_rows(&self, start: u32) -> impl Iterator<Item = &[U8]> {
        self.0.get(start as usize..).unwrap_or_default().iter().copied()
    }
}

struct Strided<'a> {
    samples: &'a mut [U8],
    width: u32,
    stride: usize,
}

// SAFETY: every row is cut to `width`.
unsafe impl ImageView for Strided<'_> {
    type Pixel = U8;

    fn width(&self) -> u32 {
        self.width
    }

    fn height(&self) -> u32 {
        (self.samples.len() / self.stride) as u32
    }

    fn iter_rows(&self, start: u32) -> impl Iterator<Item = &[U8]> {
        self.samples.chunks_exact(self.stride).skip(start as usize).map(|row| &row[..self.width as usize])
    }
}

// SAFETY: as above.
unsafe impl ImageViewMut for Strided<'_> {
    fn iter_rows_mut(&mut self, start: u32) -> impl Iterator<Item = &mut [U8]> {
        self.samples.chunks_exact_mut(self.stride).skip(start as usize).map(|row| &mut row[..self.width as usize])
    }
}
