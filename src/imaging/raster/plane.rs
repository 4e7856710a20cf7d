use std::ops::{Deref, DerefMut, Range};
use std::sync::atomic::{AtomicU8, Ordering};

use memmap2::{Advice, MmapMut, MmapRaw};

use crate::geometry::{Region, Size};

/// Taller strips repeat less set-up in the resizer; shorter ones spread better over threads.
pub const STRIP_ROWS: u32 = 256;

/// JPEG reads and writes whole blocks, of up to this many samples across.
const ROW_ALIGNMENT: usize = 32;

const HUGE_PAGE: usize = 2 << 20;

const EMPTY: u8 = 0;
const DRAFTING: u8 = 1;
const FILLED: u8 = 2;

/// One 8-bit channel. Each strip is written once, by one thread, and then read by any.
#[derive(Debug)]
pub struct Plane {
    pub size: Size,
    /// What the samples cover, in input pixels. Subsampled planes may hang over the input's edge.
    pub region: Region,
    strip_rows: u32,
    states: Vec<AtomicU8>,
    /// Mapped rather than allocated: with small pages, faults took a quarter of an upload's time.
    /// It also goes straight back to the system, so that a worker does not grow.
    memory: MmapRaw,
    start: usize,
}

impl Plane {
    pub fn new(size: Size, region: Region, strip_rows: u32) -> Self {
        let strips = size.height.div_ceil(strip_rows);
        let bytes = (size.width as usize).next_multiple_of(ROW_ALIGNMENT) * (strips * strip_rows) as usize;
        let is_large = size.area() as usize >= HUGE_PAGE / 4;
        let mapped = if is_large { bytes.next_multiple_of(HUGE_PAGE) + HUGE_PAGE } else { bytes };
        let memory = MmapRaw::from(MmapMut::map_anon(mapped).expect("out of memory for a picture"));
        let start = if is_large { memory.as_ptr().align_offset(HUGE_PAGE) } else { 0 };
        if is_large {
            // Only a wish, which a system without huge pages turns down.
            let _ = memory.advise(Advice::HugePage);
        }
        Self { size, region, strip_rows, states: (0..strips).map(|_| AtomicU8::new(EMPTY)).collect(), memory, start }
    }

    pub fn stride(&self) -> usize {
        (self.size.width as usize).next_multiple_of(ROW_ALIGNMENT)
    }

    pub fn strip_count(&self) -> usize {
        self.states.len()
    }

    pub fn rows_of(&self, strip: usize) -> Range<u32> {
        let top = strip as u32 * self.strip_rows;
        top..(top + self.strip_rows).min(self.size.height)
    }

    /// The room for a whole strip, at [`Plane::stride`], even where the picture ends sooner.
    pub fn draft(&self, strip: usize) -> Draft<'_> {
        let claimed = self.states[strip].compare_exchange(EMPTY, DRAFTING, Ordering::Acquire, Ordering::Relaxed);
        assert!(claimed.is_ok(), "strip {strip} is written twice");
        let bytes = self.strip_rows as usize * self.stride();
        // SAFETY: the state makes this the only reference to the strip's part of the mapping.
        let samples =
            unsafe { std::slice::from_raw_parts_mut(self.memory.as_mut_ptr().add(self.start + strip * bytes), bytes) };
        Draft { plane: self, strip, samples }
    }

    pub fn has_rows(&self, rows: Range<u32>) -> bool {
        let strips = rows.start / self.strip_rows..rows.end.min(self.size.height).div_ceil(self.strip_rows);
        strips.rev().all(|strip| self.states[strip as usize].load(Ordering::Acquire) == FILLED)
    }

    /// With its padding. Rows below the last repeat it.
    pub fn row(&self, y: u32) -> &[u8] {
        let y = y.min(self.size.height - 1);
        assert!(
            self.states[(y / self.strip_rows) as usize].load(Ordering::Acquire) == FILLED,
            "the schedule waits for rows"
        );
        // SAFETY: a filled strip is never written again.
        unsafe {
            std::slice::from_raw_parts(self.memory.as_ptr().add(self.start + y as usize * self.stride()), self.stride())
        }
    }
}

/// A strip that is being written.
pub struct Draft<'a> {
    plane: &'a Plane,
    strip: usize,
    samples: &'a mut [u8],
}

impl Draft<'_> {
    /// Repeats the last sample of each row through its padding, and lets others read.
    pub fn finish(self) {
        let Self { plane, strip, samples } = self;
        for row in samples.chunks_exact_mut(plane.stride()).take(plane.rows_of(strip).len()) {
            let (visible, padding) = row.split_at_mut(plane.size.width as usize);
            padding.fill(visible[visible.len() - 1]);
        }
        plane.states[strip].store(FILLED, Ordering::Release);
    }
}

impl Deref for Draft<'_> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        self.samples
    }
}

impl DerefMut for Draft<'_> {
    fn deref_mut(&mut self) -> &mut [u8] {
        self.samples
    }
}
