//! Encodes the placeholder: a tiny blurred WebP, as a data URI.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::webp::{self, Mode};
use crate::error::Result;
use crate::geometry::Size;
use crate::imaging::raster::Pixels;

/// It is repeated inline for every image on a page.
const MAX_BYTES: usize = 400;

/// Quality, and the step between levels of alpha: that is stored without loss, so only fewer levels make it smaller.
const SETTINGS: [(u8, u16); 4] = [(70, 17), (50, 51), (25, 85), (1, 255)];

/// After the last setting, each attempt blurs again. By this many, no detail is left.
const MAX_ATTEMPTS: usize = 256;

pub fn data_uri(pixels: Pixels) -> Result<String> {
    let mut pixels = blur(&pixels.into_color());
    let mut uri = String::new();
    for attempt in 0..MAX_ATTEMPTS {
        let (quality, alpha_step) = SETTINGS[attempt.min(SETTINGS.len() - 1)];
        uri = encode(&with_alpha_step(pixels.clone(), alpha_step), quality)?;
        if uri.len() <= MAX_BYTES {
            break;
        }
        if attempt + 1 >= SETTINGS.len() {
            pixels = blur(&pixels);
        }
    }
    Ok(uri)
}

fn encode(pixels: &Pixels, quality: u8) -> Result<String> {
    Ok(format!("data:image/webp;base64,{}", STANDARD.encode(webp::compress(pixels, Mode::Lossy(quality))?)))
}

fn with_alpha_step(mut pixels: Pixels, step: u16) -> Pixels {
    if pixels.layout.has_alpha() {
        for [.., alpha] in pixels.samples.as_chunks_mut::<4>().0 {
            *alpha = ((u16::from(*alpha) + step / 2) / step * step) as u8;
        }
    }
    pixels
}

/// A 3 by 3 binomial blur, weighted by alpha. Without it, the browser's enlargement shows the pixel grid.
fn blur(pixels: &Pixels) -> Pixels {
    let (channels, Size { width, height }) = (pixels.layout.channels(), pixels.size);
    let around = |at: u32, length: u32| [(at.saturating_sub(1), 1), (at, 2), ((at + 1).min(length - 1), 1)];
    let mut samples = Vec::with_capacity(pixels.samples.len());
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        let (mut color, mut coverage) = ([0_u32; 3], 0);
        for (y, down) in around(y, height) {
            for (x, across) in around(x, width) {
                let pixel = &pixels.samples[(y * width + x) as usize * channels..][..channels];
                let weight = down * across * pixel.get(3).map_or(255, |&alpha| u32::from(alpha));
                color.iter_mut().zip(pixel).for_each(|(sum, &sample)| *sum += weight * u32::from(sample));
                coverage += weight;
            }
        }
        samples.extend(color.map(|sum| ((sum + coverage / 2) / coverage.max(1)) as u8));
        samples.extend(pixels.layout.has_alpha().then_some((coverage / 16) as u8));
    }
    Pixels { samples, ..*pixels }
}
