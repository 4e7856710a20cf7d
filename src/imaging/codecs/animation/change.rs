//! The part of a frame that has to be encoded: what differs from the frame before.
//!
//! libwebp's own animation encoder lets small differences pass, which add up to stains in a slow fade.

use crate::geometry::Size;
use crate::imaging::codecs::webp::Mode;
use crate::imaging::raster::{Layout, Pixels};

/// The lossy encoder saves bytes only on whole clear blocks of this side.
const BLOCK: usize = 8;

pub struct Change {
    /// Both are even, as WebP requires.
    pub left: u32,
    pub top: u32,
    pub pixels: Pixels,
    /// Its clear pixels leave the frame before as it was. Otherwise they clear it.
    pub blends: bool,
}

impl Change {
    /// Both are RGBA. `None` if they are equal.
    pub fn between(before: Option<&Pixels>, now: &Pixels, mode: Mode) -> Option<Self> {
        let Some(before) = before else { return Some(Self { left: 0, top: 0, pixels: now.clone(), blends: false }) };
        let (mut left, mut top, mut right, mut bottom) = (usize::MAX, usize::MAX, 0, 0);
        for (y, (old, new)) in rows(before).zip(rows(now)).enumerate().filter(|(_, (old, new))| old != new) {
            let differences = || old.iter().zip(new).map(|(old, new)| old != new);
            left = left.min(differences().position(|differs| differs)? & !1);
            right = right.max(differences().rposition(|differs| differs)? + 1);
            (top, bottom) = (top.min(y & !1), y + 1);
        }
        let size = Size::new(right.checked_sub(left)? as u32, (bottom - top) as u32);
        let cut = |pixels| {
            let rows: Vec<_> = rows(pixels).take(bottom).skip(top).map(|row| &row[left..right]).collect();
            rows.concat()
        };
        let mut part = cut(now);
        let side = if matches!(mode, Mode::Lossless) { 1 } else { BLOCK };
        let blends = clear_unchanged(&mut part, &cut(before), right - left, side);
        let pixels = Pixels { size, layout: Layout::Rgba, samples: part.into_flattened() };
        Some(Self { left: left as u32, top: top as u32, pixels, blends })
    }
}

fn rows(pixels: &Pixels) -> impl Iterator<Item = &[[u8; 4]]> {
    pixels.samples.as_chunks().0.chunks_exact(pixels.size.width as usize)
}

/// Makes clear each square of `side` in which nothing changed. It declines, and says so, if a pixel that remains is
/// not opaque, since the frame before would show through it.
fn clear_unchanged(now: &mut [[u8; 4]], before: &[[u8; 4]], width: usize, side: usize) -> bool {
    // The squares straddle the encoder's blocks, so that the colour it gives a clear block bleeds into nothing visible.
    let along = |at: usize| (at + side / 2) / side;
    let (across, down) = (along(width) + 1, along(now.len() / width) + 1);
    let columns: Vec<_> = (0..width).map(along).collect();
    let squares = || (0..).flat_map(|y| columns.iter().map(move |column| along(y) * across + column));

    let mut has_changed = vec![false; across * down];
    now.iter().zip(before).zip(squares()).for_each(|((new, old), square)| has_changed[square] |= new != old);
    if now.iter().zip(squares()).any(|(pixel, square)| has_changed[square] && pixel[3] < 255) {
        return false;
    }
    now.iter_mut().zip(squares()).filter(|(_, square)| !has_changed[*square]).for_each(|(pixel, _)| pixel[3] = 0);
    true
}
