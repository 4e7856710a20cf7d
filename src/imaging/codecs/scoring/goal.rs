//! The scores that a copy has to reach.

use fast_ssim2::{PixelDescriptor, PixelSlice, Ssimulacra2Reference};

use crate::error::Result;
use crate::geometry::Size;
use crate::imaging::codecs::jpeg;
use crate::imaging::codecs::quality::interpolate;
use crate::imaging::output::Screens;
use crate::imaging::raster::Pixels;

/// JPEG qualities, and what a dense copy has to score.
const DENSE_SCORES: [(u8, u8); 5] = [(1, 1), (50, 55), (82, 70), (90, 78), (100, 95)];

/// A trial does not see what scaling and rounding have cost the copy.
const MARGIN: f64 = 0.9;

/// In a picture of up to this many pixels, GD's score is hardest to foretell, and a further point costs a few hundred bytes.
const SMALL_AREA: u64 = 100_000;

pub struct Goal {
    whole: Bar,
    /// For a dense copy: in the widest box that it is offered for, it has to look as good as a JPEG of that size.
    in_box: Option<Bar>,
}

struct Bar {
    reference: Ssimulacra2Reference,
    score: f64,
}

impl Goal {
    /// `quality` is the JPEG's.
    pub fn new(sample: &Pixels, quality: u8, screens: Screens) -> Result<Self> {
        let whole = Bar::like_jpeg(sample, quality)?;
        Ok(match screens {
            Screens::All if sample.size.area() <= SMALL_AREA => {
                Self { whole: Bar { score: whole.score + 1.0, ..whole }, in_box: None }
            }
            Screens::All => Self { whole, in_box: None },
            Screens::Dense => Self {
                whole: Bar { score: whole.score.min(interpolate(&DENSE_SCORES, quality).into()), ..whole },
                in_box: Some(Bar::like_jpeg(&two_thirds(sample), quality)?),
            },
        })
    }

    /// The logarithm of how much further from a perfect score the trial is than it may be. Negative if it is better.
    pub fn shortfall(&self, trial: &Pixels) -> f64 {
        let in_box = self.in_box.as_ref().map_or(f64::NEG_INFINITY, |bar| bar.shortfall(&two_thirds(trial)));
        self.whole.shortfall(trial).max(in_box)
    }
}

impl Bar {
    fn like_jpeg(sample: &Pixels, quality: u8) -> Result<Self> {
        let reference = Ssimulacra2Reference::new(&view(sample)).expect("a sample is neither empty nor huge");
        let jpeg = jpeg::round_trip(softened(sample), quality)?;
        let score = score(&reference, &jpeg);
        Ok(Self { score: score + MARGIN, reference })
    }

    fn shortfall(&self, trial: &Pixels) -> f64 {
        let distance = |score: f64| (100.0 - score).max(1.0);
        (distance(score(&self.reference, trial)) / distance(self.score)).ln()
    }
}

fn score(reference: &Ssimulacra2Reference, pixels: &Pixels) -> f64 {
    reference.compare(&view(pixels)).expect("a trial has its sample's size")
}

fn view(pixels: &Pixels) -> PixelSlice<'_> {
    let Size { width, height } = pixels.size;
    PixelSlice::new(&pixels.samples, width, height, pixels.row_bytes(), PixelDescriptor::RGB8_SRGB)
        .expect("the samples fill the size")
}

/// GD scales by averaging, which costs a detailed picture up to seven points. This blur costs it about as much.
/// A picture at its own size gets it too, so that its copy is of one quality with those of its sizes.
fn softened(pixels: &Pixels) -> Pixels {
    // Of 256, the weight of each neighbour and of the pixel itself.
    let near: u32 = 18;
    let blend = |before: u32, own: u32, after: u32| near * (before + after) + (256 - 2 * near) * own;
    let (stride, last) = (pixels.row_bytes(), pixels.size.height as usize - 1);
    let row = |y: usize| &pixels.samples[y * stride..][..stride];
    let mut samples = Vec::with_capacity(pixels.samples.len());
    for y in 0..=last {
        let columns = row(y.saturating_sub(1)).iter().zip(row(y)).zip(row((y + 1).min(last)));
        let down: Vec<u32> =
            columns.map(|((&above, &own), &below)| blend(above.into(), own.into(), below.into())).collect();
        let padded = [&down[..3], &down, &down[stride - 3..]].concat();
        samples.extend(padded.windows(7).map(|run| ((blend(run[0], run[3], run[6]) + (1 << 15)) >> 16) as u8));
    }
    Pixels { samples, ..*pixels }
}

/// Every three pixels each way are averaged into two.
fn two_thirds(pixels: &Pixels) -> Pixels {
    let size = Size::new(pixels.size.width / 3 * 2, pixels.size.height / 3 * 2);
    // The pixel that lies wholly inside, and the one that it shares with its neighbour.
    let parts = |index: usize| (index / 2 * 3 + index % 2 * 2, index / 2 * 3 + 1);
    let stride = pixels.row_bytes();
    let row = |y: usize| &pixels.samples[y * stride..][..stride];
    let mut samples = Vec::with_capacity(size.area() as usize * 3);
    for (own, shared) in (0..size.height as usize).map(parts) {
        let down: Vec<u16> =
            row(own).iter().zip(row(shared)).map(|(&own, &shared)| 2 * u16::from(own) + u16::from(shared)).collect();
        for (own, shared) in (0..size.width as usize).map(parts) {
            samples
                .extend([0, 1, 2].map(|color| ((2 * down[3 * own + color] + down[3 * shared + color] + 4) / 9) as u8));
        }
    }
    Pixels { size, samples, ..*pixels }
}
