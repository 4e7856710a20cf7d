//! Swaps rows and columns in whole tiles. General-purpose transposers spend most of their time on ragged edges.

pub const TILE: usize = 16;

/// Rows that are taken together, so that whole cache lines are written.
const BAND: usize = 4 * TILE;

/// `width`, and the number of rows in `input`, are multiples of [`TILE`].
pub fn transpose(input: &[u8], width: usize, output: &mut [u8], stride: usize) {
    let height = input.len() / width;
    assert!(
        width.is_multiple_of(TILE) && height.is_multiple_of(TILE) && height <= stride && width * stride <= output.len()
    );
    for band in (0..height).step_by(BAND) {
        for x in (0..width).step_by(TILE) {
            for y in (band..height.min(band + BAND)).step_by(TILE) {
                // SAFETY: the assertion keeps every tile inside both buffers.
                unsafe {
                    let tile = std::array::from_fn(|row| {
                        input.as_ptr().add((y + row) * width + x).cast::<[u8; TILE]>().read()
                    });
                    for (row, samples) in transposed(tile).into_iter().enumerate() {
                        output.as_mut_ptr().add((x + row) * stride + y).cast::<[u8; TILE]>().write(samples);
                    }
                }
            }
        }
    }
}

/// Four perfect shuffles of the rows move each bit of a row's number into the column's.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn transposed(tile: [[u8; TILE]; TILE]) -> [[u8; TILE]; TILE] {
    use std::arch::x86_64::{__m128i, _mm_unpackhi_epi8, _mm_unpacklo_epi8};
    let mut rows: [__m128i; TILE] = bytemuck::cast(tile);
    for _ in 0..4 {
        let before = rows;
        for pair in 0..TILE / 2 {
            // SAFETY: every x86-64 has SSE2.
            unsafe {
                rows[2 * pair] = _mm_unpacklo_epi8(before[pair], before[pair + TILE / 2]);
                rows[2 * pair + 1] = _mm_unpackhi_epi8(before[pair], before[pair + TILE / 2]);
            }
        }
    }
    bytemuck::cast(rows)
}

#[cfg(not(target_arch = "x86_64"))]
fn transposed(tile: [[u8; TILE]; TILE]) -> [[u8; TILE]; TILE] {
    std::array::from_fn(|row| std::array::from_fn(|column| tile[column][row]))
}
