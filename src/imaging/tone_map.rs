//! Brings pictures whose light does not fit 8 bits down to sRGB.
//!
//! Read as they are, PQ and HLG would be dim and grey, and linear light would lose its shadows.

use moxcms::ColorProfile;

use super::color;
use super::raster::Layout;

/// Transfer characteristics of H.273.
const PQ: u16 = 16;
const HLG: u16 = 18;

/// Paper white in HDR, after ITU-R BT.2408.
const WHITE_NITS: f32 = 203.0;

/// Light up to this share of white is left as it is; everything brighter is squeezed into the rest.
const KNEE: f32 = 0.6;

/// From a signal of 0 to 1 to nits.
type Curve = fn(f32) -> f32;

#[derive(Debug, Clone)]
pub struct ToneMap {
    /// `None` is linear light that ends at white.
    hdr_curve: Option<Curve>,
    to_srgb: [[f32; 3]; 3],
}

impl ToneMap {
    /// `codes` are the primaries and the transfer of H.273.
    pub fn needed_for(codes: Option<(u16, u16)>, icc: Option<&[u8]>, bit_depth: u32) -> Option<Self> {
        let named = |primaries| color::with_primaries(primaries).unwrap_or_else(ColorProfile::new_bt2020);
        let (profile, hdr_curve): (_, Option<Curve>) = match codes {
            Some((primaries, PQ)) => (named(primaries), Some(pq_nits)),
            Some((primaries, HLG)) => (named(primaries), Some(hlg_nits)),
            _ => (icc.filter(|_| bit_depth > 8).and_then(color::if_linear)?, None),
        };
        let to_srgb = profile.transform_matrix(&ColorProfile::new_srgb()).v.map(|row| row.map(|weight| weight as f32));
        Some(Self { hdr_curve, to_srgb })
    }

    /// `layout` is RGB or RGBA.
    pub fn apply(&self, samples: &[u16], layout: Layout) -> Vec<u8> {
        let levels = || (0..=u16::MAX).map(|level| f32::from(level) / 65_535.0);
        let light: Vec<f32> =
            levels().map(|signal| self.hdr_curve.map_or(signal, |nits| nits(signal) / WHITE_NITS)).collect();
        let encoded: Vec<u8> = levels().map(srgb_sample).collect();
        let convert = |pixel: &[u16]| {
            let light = |channel: usize| light[usize::from(pixel[channel])];
            let rgb = self.to_srgb.map(|[red, green, blue]| red * light(0) + green * light(1) + blue * light(2));
            let factor = if self.hdr_curve.is_some() { squeeze(rgb) } else { 1.0 };
            let color = rgb.map(|value| encoded[usize::from((value * factor * 65_535.0 + 0.5) as u16)]);
            color.into_iter().chain(pixel.get(3).map(|alpha| (alpha >> 8) as u8))
        };
        samples.chunks_exact(layout.channels()).flat_map(convert).collect()
    }
}

/// One factor for all three channels keeps the hue.
fn squeeze(rgb: [f32; 3]) -> f32 {
    let peak = rgb.into_iter().fold(KNEE, f32::max);
    (KNEE + (1.0 - KNEE) * (peak - KNEE) / (peak - KNEE + 1.0 - KNEE)) / peak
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
