//! Colour that alpha hides can be chosen to suit the encoder.

use super::pixels::{Layout, Pixels, multiply};

/// The side of the smallest block that encoders commonly transform.
const BLOCK: usize = 8;

/// Sums of red, green and blue weighted by alpha, then of alpha.
type Sums = [u64; 4];

impl Pixels {
    /// Undoing the premultiplication turns rounding into noise along a shape's soft edge, which is costly to store.
    /// Where the last opaque colour would look the same, an RGBA pixel gets that instead.
    pub fn with_steady_edges(mut self) -> Self {
        if self.layout != Layout::Rgba {
            return self;
        }
        let mut solid = [0; 3];
        for [color @ .., alpha] in self.samples.as_chunks_mut::<4>().0 {
            let looks_same = |(one, other): (&u8, u8)| multiply(*one, *alpha).abs_diff(multiply(other, *alpha)) <= 1;
            match *alpha {
                255 => solid = *color,
                1.. if color.iter().zip(solid).all(looks_same) => *color = solid,
                _ => {}
            }
        }
        self
    }

    /// A lossy encoder smears clear pixels into their visible neighbours, where black would show as a grey rim.
    /// So each clear RGBA pixel gets the mean visible colour of its block, or else of the picture.
    pub fn with_quiet_clear_pixels(mut self) -> Self {
        if self.layout != Layout::Rgba {
            return self;
        }
        let width = self.size.width as usize;
        let pixels = self.samples.as_chunks_mut::<4>().0;
        let overall = mean(pixels.iter().fold(Sums::default(), add)).unwrap_or_default();
        for band in pixels.chunks_mut(width * BLOCK) {
            for columns in (0..width).step_by(BLOCK).map(|left| left..width.min(left + BLOCK)) {
                let block = band.chunks(width).flat_map(|row| &row[columns.clone()]);
                let quiet = mean(block.fold(Sums::default(), add)).unwrap_or(overall);
                let block = band.chunks_mut(width).flat_map(|row| &mut row[columns.clone()]);
                block.filter(|[.., alpha]| *alpha == 0).for_each(|pixel| *pixel = quiet);
            }
        }
        self
    }
}

fn add(sums: Sums, pixel: &[u8; 4]) -> Sums {
    let [red, green, blue, alpha] = pixel.map(u64::from);
    [sums[0] + red * alpha, sums[1] + green * alpha, sums[2] + blue * alpha, sums[3] + alpha]
}

/// As a clear pixel.
fn mean([red, green, blue, alpha]: Sums) -> Option<[u8; 4]> {
    (alpha > 0).then(|| [red, green, blue, 0].map(|sum| (sum / alpha) as u8))
}
