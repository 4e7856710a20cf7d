//! Dequantises and transforms blocks with libjpeg-turbo's own routines, so that the samples are the ones that it gives.

use super::blocks::Block;

#[repr(align(32))]
pub struct Quantisers(pub [i16; 64]);

type Transform =
    unsafe extern "C" fn(quantisers: *const i16, coefficients: *const i16, lines: *const *mut u8, column: u32);

unsafe extern "C" {
    fn jsimd_idct_islow_avx2(quantisers: *const i16, coefficients: *const i16, lines: *const *mut u8, column: u32);
    fn jsimd_idct_4x4_sse2(quantisers: *const i16, coefficients: *const i16, lines: *const *mut u8, column: u32);
    fn jsimd_idct_2x2_sse2(quantisers: *const i16, coefficients: *const i16, lines: *const *mut u8, column: u32);
}

unsafe extern "C" fn mean(quantisers: *const i16, coefficients: *const i16, lines: *const *mut u8, column: u32) {
    // SAFETY: as for the other transforms.
    unsafe {
        let level = (i32::from(*coefficients) * i32::from(*quantisers) + 4) >> 3;
        // libjpeg looks at only ten bits, which shows on damaged data.
        *(*lines).add(column as usize) = ((level << 22 >> 22) + 128).clamp(0, 255) as u8;
    }
}

/// `lines` are `side` rows of a plane, and each block becomes `side` by `side` samples: 8, 4, 2 or 1.
#[target_feature(enable = "avx2")]
pub fn write(blocks: &[Block], quantisers: &Quantisers, side: usize, lines: &mut [u8]) {
    let transform: Transform = match side {
        8 => jsimd_idct_islow_avx2,
        4 => jsimd_idct_4x4_sse2,
        2 => jsimd_idct_2x2_sse2,
        _ => mean,
    };
    let (start, stride) = (lines.as_mut_ptr(), lines.len() / side);
    assert!(blocks.len() * side <= stride, "a plane's rows hold whole blocks");
    let lines: [*mut u8; 8] = std::array::from_fn(|line| start.wrapping_add(line * stride));
    for (block, column) in blocks.iter().zip((0..).step_by(side)) {
        // SAFETY: both tables are aligned, and the assertion keeps the block's samples within the plane.
        unsafe { transform(quantisers.0.as_ptr(), block.coefficients.as_ptr(), lines.as_ptr(), column) };
    }
}
