//! Reads a scan's bits through a register that is topped up without a branch.

/// Zeros after the data, so that a whole word can be loaded anywhere within it.
pub const PADDING: usize = 16;

pub struct Bits<'a> {
    /// Without byte stuffing, and with [`PADDING`].
    data: &'a [u8],
    next_byte: usize,
    /// The next bits, from the top.
    word: u64,
    available: u32,
}

impl<'a> Bits<'a> {
    /// `position` is in bits.
    #[inline(always)]
    pub fn new(data: &'a [u8], position: usize) -> Self {
        let mut bits = Self { data, next_byte: position / 8, word: 0, available: 0 };
        bits.take(position as u32 % 8);
        bits
    }

    /// `None` if more was read than there is.
    #[inline(always)]
    pub fn position(&self) -> Option<usize> {
        Some(self.next_byte * 8 - self.available as usize)
            .filter(|&position| position <= (self.data.len() - PADDING) * 8)
    }

    /// Fails unless that only skips the bits that fill up a byte.
    #[inline(always)]
    pub fn restart_at(&mut self, byte: usize) -> Option<()> {
        let is_in_step = self.position()?.div_ceil(8) == byte;
        *self = Self::new(self.data, byte * 8);
        is_in_step.then_some(())
    }

    /// At least the next 56 bits, from the top.
    #[inline(always)]
    pub fn peek(&mut self) -> u64 {
        let fresh = self.data.get(self.next_byte..self.next_byte + 8).and_then(|bytes| bytes.try_into().ok());
        self.word |= fresh.map_or(0, u64::from_be_bytes) >> self.available;
        self.next_byte += (63 - self.available as usize) / 8;
        self.available |= 56;
        self.word
    }

    /// What is left of the last `peek`.
    #[inline(always)]
    pub fn rest(&self) -> u64 {
        self.word
    }

    /// No more than the last `peek` gave.
    #[inline(always)]
    pub fn skip(&mut self, count: u32) {
        self.word <<= count;
        self.available -= count;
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

/// JPEG's signed numbers: `size` bits, of which a leading zero means negative.
#[inline(always)]
pub fn signed(word: u64, size: u32) -> i32 {
    let is_positive = (word >> 63) as i32;
    top(word, size) as i32 - ((is_positive - 1) & ((1 << size) - 1))
}
