//! Chooses between leaving rows as they are and predicting them, band by band.
//!
//! Text and drawings repeat exactly, which prediction hides from Deflate; photographs need it.
//! The usual guess from a row's sum cannot see that, so a few rows are compressed both ways.

use std::ops::Range;

use crate::imaging::raster::{Frame, Pixels};

pub const UNFILTERED: u8 = 0;
const PAETH: u8 = 4;

const BAND_ROWS: u32 = 32;
const TRIAL_ROWS: usize = 2;

/// A short trial misses most of the repeats that unfiltered rows would find.
const MAX_PREDICTED_PERCENT: usize = 85;

/// Every row, after the byte that names its filter.
pub fn scanlines(frame: &Frame, mut compressed_length: impl FnMut(&[u8]) -> usize) -> Vec<u8> {
    let row_bytes = frame.size.width as usize * frame.planes.len();
    let mut lines = Vec::with_capacity((row_bytes + 1) * frame.size.height as usize);
    let (mut above, mut trial) = (vec![0; row_bytes], Vec::new());
    for top in frame.rows().step_by(BAND_ROWS as usize) {
        let band = frame.pixels(top..frame.size.height.min(top + BAND_ROWS)).with_steady_edges();
        let height = band.size.height as usize;
        let [plain, predicted] = [UNFILTERED, PAETH].map(|filter| {
            trial.clear();
            append(&mut trial, filter, &band, height / 2..height.min(height / 2 + TRIAL_ROWS), &above);
            compressed_length(&trial)
        });
        let filter = if predicted * 100 < plain * MAX_PREDICTED_PERCENT { PAETH } else { UNFILTERED };
        append(&mut lines, filter, &band, 0..height, &above);
        above.copy_from_slice(&band.samples[(height - 1) * row_bytes..]);
    }
    lines
}

fn append(lines: &mut Vec<u8>, filter: u8, band: &Pixels, rows: Range<usize>, above_band: &[u8]) {
    let row = |y: usize| &band.samples[y * band.row_bytes()..][..band.row_bytes()];
    for y in rows {
        lines.push(filter);
        if filter == UNFILTERED {
            lines.extend_from_slice(row(y));
            continue;
        }
        let (row, above, step) = (row(y), y.checked_sub(1).map_or(above_band, row), band.layout.channels());
        lines.extend(row[..step].iter().zip(above).map(|(sample, up)| sample.wrapping_sub(*up)));
        let neighbours = row.iter().zip(&above[step..]).zip(above);
        lines.extend(
            (row[step..].iter().zip(neighbours))
                .map(|(sample, ((&left, &up), &corner))| sample.wrapping_sub(paeth(left, up, corner))),
        );
    }
}

/// The neighbour nearest to `left + up - corner`.
fn paeth(left: u8, up: u8, corner: u8) -> u8 {
    let (across, down) = (i16::from(up) - i16::from(corner), i16::from(left) - i16::from(corner));
    let (from_left, from_up, from_corner) = (across.abs(), down.abs(), (across + down).abs());
    let other = if from_up <= from_corner { up } else { corner };
    if from_left <= from_up.min(from_corner) { left } else { other }
}
