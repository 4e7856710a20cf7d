//! What a JPEG leaves of some pixels, for comparing other formats with.

use std::ffi::{c_int, c_ulong};

use mozjpeg_sys::{
    J_COLOR_SPACE, JCP_FASTEST, JINT_COMPRESS_PROFILE, jpeg_c_set_int_param, jpeg_finish_compress, jpeg_mem_dest,
    jpeg_read_header, jpeg_read_scanlines, jpeg_set_defaults, jpeg_set_quality, jpeg_start_compress,
    jpeg_start_decompress, jpeg_write_scanlines,
};

use super::libjpeg::{Compressor, Decompressor, catching};
use super::takes_half_chroma;
use crate::error::Result;
use crate::imaging::format::Format;
use crate::imaging::output::Encoding;
use crate::imaging::raster::{Layout, Pixels};

/// Writes RGB pixels as WordPress's editors do, and reads them back as browsers do.
pub fn round_trip(mut pixels: Pixels, quality: u8) -> Result<Pixels> {
    assert!(pixels.layout == Layout::Rgb, "libjpeg is told of three samples a pixel");
    catching(|| {
        let file = compress(&pixels, quality);
        let (mut jpeg, row_bytes) = (Decompressor::new(&file), pixels.row_bytes());
        // SAFETY: the calls come in libjpeg's order, and the file has the size and the components of the pixels.
        unsafe {
            jpeg_read_header(&mut jpeg.info, 1);
            jpeg_start_decompress(&mut jpeg.info);
            for row in pixels.samples.chunks_exact_mut(row_bytes) {
                jpeg_read_scanlines(&mut jpeg.info, &mut row.as_mut_ptr(), 1);
            }
        }
        pixels
    })
}

fn compress(pixels: &Pixels, quality: u8) -> Vec<u8> {
    let (mut buffer, mut length): (*mut u8, c_ulong) = (std::ptr::null_mut(), 0);
    let lines: Vec<_> = pixels.samples.chunks_exact(pixels.row_bytes()).map(<[u8]>::as_ptr).collect();
    let mut jpeg = Compressor::new();
    let info = &mut jpeg.info;
    (info.image_width, info.image_height) = (pixels.size.width, pixels.size.height);
    (info.input_components, info.in_color_space) = (3, J_COLOR_SPACE::JCS_RGB);
    // SAFETY: the calls come in libjpeg's order, and it leaves its buffer for us to free.
    unsafe {
        jpeg_c_set_int_param(info, JINT_COMPRESS_PROFILE, JCP_FASTEST as c_int);
        jpeg_set_defaults(info);
        jpeg_set_quality(info, quality.into(), 1);
        if !takes_half_chroma(&Encoding::new(Format::Jpeg, quality)) {
            ((*info.comp_info).h_samp_factor, (*info.comp_info).v_samp_factor) = (1, 1);
        }
        jpeg_mem_dest(info, &raw mut buffer, &raw mut length);
        jpeg_start_compress(info, 1);
        jpeg_write_scanlines(info, lines.as_ptr(), lines.len() as u32);
        jpeg_finish_compress(info);
        let file = std::slice::from_raw_parts(buffer, length as usize).to_vec();
        libc::free(buffer.cast());
        file
    }
}
