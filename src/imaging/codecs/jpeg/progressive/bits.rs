//! Reads Huffman codes and raw bits from a scan.

/// Zeros after the data, so that a whole word can be loaded at any position within it.
pub const PADDING: usize = 8;

/// Codes up to this long are found by one look.
const QUICK_BITS: u32 = 10;

pub struct Bits<'a> {
    /// Without byte stuffing, and with [`PADDING`].
    data: &'a [u8],
    position: usize,
}

impl<'a> Bits<'a> {
    pub fn new(data: &'a [u8], position: usize) -> Self {
        Self { data, position }
    }

    /// `None` if more was read than there is.
    pub fn position(&self) -> Option<usize> {
        (self.position <= (self.data.len() - PADDING) * 8).then_some(self.position)
    }

    /// At least the next 57 bits, from the top.
    #[inline(always)]
    pub fn peek(&self) -> u64 {
        let word = self.data.get(self.position / 8..self.position / 8 + 8).and_then(|bytes| bytes.try_into().ok());
        word.map_or(0, u64::from_be_bytes) << (self.position % 8)
    }

    #[inline(always)]
    pub fn skip(&mut self, count: u32) {
        self.position += count as usize;
    }

    /// Up to 63 bits.
    #[inline(always)]
    pub fn take(&mut self, count: u32) -> u64 {
        if count > 56 {
            return self.take_few(32) << (count - 32) | self.take_few(count - 32);
        }
        self.take_few(count)
    }

    #[inline(always)]
    fn take_few(&mut self, count: u32) -> u64 {
        let value = top(self.peek(), count);
        self.skip(count);
        value
    }
}

/// The first `count` bits of a word, which may be none.
#[inline(always)]
pub fn top(word: u64, count: u32) -> u64 {
    (word >> 1) >> (63 - count)
}

#[derive(Clone)]
pub struct Codes {
    /// Length and symbol by the first [`QUICK_BITS`], or a length of 0 for a longer code.
    quick: Box<[(u8, u8); 1 << QUICK_BITS]>,
    /// The longer codes in rising order: the first 16 bits that no longer match, the length and the symbol.
    long: Vec<(u32, u8, u8)>,
}

impl Codes {
    /// From the number of codes of each length, 1 to 16, and their symbols.
    pub fn new(counts: &[u8], symbols: &[u8]) -> Option<Self> {
        let mut codes = Self { quick: Box::new([(0, 0); 1 << QUICK_BITS]), long: Vec::new() };
        let lengths = (1..=16).zip(counts).flat_map(|(length, &count)| std::iter::repeat_n(length, count.into()));
        let mut start = 0_u32;
        for (length, &symbol) in lengths.zip(symbols) {
            let end = start + (1 << (16 - length));
            // The code of all ones is reserved.
            if end >= 1 << 16 {
                return None;
            }
            if u32::from(length) <= QUICK_BITS {
                codes.quick[(start >> (16 - QUICK_BITS)) as usize..(end >> (16 - QUICK_BITS)) as usize]
                    .fill((length, symbol));
            } else {
                codes.long.push((end, length, symbol));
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

    #[cold]
    fn find_long(&self, bits: u32) -> Option<(u8, u8)> {
        self.long.iter().find(|&&(end, ..)| bits < end).map(|&(_, length, symbol)| (length, symbol))
    }
}
