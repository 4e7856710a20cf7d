//! Brings PQ and HLG pictures down to sRGB. Read as they are, they would be dim and grey.

use libavif_sys as libavif;
use moxcms::ColorProfile;

use crate::imaging::color;
use crate::imaging::raster::Layout;

/// Paper white in HDR, after ITU-R BT.2408.
const WHITE_NITS: f32 = 203.0;

/// Light up to this share of white is left as it is; everything brighter is squeezed into the rest.
const KNEE: f32 = 0.6;

pub struct ToneMap {
    /// From a 16-bit sample to light, where 1 is paper white.
    light: Vec<f32>,
    to_srgb: [[f32; 3]; 3],
}

impl ToneMap {
    /// From a signal of 0 to 1 to nits, for an HDR picture.
    pub fn curve_of(image: &libavif::avifImage) -> Option<fn(f32) -> f32> {
        match u32::from(image.transferCharacteristics) {
            libavif::AVIF_TRANSFER_CHARACTERISTICS_PQ => Some(pq_nits),
            libavif::AVIF_TRANSFER_CHARACTERISTICS_HLG => Some(hlg_nits),
            _ => None,
        }
    }

    pub fn new(image: &libavif::avifImage) -> Option<Self> {
        let nits = Self::curve_of(image)?;
        let profile = color::with_primaries(image.colorPrimaries).unwrap_or_else(ColorProfile::new_bt2020);
        Some(Self {
            light: (0..=u16::MAX).map(|sample| nits(f32::from(sample) / 65_535.0) / WHITE_NITS).collect(),
            to_srgb: profile.transform_matrix(&ColorProfile::new_srgb()).v.map(|row| row.map(|weight| weight as f32)),
        })
    }

    pub fn apply(&self, samples: &[u16], layout: Layout) -> Vec<u8> {
        const STEPS: u16 = 4095;
        let encoded: Vec<u8> = (0..=STEPS).map(|step| srgb_sample(f32::from(step) / f32::from(STEPS))).collect();
        let convert = |pixel: &[u16]| {
            let light = |channel: usize| self.light[usize::from(pixel[channel])];
            let rgb = self.to_srgb.map(|[red, green, blue]| red * light(0) + green * light(1) + blue * light(2));
            // One factor for all three keeps the hue.
            let peak = rgb.into_iter().fold(KNEE, f32::max);
            let factor = (KNEE + (1.0 - KNEE) * (peak - KNEE) / (peak - KNEE + 1.0 - KNEE)) / peak;
            let color =
                rgb.map(|value| encoded[((value * factor).clamp(0.0, 1.0) * f32::from(STEPS)).round() as usize]);
            color.into_iter().chain(pixel.get(3).map(|alpha| (alpha >> 8) as u8))
        };
        samples.chunks_exact(layout.channels()).flat_map(convert).collect()
    }
}

/// SMPTE ST 2084.
fn pq_nits(signal: f32) -> f32 {
    let power = signal.powf(1.0 / 78.843_75);
    10_000.0 * ((power - 0.835_937_5).max(0.0) / (18.851_563 - 18.6875 * power)).powf(1.0 / 0.159_301_76)
}

/// ITU-R BT.2100, on its reference screen of 1000 nits.
fn hlg_nits(signal: f32) -> f32 {
    let scene = if signal <= 0.5 {
        signal * signal / 3.0
    } else {
        (((signal - 0.559_910_7) / 0.178_832_77).exp() + 0.284_668_92) / 12.0
    };
    1000.0 * scene.powf(1.2)
}

fn srgb_sample(light: f32) -> u8 {
    let signal = if light <= 0.003_130_8 { 12.92 * light } else { 1.055 * light.powf(1.0 / 2.4) - 0.055 };
    (signal * 255.0).round() as u8
}
