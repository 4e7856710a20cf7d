use std::sync::Arc;

use mozjpeg_sys::{
    J_COLOR_SPACE, jpeg_calc_output_dimensions, jpeg_component_info, jpeg_read_header, jpeg_read_raw_data,
    jpeg_read_scanlines, jpeg_start_decompress,
};

use super::entropy;
use super::libjpeg::{Decompressor, block_side, catching};
use crate::error::Result;
use crate::geometry::{Region, Size};
use crate::imaging::codecs::planes::into_planes;
use crate::imaging::color::{self, Profile};
use crate::imaging::format::Format;
use crate::imaging::header::Header;
use crate::imaging::raster::{Decoded, Draft, Layout, Model, Pixels, Plane};
use crate::imaging::schedule::{Announce, Schedule};

/// libjpeg hands over one row of MCUs at a time.
const MCU_ROWS_PER_STRIP: u32 = 8;

/// The decoder's own reduction is nearly a box filter. It is used only so far that ours still halves the result.
pub fn decoder_shrink(least_shrink: f64) -> u32 {
    [8, 4, 2].into_iter().find(|&shrink| f64::from(2 * shrink) <= least_shrink).unwrap_or(1)
}

pub fn decode<'a>(bytes: &'a [u8], header: &Header, least_shrink: f64, schedule: &mut Schedule<'a>) -> Result<Decoded> {
    let mut jpeg = catching(|| {
        let mut jpeg = Decompressor::new(bytes);
        // SAFETY: a new decompressor.
        unsafe { jpeg_read_header(&mut jpeg.info, 1) };
        jpeg
    })?;
    let icc = header.icc.as_deref();
    let (model, profile) = match jpeg.info.jpeg_color_space {
        J_COLOR_SPACE::JCS_YCbCr => (Model::YCbCr, icc.and_then(Profile::unless_srgb)),
        J_COLOR_SPACE::JCS_GRAYSCALE if icc.is_none() => (Model::Gray, None),
        _ => return decode_interleaved(&mut jpeg, header),
    };

    let shrink = decoder_shrink(least_shrink);
    (jpeg.info.scale_num, jpeg.info.scale_denom, jpeg.info.raw_data_out) = (1, shrink, 1);
    // SAFETY: the header is read.
    catching(|| unsafe { jpeg_calc_output_dimensions(&mut jpeg.info) })?;
    let planes: Vec<_> = jpeg.components().iter().map(|component| Arc::new(plane_for(component, &jpeg))).collect();
    let decoded = Decoded::from_planes(header.size, model, shrink, &planes, profile);
    schedule.add(|| true, move |announce| catching(|| fill_planes(bytes, &mut jpeg, &planes, announce)));
    Ok(decoded)
}

fn rows_per_mcu(component: &jpeg_component_info) -> u32 {
    component.v_samp_factor as u32 * block_side(component)
}

fn plane_for(component: &jpeg_component_info, jpeg: &Decompressor) -> Plane {
    let axis = |pixels: u32, sampling: i32, max_sampling: i32| {
        let (samples_per_mcu, pixels_per_mcu) = (sampling as u32 * block_side(component), max_sampling as u32 * 8);
        let samples = (pixels * samples_per_mcu).div_ceil(pixels_per_mcu);
        (samples, f64::from(samples * pixels_per_mcu) / f64::from(samples_per_mcu))
    };
    let (columns, width) = axis(jpeg.info.image_width, component.h_samp_factor, jpeg.info.max_h_samp_factor);
    let (rows, height) = axis(jpeg.info.image_height, component.v_samp_factor, jpeg.info.max_v_samp_factor);
    let region = Region { x: 0.0, y: 0.0, width, height };
    let plane = Plane::new(Size::new(columns, rows), region, rows_per_mcu(component) * MCU_ROWS_PER_STRIP);
    assert!(
        plane.stride() >= (component.width_in_blocks * block_side(component)) as usize,
        "libjpeg writes whole blocks"
    );
    plane
}

fn fill_planes(bytes: &[u8], jpeg: &mut Decompressor, planes: &[Arc<Plane>], announce: Announce) {
    let mut own = entropy::Decoder::new(bytes, jpeg);
    for strip in 0..planes[0].strip_count() {
        let mut drafts: Vec<_> = planes.iter().map(|plane| plane.draft(strip)).collect();
        own.take_if(|decoder| decoder.read(&mut drafts, MCU_ROWS_PER_STRIP as usize).is_none());
        if own.is_none() {
            read_strip(jpeg, strip as u32, &mut drafts);
        }
        drafts.into_iter().for_each(Draft::finish);
        announce();
    }
}

/// If our own decoder has made the strips before this one, they are read again and overwritten.
fn read_strip(jpeg: &mut Decompressor, strip: u32, drafts: &mut [Draft]) {
    if jpeg.info.output_scanline == 0 {
        // SAFETY: the header is read.
        unsafe { jpeg_start_decompress(&mut jpeg.info) };
    }
    let heights: Vec<usize> = jpeg.components().iter().map(|component| rows_per_mcu(component) as usize).collect();
    let mut rows: Vec<Vec<*mut u8>> = (drafts.iter_mut().zip(&heights))
        .map(|(draft, height)| {
            let stride = draft.len() / (height * MCU_ROWS_PER_STRIP as usize);
            draft.chunks_exact_mut(stride).map(<[u8]>::as_mut_ptr).collect()
        })
        .collect();
    while jpeg.info.output_scanline < jpeg.info.output_height && jpeg.info.output_iMCU_row / MCU_ROWS_PER_STRIP <= strip
    {
        let mcu_row = (jpeg.info.output_iMCU_row % MCU_ROWS_PER_STRIP) as usize;
        let mut targets: Vec<_> =
            rows.iter_mut().zip(&heights).map(|(rows, height)| rows[mcu_row * height..].as_mut_ptr()).collect();
        // SAFETY: each component gets the rows of one MCU, each as wide as its blocks.
        unsafe { jpeg_read_raw_data(&mut jpeg.info, targets.as_mut_ptr(), u32::MAX) };
    }
}

/// RGB, CMYK, YCCK and profiled grey need their colours converted, so they take the plain way.
fn decode_interleaved(jpeg: &mut Decompressor, header: &Header) -> Result<Decoded> {
    let channels = jpeg.components().len();
    if jpeg.info.jpeg_color_space == J_COLOR_SPACE::JCS_UNKNOWN {
        return Err(Format::Jpeg.damaged(format_args!("expected 1, 3 or 4 components, got {channels}")));
    }
    let mut samples = vec![0; header.size.area() as usize * channels];
    // SAFETY: at full scale a scanline is as wide as the picture and has one sample for each component.
    catching(|| unsafe {
        jpeg_start_decompress(&mut jpeg.info);
        for row in samples.chunks_exact_mut(header.size.width as usize * channels) {
            jpeg_read_scanlines(&mut jpeg.info, &mut row.as_mut_ptr(), 1);
        }
    })?;
    if jpeg.info.out_color_space != J_COLOR_SPACE::JCS_CMYK {
        return Ok(into_planes(Pixels { size: header.size, layout: Layout::with_channels(channels), samples }, header));
    }
    // Adobe's convention, which browsers assume of every file: 255 is no ink.
    samples.iter_mut().for_each(|sample| *sample = !*sample);
    let samples = color::cmyk_to_srgb(&samples, header.icc.as_deref());
    Ok(Decoded::from_pixels(&Pixels { size: header.size, layout: Layout::Rgb, samples }, None))
}
