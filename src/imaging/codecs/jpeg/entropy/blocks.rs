//! One block's coefficients, as the scans send them (ITU-T T.81, annexes F and G).

use super::bits::{Bits, signed, top};
use super::codes::{Codes, END_OF_BLOCK, SIXTEEN_ZEROS};
use super::scans::{Band, Member};

/// The place in the block of each coefficient in zigzag order. Past the end it is a spare one.
const NATURAL_ORDER: [u8; 256] = {
    let (mut order, mut index, mut diagonal) = ([64; 256], 0, 0);
    while diagonal < 15 {
        let mut step = 0;
        while step <= diagonal {
            let row = if diagonal % 2 == 0 { diagonal - step } else { step };
            if row < 8 && diagonal - row < 8 {
                order[index] = row * 8 + diagonal - row;
                index += 1;
            }
            step += 1;
        }
        diagonal += 1;
    }
    order
};

#[derive(Clone, Copy)]
#[repr(C, align(32))]
pub struct Block {
    pub coefficients: [i16; 65],
    /// A bit for each AC coefficient that is not zero, in zigzag order. Refining needs only to count these.
    nonzero: u64,
}

impl Block {
    pub const EMPTY: Self = Self { coefficients: [0; 65], nonzero: 0 };

    #[inline(always)]
    fn at(&mut self, zigzag: u32) -> &mut i16 {
        // SAFETY: no place in the table is above 64.
        unsafe { self.coefficients.get_unchecked_mut(usize::from(NATURAL_ORDER[usize::from(zigzag as u8)])) }
    }

    #[inline(always)]
    pub fn read_dc(&mut self, bits: &mut Bits, member: &mut Member, band: &Band) -> Option<()> {
        if band.refines {
            self.coefficients[0] |= (bits.take(1) << band.low_bit) as i16;
            return Some(());
        }
        let word = bits.peek();
        let (length, size) = member.dc_codes.find(word).filter(|&(_, size)| size < 16)?;
        bits.skip(length + size);
        member.previous_dc = member.previous_dc.wrapping_add(signed(word << length, size));
        self.coefficients[0] = (member.previous_dc << band.low_bit) as i16;
        Some(())
    }

    /// In a sequential scan, just after the DC.
    #[inline(always)]
    pub fn read_all_ac(&mut self, bits: &mut Bits, codes: &Codes) -> Option<()> {
        let mut place = 0;
        while place < 63 {
            let found = codes.find_coefficient(bits)?;
            bits.skip(found.length.into());
            place += u32::from(found.zeros_before) + 1;
            *self.at(place) = found.value;
        }
        (place == 63 || place > END_OF_BLOCK.into()).then_some(())
    }

    #[inline(always)]
    pub fn read_ac(&mut self, bits: &mut Bits, codes: &Codes, band: &Band, empty_run: &mut u32) -> Option<()> {
        let mut next = band.first;
        while *empty_run == 0 && next <= band.last {
            let word = bits.peek();
            let (length, symbol) = codes.find(word)?;
            let (zeros, size) = (symbol >> 4, symbol & 15);
            next += zeros;
            if size != 0 {
                if next > band.last {
                    return None;
                }
                bits.skip(length + size);
                *self.at(next) = (signed(word << length, size) << band.low_bit) as i16;
                self.nonzero |= 1 << next;
            } else if zeros == SIXTEEN_ZEROS {
                bits.skip(length);
            } else {
                bits.skip(length + zeros);
                *empty_run = (1 << zeros) + top(word << length, zeros) as u32;
            }
            next += 1;
        }
        *empty_run = empty_run.saturating_sub(1);
        Some(())
    }

    /// New coefficients are placed by counting zeros. Each old one that is passed on the way has a correction bit.
    #[inline(always)]
    pub fn refine_ac(&mut self, bits: &mut Bits, codes: &Codes, band: &Band, empty_run: &mut u32) -> Option<()> {
        let step = 1_i16 << band.low_bit;
        let mut ahead = (u64::MAX << band.first) & (u64::MAX >> (63 - band.last));
        let mut old = self.nonzero & ahead;
        let mut corrections = 0_u64;
        while *empty_run == 0 && ahead != 0 {
            let word = bits.peek();
            let (length, symbol) = codes.find(word)?;
            let (zeros, size) = (symbol >> 4, symbol & 15);
            if size == 0 && zeros != SIXTEEN_ZEROS {
                bits.skip(length + zeros);
                *empty_run = (1 << zeros) + top(word << length, zeros) as u32;
                break;
            }
            let candidates = without_lowest(ahead & !old, zeros);
            if candidates == 0 || size > 1 {
                return None;
            }
            let place = candidates.trailing_zeros();
            let passed = (old & ahead & !(u64::MAX << place)).count_ones();
            bits.skip(length + size);
            corrections = corrections << passed | bits.take(passed);
            let is_positive = top(word << length, 1) as i16;
            *self.at(place) = (2 * is_positive - 1) * step * size as i16;
            self.nonzero |= u64::from(size) << place;
            ahead &= !1 << place;
        }
        *empty_run = empty_run.saturating_sub(1);

        let passed = (old & ahead).count_ones();
        corrections = corrections << passed | bits.take(passed);
        corrections = (corrections << 1) << (63 - old.count_ones());
        while corrections != 0 {
            let coefficient = self.at(old.trailing_zeros());
            *coefficient =
                coefficient.wrapping_add((corrections >> 63) as i16 * if *coefficient < 0 { -step } else { step });
            (corrections, old) = (corrections << 1, old & (old - 1));
        }
        Some(())
    }
}

/// Most counts are small, and too random for a branch to be predicted.
#[inline(always)]
fn without_lowest(mut set: u64, count: u32) -> u64 {
    for cleared in 0..3 {
        set &= set.wrapping_sub((cleared < count).into());
    }
    (3..count).fold(set, |set, _| set & set.wrapping_sub(1))
}
