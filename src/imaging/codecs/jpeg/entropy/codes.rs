//! Huffman tables.

use super::bits::{Bits, signed};

/// Codes up to this long are found by one look.
const QUICK_BITS: u32 = 11;

/// With a size of 0, any shorter run ends the band instead.
pub const SIXTEEN_ZEROS: u32 = 15;

/// A run that no block has room for.
pub const END_OF_BLOCK: u8 = 128;

/// A code of a sequential scan together with the number that follows it.
#[derive(Clone, Copy, Default)]
#[repr(C, align(4))]
pub struct Coefficient {
    /// Of both. It is 0 in the table where they do not fit.
    pub length: u8,
    pub zeros_before: u8,
    pub value: i16,
}

pub struct Codes {
    /// Length and symbol by the first [`QUICK_BITS`], or a length of 0 for a longer code.
    quick: [(u8, u8); 1 << QUICK_BITS],
    coefficients: [Coefficient; 1 << QUICK_BITS],
    /// The longer codes in rising order: the first 16 bits that no longer match, the length and the symbol.
    long: Vec<(u32, u8, u8)>,
}

impl Codes {
    /// From the number of codes of each length, 1 to 16, and their symbols.
    pub fn new(counts: &[u8], symbols: &[u8]) -> Option<Self> {
        let mut codes = Self { quick: [(0, 0); _], coefficients: [Coefficient::default(); _], long: Vec::new() };
        let lengths = (1..=16).zip(counts).flat_map(|(length, &count)| std::iter::repeat_n(length, count.into()));
        let mut start = 0_u32;
        for (length, &symbol) in lengths.zip(symbols) {
            let end = start + (1 << (16 - length));
            // The code of all ones is reserved.
            if end >= 1 << 16 {
                return None;
            }
            if u32::from(length) > QUICK_BITS {
                codes.long.push((end, length, symbol));
            } else {
                for index in (start >> (16 - QUICK_BITS)) as usize..(end >> (16 - QUICK_BITS)) as usize {
                    let whole = coefficient((index as u64) << (64 - QUICK_BITS), length.into(), symbol.into());
                    codes.quick[index] = (length, symbol);
                    codes.coefficients[index] =
                        if u32::from(whole.length) <= QUICK_BITS { whole } else { Coefficient::default() };
                }
            }
            start = end;
        }
        Some(codes)
    }

    /// The length and symbol of the code that `word` starts with.
    #[inline(always)]
    pub fn find(&self, word: u64) -> Option<(u32, u32)> {
        let (length, symbol) = match self.quick[(word >> (64 - QUICK_BITS)) as usize] {
            (0, _) => self.find_long((word >> 48) as u32)?,
            found => found,
        };
        Some((length.into(), symbol.into()))
    }

    /// The last code has left enough bits for the quick look, which thus need not wait for the refill.
    #[inline(always)]
    pub fn find_coefficient(&self, bits: &mut Bits) -> Option<Coefficient> {
        let (rest, word) = (bits.rest(), bits.peek());
        match self.coefficients[(rest >> (64 - QUICK_BITS)) as usize] {
            Coefficient { length: 0, .. } => self.find(word).map(|(length, symbol)| coefficient(word, length, symbol)),
            found => Some(found),
        }
    }

    #[inline(always)]
    fn find_long(&self, bits: u32) -> Option<(u8, u8)> {
        self.long.iter().find(|&&(end, ..)| bits < end).map(|&(_, length, symbol)| (length, symbol))
    }
}

#[inline(always)]
fn coefficient(word: u64, length: u32, symbol: u32) -> Coefficient {
    let (zeros, size) = (symbol >> 4, symbol & 15);
    Coefficient {
        length: (length + size) as u8,
        zeros_before: if size == 0 && zeros != SIXTEEN_ZEROS { END_OF_BLOCK } else { zeros as u8 },
        value: signed(word << length, size) as i16,
    }
}
