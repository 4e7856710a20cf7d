use gif::{Decoder, DisposalMethod, Repeat};

use super::screen::{Disposal, Patch, Sequence};
use crate::error::Result;
use crate::geometry::Size;
use crate::imaging::codecs::gif::options;
use crate::imaging::format::Format;
use crate::imaging::raster::{Layout, Pixels};

pub struct Frames<'a> {
    decoder: Decoder<&'a [u8]>,
    count: u64,
    played: u64,
    repeat: Repeat,
}

impl<'a> Frames<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let damaged = |error| Format::Gif.damaged(error);
        let mut skipping = options();
        skipping.skip_frame_decoding(true);
        let (mut scan, mut count) = (skipping.read_info(bytes).map_err(damaged)?, 0);
        let screen = (u32::from(scan.width()), u32::from(scan.height()));
        loop {
            let frame = match scan.next_frame_info() {
                Ok(Some(frame)) => frame,
                // Many files lack their last byte. One that ends within a frame fails when that is decoded.
                Ok(None) | Err(gif::DecodingError::UnexpectedEof) => break,
                Err(error) => return Err(damaged(error)),
            };
            // Browsers enlarge the screen for the first frame, and cut off the others. Twice the screen bounds the memory.
            let [left, top, width, height] = [frame.left, frame.top, frame.width, frame.height].map(u32::from);
            let (right, bottom, room) = if count == 0 { (left + width, top + height, 1) } else { (width, height, 2) };
            if right > room * screen.0 || bottom > room * screen.1 {
                return Err(Format::Gif.damaged(format_args!("frame {} is larger than the screen", count + 1)));
            }
            count += 1;
        }
        Ok(Self { decoder: options().read_info(bytes).map_err(damaged)?, count, played: 0, repeat: scan.repeat() })
    }
}

impl Sequence for Frames<'_> {
    fn count(&self) -> u64 {
        self.count
    }

    fn next(&mut self) -> Result<Option<Patch>> {
        if self.played == self.count {
            return Ok(None);
        }
        self.played += 1;
        let damaged = |error| Format::Gif.damaged(format_args!("frame {}: {error}", self.played));
        let Some(frame) = self.decoder.next_frame_info().map_err(damaged)? else { return Ok(None) };
        let size = Size::new(frame.width.into(), frame.height.into());
        let mut patch = Patch {
            left: frame.left.into(),
            top: frame.top.into(),
            pixels: Pixels { size, layout: Layout::Rgba, samples: vec![0; size.area() as usize * 4] },
            blends: true,
            disposal: match frame.dispose {
                DisposalMethod::Any | DisposalMethod::Keep => Disposal::Keep,
                DisposalMethod::Background => Disposal::Clear,
                DisposalMethod::Previous => Disposal::Restore,
            },
            milliseconds: u32::from(frame.delay) * 10,
        };
        if size.area() > 0 {
            self.decoder.read_into_buffer(&mut patch.pixels.samples).map_err(damaged)?;
        }
        Ok(Some(patch))
    }

    /// A GIF counts the repeats after the first time.
    fn plays(&self) -> u32 {
        match self.repeat {
            Repeat::Infinite => 0,
            Repeat::Finite(repeats) => u32::from(repeats) + 1,
        }
    }
}
