use std::io::Cursor;

use png::{AnimationControl, BlendOp, DisposeOp, Reader, Transformations};

use super::screen::{Disposal, Patch, Sequence};
use crate::error::Result;
use crate::geometry::Size;
use crate::imaging::codecs::planes::with_gray_as_srgb;
use crate::imaging::format::Format;
use crate::imaging::header::Header;
use crate::imaging::raster::{Layout, Pixels};

pub struct Frames<'a> {
    reader: Reader<Cursor<&'a [u8]>>,
    header: &'a Header,
    control: AnimationControl,
    played: u32,
}

impl<'a> Frames<'a> {
    pub fn open(bytes: &'a [u8], header: &'a Header) -> Result<Self> {
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_ignore_text_chunk(true);
        decoder.set_ignore_iccp_chunk(true);
        decoder.set_transformations(Transformations::EXPAND | Transformations::STRIP_16);
        let reader = decoder.read_info().map_err(|error| Format::Png.damaged(error))?;
        let control = reader.info().animation_control.ok_or_else(|| Format::Png.damaged("its frames come too late"))?;
        Ok(Self { reader, header, control, played: 0 })
    }

    fn read(&mut self) -> Result<Pixels> {
        let layout = Layout::with_channels(self.reader.output_color_type().0.samples());
        let screen_row = self.header.size.width as usize * layout.channels();
        let mut buffer = vec![0; screen_row * self.header.size.height as usize];
        let damaged = |error| Format::Png.damaged(format_args!("frame {}: {error}", self.played));
        let frame = self.reader.next_frame(&mut buffer).map_err(damaged)?;
        // The decoder lays an interlaced frame's rows as far apart as the screen's.
        let stride = if self.reader.info().interlaced { screen_row } else { frame.line_size };
        let rows: Vec<_> = buffer.chunks(stride).take(frame.height as usize).map(|it| &it[..frame.line_size]).collect();
        Ok(Pixels { size: Size::new(frame.width, frame.height), layout, samples: rows.concat() })
    }
}

impl Sequence for Frames<'_> {
    fn count(&self) -> u64 {
        self.control.num_frames.into()
    }

    fn next(&mut self) -> Result<Option<Patch>> {
        if self.played == self.control.num_frames {
            return Ok(None);
        }
        self.played += 1;
        // A first picture without a frame's record is only for viewers that cannot animate.
        if self.reader.info().frame_control.is_none() {
            self.read()?;
        }
        let pixels = with_gray_as_srgb(self.read()?, self.header).into_rgba();
        let frame = self.reader.info().frame_control.ok_or_else(|| Format::Png.damaged("a frame has no record"))?;
        let per_second = if frame.delay_den == 0 { 100 } else { frame.delay_den.into() };
        Ok(Some(Patch {
            left: frame.x_offset,
            top: frame.y_offset,
            pixels,
            blends: frame.blend_op == BlendOp::Over,
            disposal: match frame.dispose_op {
                DisposeOp::None => Disposal::Keep,
                DisposeOp::Background => Disposal::Clear,
                DisposeOp::Previous => Disposal::Restore,
            },
            milliseconds: (u32::from(frame.delay_num) * 1000 + per_second / 2) / per_second,
        }))
    }

    fn plays(&self) -> u32 {
        self.control.num_plays
    }
}
