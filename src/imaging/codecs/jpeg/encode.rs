//! Encodes strips as pictures of their own, on any thread, and joins them with restart markers.

use std::ffi::{c_int, c_ulong};
use std::ops::Range;
use std::sync::Arc;

use mozjpeg_sys::{
    J_COLOR_SPACE, JCP_FASTEST, JINT_COMPRESS_PROFILE, jpeg_c_set_int_param, jpeg_compress_struct,
    jpeg_finish_compress, jpeg_mem_dest, jpeg_set_defaults, jpeg_set_quality, jpeg_simple_progression,
    jpeg_start_compress, jpeg_write_icc_profile, jpeg_write_marker, jpeg_write_raw_data, jpeg_write_scanlines,
};

use super::libjpeg::{Compressor, catching};
use super::segments::{EXIF, PHOTOSHOP, START_OF_SCAN, XMP};
use crate::error::Result;
use crate::imaging::codecs::context::{Context, Slot};
use crate::imaging::output::Encoding;
use crate::imaging::raster::{Frame, Model, STRIP_ROWS};
use crate::imaging::schedule::Schedule;

const MAX_SEGMENT_BYTES: usize = 65_533;
const FIRST_RESTART: u8 = 0xD0;

/// GD and ImageMagick draw the line at the same quality.
pub fn takes_half_chroma(encoding: &Encoding) -> bool {
    encoding.quality < 90
}

struct Encoder<'a> {
    frame: Frame,
    encoding: Encoding,
    context: Context<'a>,
    strip_rows: u32,
    strips: Vec<Slot>,
}

pub fn encode<'a>(frame: Frame, encoding: Encoding, context: Context<'a>, slot: &'a Slot, schedule: &mut Schedule<'a>) {
    let fits_restart_interval = frame.size.width.div_ceil(8) * (STRIP_ROWS / 8) <= u16::MAX.into();
    let strip_rows = if fits_restart_interval && !encoding.progressive { STRIP_ROWS } else { frame.size.height };
    let strips = (0..frame.size.height.div_ceil(strip_rows)).map(|_| Slot::new()).collect();
    let encoder = Arc::new(Encoder { frame, encoding, context, strip_rows, strips });
    for strip in 0..encoder.strips.len() {
        let (awaited, encoder) = (encoder.clone(), encoder.clone());
        schedule.add(
            move || awaited.frame.has_rows(&awaited.rows_of(strip)),
            move |_| {
                encoder.strips[strip].get_or_init(|| catching(|| encoder.encode_strip(strip)));
                Ok(())
            },
        );
    }
    let awaited = encoder.clone();
    schedule.add(
        move || awaited.strips.iter().rev().all(|strip| strip.get().is_some()),
        move |_| {
            slot.get_or_init(|| encoder.join());
            Ok(())
        },
    );
}

impl Encoder<'_> {
    fn rows_of(&self, strip: usize) -> Range<u32> {
        let top = strip as u32 * self.strip_rows;
        top..(top + self.strip_rows).min(self.frame.size.height)
    }

    fn mcu_side(&self) -> u32 {
        if self.frame.model != Model::Gray && takes_half_chroma(&self.encoding) { 16 } else { 8 }
    }

    fn encode_strip(&self, strip: usize) -> Vec<u8> {
        let rows = self.rows_of(strip);
        let (mut buffer, mut length): (*mut u8, c_ulong) = (std::ptr::null_mut(), 0);
        let mut jpeg = Compressor::new();
        let info = &mut jpeg.info;
        // SAFETY: the calls come in libjpeg's order, and it leaves its buffer for us to free.
        unsafe {
            self.configure(info, rows.len() as u32);
            jpeg_mem_dest(info, &raw mut buffer, &raw mut length);
            jpeg_start_compress(info, 1);
            if strip == 0 {
                self.write_metadata(info);
            }
            if info.raw_data_in == 0 {
                self.write_pixels(info, rows)
            } else {
                self.write_planes(info, rows)
            }
            jpeg_finish_compress(info);
            let bytes = std::slice::from_raw_parts(buffer, length as usize).to_vec();
            libc::free(buffer.cast());
            bytes
        }
    }

    unsafe fn configure(&self, info: &mut jpeg_compress_struct, height: u32) {
        let Frame { size, model, .. } = self.frame;
        (info.image_width, info.image_height, info.input_components) = (size.width, height, model.channels() as c_int);
        info.in_color_space = match model {
            Model::Gray => J_COLOR_SPACE::JCS_GRAYSCALE,
            Model::YCbCr => J_COLOR_SPACE::JCS_YCbCr,
            Model::Rgb => J_COLOR_SPACE::JCS_RGB,
        };
        // SAFETY: a new compressor; the defaults allocate its components.
        unsafe {
            jpeg_c_set_int_param(info, JINT_COMPRESS_PROFILE, JCP_FASTEST as c_int);
            jpeg_set_defaults(info);
            jpeg_set_quality(info, self.encoding.quality.into(), 1);
            let (luma, sampling) = (&mut *info.comp_info, (self.mcu_side() / 8) as c_int);
            (luma.h_samp_factor, luma.v_samp_factor) = (sampling, sampling);
            if self.encoding.progressive {
                jpeg_simple_progression(info);
            }
        }
        info.raw_data_in = (model != Model::Rgb && !self.frame.has_alpha()).into();
        if self.strips.len() > 1 {
            info.restart_interval = size.width.div_ceil(self.mcu_side()) * (self.strip_rows / self.mcu_side());
        }
    }

    unsafe fn write_metadata(&self, info: &mut jpeg_compress_struct) {
        let metadata = &self.context.metadata;
        let blocks = [(EXIF, &metadata.exif), (XMP, &metadata.xmp), (PHOTOSHOP, &metadata.photoshop)];
        for ((marker, prefix), block) in blocks {
            let segment = block.as_ref().map(|block| [prefix, block].concat());
            if let Some(segment) = segment.filter(|segment| segment.len() <= MAX_SEGMENT_BYTES) {
                // SAFETY: compression has started and no row is written yet.
                unsafe { jpeg_write_marker(info, marker.into(), segment.as_ptr(), segment.len() as u32) };
            }
        }
        if let Some(profile) = &self.context.profile {
            // SAFETY: as above.
            unsafe { jpeg_write_icc_profile(info, profile.bytes().as_ptr(), profile.bytes().len() as u32) };
        }
    }

    unsafe fn write_planes(&self, info: &mut jpeg_compress_struct, rows: Range<u32>) {
        let side = self.mcu_side();
        let mut lines = [[std::ptr::null(); 16]; 3];
        for top in rows.step_by(side as usize) {
            for (channel, (plane, lines)) in self.frame.planes.iter().zip(&mut lines).enumerate() {
                let (top, count) = if channel == 0 { (top, side) } else { (top / side * 8, 8) };
                (top..top + count).zip(lines).for_each(|(y, line)| *line = plane.row(y).as_ptr());
            }
            // SAFETY: a plane's rows are padded to whole blocks.
            unsafe { jpeg_write_raw_data(info, lines.each_ref().map(|lines| lines.as_ptr()).as_ptr(), side) };
        }
    }

    unsafe fn write_pixels(&self, info: &mut jpeg_compress_struct, rows: Range<u32>) {
        let pixels = self.frame.pixels(rows).into_opaque();
        let lines: Vec<_> = pixels.samples.chunks_exact(pixels.row_bytes()).map(<[u8]>::as_ptr).collect();
        // SAFETY: the lines have the configured width and components.
        unsafe { jpeg_write_scanlines(info, lines.as_ptr(), lines.len() as u32) };
    }

    /// The first strip's headers with the whole height, then the scan of each strip.
    fn join(&self) -> Result<Vec<u8>> {
        let mut file = Vec::new();
        for (index, strip) in self.strips.iter().filter_map(Slot::get).enumerate() {
            let strip = strip.as_ref().map_err(Clone::clone)?;
            let (frame_header, scan) = find_frame_and_scan(strip);
            if index == 0 {
                file.extend_from_slice(strip);
                file[frame_header + 5..][..2].copy_from_slice(&(self.frame.size.height as u16).to_be_bytes());
            } else {
                // The marker that ended the file so far becomes a restart.
                *file.last_mut().expect("the first strip is there") = FIRST_RESTART + ((index - 1) % 8) as u8;
                file.extend_from_slice(&strip[scan..]);
            }
        }
        Ok(file)
    }
}

/// The offsets of the frame header and of the first entropy-coded byte, in a file that libjpeg wrote.
fn find_frame_and_scan(file: &[u8]) -> (usize, usize) {
    let (mut at, mut frame_header) = (2, 0);
    loop {
        let next = at + 2 + usize::from(u16::from_be_bytes([file[at + 2], file[at + 3]]));
        match file[at + 1] {
            0xC0..=0xC2 => frame_header = at,
            START_OF_SCAN => return (frame_header, next),
            _ => {}
        }
        at = next;
    }
}
