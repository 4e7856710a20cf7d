//! The container of an animated WebP.

use super::change::Change;
use crate::geometry::Size;
use crate::imaging::codecs::context::Context;

/// The flags of `VP8X`.
const ANIMATION: u8 = 0x02;
const XMP: u8 = 0x04;
const EXIF: u8 = 0x08;
const ALPHA: u8 = 0x10;
const PROFILE: u8 = 0x20;

/// A flag of `ANMF`.
const REPLACES: u8 = 0x02;

const RIFF_BYTES: usize = 12;
const VP8X_BYTES: usize = 18;
const MAX_MILLISECONDS: u32 = 0xFF_FFFF;

pub struct Writer {
    size: Size,
    frames: Vec<u8>,
    /// Where the last frame's time stands in `frames`, and what it is.
    last_time: (usize, u32),
    has_alpha: bool,
}

impl Writer {
    pub fn new(size: Size) -> Self {
        Self { size, frames: Vec::new(), last_time: (0, 0), has_alpha: false }
    }

    /// `still` is the change as a WebP file of its own.
    pub fn add(&mut self, change: &Change, still: &[u8], milliseconds: u32) {
        let chunks = &still[RIFF_BYTES..];
        let bitstream = if chunks.starts_with(b"VP8X") { &chunks[VP8X_BYTES..] } else { chunks };
        let Size { width, height } = change.pixels.size;
        let place = [change.left / 2, change.top / 2, width - 1, height - 1].map(three_bytes).concat();
        let flags = if change.blends { 0 } else { REPLACES };

        self.last_time = (self.frames.len() + 8 + place.len(), 0);
        self.frames.extend(chunk(*b"ANMF", &[&place, &[0, 0, 0, flags][..], bitstream].concat()));
        self.prolong(milliseconds);
        self.has_alpha |= change.pixels.samples.iter().skip(3).step_by(4).any(|&alpha| alpha < 255);
    }

    /// Shows the last frame for longer.
    pub fn prolong(&mut self, milliseconds: u32) {
        let (at, time) = &mut self.last_time;
        *time = (*time + milliseconds).min(MAX_MILLISECONDS);
        self.frames[*at..][..3].copy_from_slice(&three_bytes(*time));
    }

    /// `plays` is 0 for ever.
    pub fn finish(self, plays: u32, context: &Context) -> Vec<u8> {
        let mut flags = ANIMATION | if self.has_alpha { ALPHA } else { 0 };
        let mut optional = |name: [u8; 4], flag: u8, data: Option<&[u8]>| {
            flags |= data.map_or(0, |_| flag);
            data.map(|data| chunk(name, data)).unwrap_or_default()
        };
        let profile = optional(*b"ICCP", PROFILE, context.profile.as_ref().map(|profile| profile.bytes()));
        let exif = optional(*b"EXIF", EXIF, context.metadata.exif.as_deref());
        let xmp = optional(*b"XMP ", XMP, context.metadata.xmp.as_deref());
        let sides = [self.size.width - 1, self.size.height - 1].map(three_bytes).concat();
        let features = chunk(*b"VP8X", &[&[flags, 0, 0, 0], &sides[..]].concat());
        // A clear background, and then the count.
        let playing = chunk(*b"ANIM", &[&[0; 4][..], &u16::try_from(plays).unwrap_or(u16::MAX).to_le_bytes()].concat());

        let body = [b"WEBP".to_vec(), features, profile, playing, self.frames, exif, xmp].concat();
        chunk(*b"RIFF", &body)
    }
}

fn chunk(name: [u8; 4], data: &[u8]) -> Vec<u8> {
    [&name, &(data.len() as u32).to_le_bytes(), data, &[0][..data.len() % 2]].concat()
}

fn three_bytes(number: u32) -> [u8; 3] {
    let [low, middle, high, _] = number.to_le_bytes();
    [low, middle, high]
}
