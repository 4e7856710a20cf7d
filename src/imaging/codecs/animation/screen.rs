//! Plays an animation as browsers do. A frame is a patch that is drawn on what the earlier ones left.

use crate::error::Result;
use crate::geometry::Size;
use crate::imaging::raster::{Layout, Pixels};

/// Browsers show a frame of up to 10 ms for 100 ms. That is applied here, before equal frames add up their times.
const IGNORED_MILLISECONDS: u32 = 10;
const USUAL_MILLISECONDS: u32 = 100;

const CLEAR: [u8; 4] = [0; 4];

/// The frames of a file.
pub trait Sequence {
    /// Known without decoding any.
    fn count(&self) -> u64;

    fn next(&mut self) -> Result<Option<Patch>>;

    /// How often it is played in all, or 0 for ever.
    fn plays(&self) -> u32;
}

pub struct Patch {
    pub left: u32,
    pub top: u32,
    /// RGBA. They may hang over the screen's edge.
    pub pixels: Pixels,
    /// What lies under it shows through. Otherwise that is replaced.
    pub blends: bool,
    pub disposal: Disposal,
    pub milliseconds: u32,
}

/// What becomes of a patch's area once its time is up.
pub enum Disposal {
    Keep,
    /// Browsers ignore a file's background colour.
    Clear,
    Restore,
}

pub struct Screen<'a> {
    sequence: Box<dyn Sequence + 'a>,
    pixels: Pixels,
    /// Disposes of the frame that is shown.
    undo: Option<Patch>,
}

impl<'a> Screen<'a> {
    pub fn new(sequence: Box<dyn Sequence + 'a>, size: Size) -> Self {
        let pixels = Pixels { size, layout: Layout::Rgba, samples: vec![0; size.area() as usize * 4] };
        Self { sequence, pixels, undo: None }
    }

    /// RGBA, in which all clear pixels are equal.
    pub fn pixels(&self) -> &Pixels {
        &self.pixels
    }

    pub fn plays(&self) -> u32 {
        self.sequence.plays()
    }

    /// Shows the next frame, and tells for how many milliseconds.
    pub fn advance(&mut self) -> Result<Option<u32>> {
        let Some(mut patch) = self.sequence.next()? else { return Ok(None) };
        if let Some(mut undo) = self.undo.take() {
            self.pair_with(&mut undo, |shown, earlier| *shown = *earlier);
        }
        let (blends, milliseconds) = (patch.blends, patch.milliseconds);
        // The patch takes what it covers, and so becomes its own undoing.
        self.pair_with(&mut patch, |shown, drawn| {
            *drawn = std::mem::replace(shown, over(*drawn, if blends { *shown } else { CLEAR }));
        });
        self.undo = match patch.disposal {
            Disposal::Keep => None,
            Disposal::Restore => Some(patch),
            Disposal::Clear => {
                patch.pixels.samples.fill(0);
                Some(patch)
            }
        };
        Ok(Some(if milliseconds <= IGNORED_MILLISECONDS { USUAL_MILLISECONDS } else { milliseconds }))
    }

    /// Visits each of the screen's pixels that the patch covers, with the patch's.
    fn pair_with(&mut self, patch: &mut Patch, visit: impl Fn(&mut [u8; 4], &mut [u8; 4])) {
        let rows = self.pixels.samples.as_chunks_mut().0.chunks_exact_mut(self.pixels.size.width as usize);
        let patch_rows = patch.pixels.samples.as_chunks_mut().0.chunks_mut(patch.pixels.size.width.max(1) as usize);
        for (row, patch_row) in rows.skip(patch.top as usize).zip(patch_rows) {
            row.iter_mut().skip(patch.left as usize).zip(patch_row).for_each(|(shown, drawn)| visit(shown, drawn));
        }
    }
}

fn over(top: [u8; 4], bottom: [u8; 4]) -> [u8; 4] {
    match top[3] {
        0 => bottom,
        255 => top,
        alpha => {
            let (above, below) = (u32::from(alpha) * 255, u32::from(bottom[3]) * u32::from(255 - alpha));
            let total = above + below;
            let mix = |at: usize| (u32::from(top[at]) * above + u32::from(bottom[at]) * below + total / 2) / total;
            [mix(0), mix(1), mix(2), (total + 127) / 255].map(|sample| sample as u8)
        }
    }
}
