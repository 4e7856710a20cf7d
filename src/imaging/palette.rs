//! Indexed sources get indexed renditions, which must not outgrow them.

use super::raster::Pixels;
use crate::error::Result;
use crate::geometry::Size;

/// How far a quantised colour may be from one of the source's and still be taken for it.
const SNAP_DISTANCE: u8 = 6;

pub struct Indexed {
    pub size: Size,
    /// RGBA.
    pub colors: Vec<[u8; 4]>,
    pub indices: Vec<u8>,
}

/// Scaling blends colours, and every blend that is kept costs bytes. Keeps as many as fit in `budget`.
pub fn encode_within(
    pixels: Pixels,
    source_colors: &[[u8; 4]],
    budget: usize,
    encode: impl Fn(&Indexed) -> Result<Vec<u8>>,
) -> Result<Vec<u8>> {
    let pixels = pixels.into_rgba();
    // Fewer colours than the source's own would change the picture rather than its edges.
    let fewest = source_colors.len().clamp(2, 256);
    let mut colors = (fewest * 8).clamp(16, 256);
    loop {
        let file = encode(&Indexed::quantised(&pixels, colors, 0.0).snapped_to(source_colors))?;
        if file.len() <= budget || colors == fewest {
            return Ok(file);
        }
        colors = (colors / 4).max(fewest);
    }
}

impl Indexed {
    /// For true-colour RGBA pixels that have to become a GIF.
    pub fn dithered(pixels: &Pixels) -> Self {
        Self::quantised(pixels, 256, 1.0)
    }

    fn quantised(pixels: &Pixels, colors: usize, dithering: f32) -> Self {
        let image = quantizr::Image::new(&pixels.samples, pixels.size.width as usize, pixels.size.height as usize)
            .expect("four samples for each pixel");
        let mut options = quantizr::Options::default();
        options.set_max_colors(colors as i32).expect("2 to 256 colours");
        let mut result = quantizr::QuantizeResult::quantize(&image, &options);
        result.set_dithering_level(dithering).expect("a level of 0 to 1");
        let mut indices = vec![0; pixels.size.area() as usize];
        result.remap_image(&image, &mut indices).expect("one index for each pixel");
        let palette = result.get_palette();
        let colors = palette.entries[..palette.count as usize].iter().map(|color| [color.r, color.g, color.b, color.a]);
        Self { size: pixels.size, colors: colors.collect(), indices }
    }

    /// Quantising averages, which would turn a white ground or a brand colour into something just beside it.
    fn snapped_to(mut self, source_colors: &[[u8; 4]]) -> Self {
        for color in &mut self.colors {
            let distance = |other: &[u8; 4]| color.iter().zip(other).map(|(a, b)| a.abs_diff(*b)).max();
            let nearest = source_colors.iter().chain(&[[0; 4]]).min_by_key(|other| distance(other));
            if let Some(&nearest) = nearest.filter(|nearest| distance(nearest) <= Some(SNAP_DISTANCE)) {
                *color = nearest;
            }
        }
        self
    }
}
