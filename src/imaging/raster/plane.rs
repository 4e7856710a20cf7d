use std::ops::Range;
use std::sync::OnceLock;

use crate::geometry::{Region, Size};

/// Taller strips repeat less set-up in the resizer; shorter ones spread better over threads.
pub const STRIP_ROWS: u32 = 256;

/// JPEG reads and writes whole blocks, of up to this many samples across.
const ROW_ALIGNMENT: usize = 32;

/// One 8-bit channel. Each strip is written once, by one thread, and then read by any.
#[derive(Debug)]
pub struct Plane {
    pub size: Size,
    /// What the samples cover, in source pixels. Subsampled planes may hang over the source's edge.
    pub region: Region,
    strip_rows: u32,
    strips: Vec<OnceLock<Vec<u8>>>,
}

impl Plane {
    pub fn new(size: Size, region: Region, strip_rows: u32) -> Self {
        let strips = (0..size.height.div_ceil(strip_rows)).map(|_| OnceLock::new()).collect();
        Self { size, region, strip_rows, strips }
    }

    pub fn stride(&self) -> usize {
        (self.size.width as usize).next_multiple_of(ROW_ALIGNMENT)
    }

    pub fn strip_count(&self) -> usize {
        self.strips.len()
    }

    pub fn rows_of(&self, strip: usize) -> Range<u32> {
        let top = strip as u32 * self.strip_rows;
        top..(top + self.strip_rows).min(self.size.height)
    }

    /// Takes the strip's rows at [`Plane::stride`], and repeats the last sample of each through its padding.
    pub fn fill(&self, strip: usize, mut samples: Vec<u8>) {
        for row in samples.chunks_exact_mut(self.stride()) {
            let (visible, padding) = row.split_at_mut(self.size.width as usize);
            padding.fill(visible[visible.len() - 1]);
        }
        assert!(self.strips[strip].set(samples).is_ok(), "strip {strip} was filled twice");
    }

    pub fn has_rows(&self, rows: Range<u32>) -> bool {
        let strips = rows.start / self.strip_rows..rows.end.min(self.size.height).div_ceil(self.strip_rows);
        strips.rev().all(|strip| self.strips[strip as usize].get().is_some())
    }

    /// With its padding. Rows below the last repeat it.
    pub fn row(&self, y: u32) -> &[u8] {
        let y = y.min(self.size.height - 1);
        let strip = self.strips[(y / self.strip_rows) as usize].get().expect("the schedule waits for rows");
        &strip[(y % self.strip_rows) as usize * self.stride()..][..self.stride()]
    }
}
