//! A small picture that compresses like a large one: three by three tiles of it, side by side.
//!
//! Smaller tiles would cover the picture better, but the score also looks at wide areas, and they misjudge it.

use std::ops::Range;

use crate::geometry::Size;
use crate::imaging::raster::{Frame, Layout, Pixels};

const TILE: usize = 128;
const TILES: usize = 3;

/// How far a seam's step is measured, and along it averaged, to each side. It is spread twice as far.
const REACH: usize = 16;

/// In RGB. The frame has no alpha.
pub fn of(frame: &Frame, is_scaled: bool) -> Pixels {
    // A JPEG that is saved again on its own grid of blocks loses next to nothing, which is no bar to measure by.
    let skipped = if is_scaled { 0 } else { 4 };
    let [columns, rows] = [frame.size.width, frame.size.height].map(|side| spans(skipped..side as usize));
    let [width, height] = [&columns, &rows].map(|spans| spans.iter().map(Range::len).sum::<usize>());
    let mut samples = Vec::with_capacity(3 * width * height);
    for span in &rows {
        let band = frame.pixels(span.start as u32..span.end as u32).into_color();
        for row in band.samples.chunks_exact(band.row_bytes()) {
            columns.iter().for_each(|span| samples.extend(&row[3 * span.start..3 * span.end]));
        }
    }
    for color in 0..3 {
        for seam in 1..columns.len() {
            level(&mut samples[color..], seam * TILE, height, (3, 3 * width));
        }
        for seam in 1..rows.len() {
            level(&mut samples[color..], seam * TILE, width, (3 * width, 3));
        }
    }
    Pixels { size: Size::new(width as u32, height as u32), layout: Layout::Rgb, samples }
}

/// The middle of each third of a side, in whole blocks from its start. A short side is taken whole.
fn spans(whole: Range<usize>) -> Vec<Range<usize>> {
    let side = whole.len();
    let (count, length) = if side <= TILES * TILE { (1, side) } else { (TILES, TILE) };
    let start = |index: usize| whole.start + ((2 * index + 1) * side / (2 * count) - length / 2) / 16 * 16;
    (0..count).map(|index| start(index)..start(index) + length).collect()
}

/// Turns the step in colour at a seam into a slope, and keeps the texture. A codec that predicts each block from its
/// neighbours is thrown by a step in a smooth picture, by as much as nine points.
fn level(samples: &mut [u8], seam: usize, length: usize, (across, along): (usize, usize)) {
    let sum = |line: usize, from: usize| -> f32 {
        (from..from + REACH).map(|place| f32::from(samples[line * along + place * across])).sum()
    };
    let steps: Vec<f32> = (0..length).map(|line| (sum(line, seam) - sum(line, seam - REACH)) / REACH as f32).collect();
    for line in 0..length {
        let tile = line / TILE * TILE;
        let near = &steps[line.saturating_sub(REACH).max(tile)..(line + REACH + 1).min(tile + TILE).min(length)];
        let half = near.iter().sum::<f32>() / near.len() as f32 / 2.0;
        for distance in 0..2 * REACH {
            let shift = half * (1.0 - (distance as f32 + 0.5) / (2 * REACH) as f32).powi(2);
            for (place, shift) in [(seam - 1 - distance, shift), (seam + distance, -shift)] {
                let sample = &mut samples[line * along + place * across];
                *sample = (f32::from(*sample) + shift + 0.5) as u8;
            }
        }
    }
}

/// Whether it is a graphic or a page of text, even one that was saved as a JPEG: much of it is perfectly flat, and
/// between the flat parts there are hard edges. A clear sky has only the first, and foliage only the second.
pub fn is_drawn(frame: &Frame) -> bool {
    let (mut runs, mut flat, mut hard) = (0, 0, 0);
    for y in frame.rows().step_by((frame.size.height as usize / 128).max(1)) {
        for run in frame.planes[0].row(y)[..frame.size.width as usize].as_chunks::<8>().0 {
            runs += 1;
            flat += u32::from(run.iter().all(|&sample| sample == run[0]));
            hard += u32::from(run.windows(2).any(|pair| pair[0].abs_diff(pair[1]) > 64));
        }
    }
    3 * flat > runs && 100 * hard > runs
}
