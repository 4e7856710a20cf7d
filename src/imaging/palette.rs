//! Indexed inputs get indexed outputs, which must not outgrow them.

use std::cmp::Reverse;

use indexmap::IndexMap;
use quantizr::{Image, Options, QuantizeResult};
use rustc_hash::FxBuildHasher;

use super::raster::Pixels;
use crate::error::Result;
use crate::geometry::Size;

const MAX_COLORS: usize = 256;

/// A colour that runs this far along a row is a flat area rather than an edge.
const FLAT_RUN: usize = 16;

/// Leaves room for the blends.
const MAX_FLAT_COLORS: usize = 192;

/// More pixels than this tell the quantiser nothing new.
const MAX_SAMPLES: usize = 1 << 16;

type Rgba = [u8; 4];

pub struct Indexed {
    pub size: Size,
    pub colors: Vec<Rgba>,
    pub indices: Vec<u8>,
}

impl Indexed {
    /// For true-colour RGBA pixels that have to become a GIF.
    pub fn dithered(pixels: &Pixels) -> Self {
        let image = Image::new(&pixels.samples, pixels.size.width as usize, pixels.size.height as usize)
            .expect("four samples for each pixel");
        let quantised = QuantizeResult::quantize(&image, &Options::default());
        Self { size: pixels.size, colors: colors_of(&quantised), indices: remap(&quantised, &image) }
    }
}

/// Scaling blends the input's colours, and every blend that is kept costs bytes. Keeps as many as fit in `budget`.
///
/// Flat colours stay exact. Quantising would turn a white ground or a brand colour into something just beside it.
pub fn encode_within(
    pixels: Pixels,
    input_colors: usize,
    budget: usize,
    encode: impl Fn(&Indexed) -> Result<Vec<u8>>,
) -> Result<Vec<u8>> {
    let runs = Runs::of(&pixels.into_rgba());
    if runs.colors.len() <= input_colors.min(MAX_COLORS) {
        return encode(&runs.indexed(&runs.colors));
    }
    let flat = runs.flat_colors(input_colors.min(MAX_FLAT_COLORS));
    // With fewer, text breaks up. That is worse than a file that grows.
    let fewest = (flat.len() + 2).max(input_colors / 16).max(4);
    let mut count = (input_colors * 8).clamp(16, MAX_COLORS).max(fewest);
    loop {
        let file = encode(&runs.indexed(&[&flat[..], &runs.blends(&flat, count - flat.len())].concat()))?;
        if file.len() <= budget || count == fewest {
            return Ok(file);
        }
        // Bytes go with the bits of an index.
        let affordable = (count as f64).powf(budget as f64 / file.len() as f64) as usize;
        count = affordable.min(count * 2 / 3).max(fewest);
    }
}

/// A picture as runs of equal pixels, so that the costly steps see each colour once.
struct Runs {
    size: Size,
    colors: Vec<Rgba>,
    /// For each colour, its pixels that lie in flat areas.
    flat_pixels: Vec<usize>,
    /// A position in `colors`, and a length.
    runs: Vec<(u32, u32)>,
}

impl Runs {
    fn of(pixels: &Pixels) -> Self {
        let mut colors: IndexMap<Rgba, usize, FxBuildHasher> = IndexMap::default();
        let mut count = |run: &[Rgba]| {
            let entry = colors.entry(run[0]);
            let position = entry.index();
            *entry.or_default() += if run.len() >= FLAT_RUN { run.len() } else { 0 };
            (position as u32, run.len() as u32)
        };
        let runs = pixels.samples.as_chunks().0.chunk_by(Rgba::eq).map(&mut count).collect();
        let (colors, flat_pixels) = colors.into_iter().unzip();
        Self { size: pixels.size, colors, flat_pixels, runs }
    }

    /// Those that cover most come first.
    fn flat_colors(&self, most: usize) -> Vec<Rgba> {
        let mut flat: Vec<_> = self.colors.iter().zip(&self.flat_pixels).filter(|(_, pixels)| **pixels > 0).collect();
        flat.sort_by_key(|(_, pixels)| Reverse(**pixels));
        flat.into_iter().take(most).map(|(color, _)| *color).collect()
    }

    /// At most `count` colours that stand for all but the `flat` ones.
    fn blends(&self, flat: &[Rgba], count: usize) -> Vec<Rgba> {
        let sampled = self.runs.iter().step_by(self.runs.len().div_ceil(MAX_SAMPLES));
        let mut samples: Vec<_> = sampled.map(|&(color, _)| self.colors[color as usize]).collect();
        samples.retain(|color| !flat.contains(color));
        if samples.is_empty() {
            return samples;
        }
        let mut options = Options::default();
        options.set_max_colors(count as i32).expect("2 to 256 colours");
        colors_of(&QuantizeResult::quantize(&as_row(&samples), &options))
    }

    fn indexed(&self, palette: &[Rgba]) -> Indexed {
        // Given no more colours than it may keep, the quantiser keeps them as they are.
        let mut fixed = QuantizeResult::quantize(&as_row(palette), &Options::default());
        fixed.set_dithering_level(0.0).expect("a level of 0 to 1");
        let nearest = remap(&fixed, &as_row(&self.colors));
        let mut indices = Vec::with_capacity(self.size.area() as usize);
        for &(color, length) in &self.runs {
            indices.resize(indices.len() + length as usize, nearest[color as usize]);
        }
        Indexed { size: self.size, colors: colors_of(&fixed), indices }
    }
}

fn as_row(colors: &[Rgba]) -> Image<'_> {
    Image::new(colors.as_flattened(), colors.len(), 1).expect("four samples for each pixel")
}

fn colors_of(quantised: &QuantizeResult) -> Vec<Rgba> {
    let palette = quantised.get_palette();
    palette.entries[..palette.count as usize].iter().map(|color| [color.r, color.g, color.b, color.a]).collect()
}

fn remap(quantised: &QuantizeResult, image: &Image) -> Vec<u8> {
    let mut indices = vec![0; image.width * image.height];
    quantised.remap_image(image, &mut indices).expect("one index for each pixel");
    indices
}
