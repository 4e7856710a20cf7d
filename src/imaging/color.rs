//! RGB keeps its profile from input to output. Grey and CMYK become sRGB as they are decoded.

use std::sync::Arc;

use moxcms::{
    Chromaticity, CicpColorPrimaries, ColorPrimaries, ColorProfile, DataColorSpace, Layout as CmsLayout,
    TransformOptions, curve_from_gamma,
};

/// An RGB ICC profile that differs from sRGB.
#[derive(Debug, Clone)]
pub struct Profile(Arc<[u8]>);

impl Profile {
    /// Browsers assume sRGB, so its many variants would only add 3 to 60 KB to each file.
    pub fn unless_srgb(icc: &[u8]) -> Option<Self> {
        const COLOR_SPACE: std::ops::Range<usize> = 16..20;
        const SIGNATURE: std::ops::Range<usize> = 36..40;
        const MAX_BYTES: usize = 4 << 20;
        const LEVELS: [u8; 5] = [0, 24, 96, 176, 255];
        const TOLERANCE: u8 = 2;
        if icc.get(COLOR_SPACE) != Some(b"RGB ") || icc.get(SIGNATURE) != Some(b"acsp") || icc.len() > MAX_BYTES {
            return None;
        }
        let grays = LEVELS.map(|level| [level; 3]);
        let colors = [[200, 60, 60], [60, 200, 60], [60, 60, 200], [220, 180, 140], [60, 180, 200]];
        let probe = [grays, colors].concat().into_flattened();
        let converted = convert(icc, DataColorSpace::Rgb, CmsLayout::Rgb, CmsLayout::Rgb, &probe);
        let is_srgb =
            converted.is_some_and(|converted| converted.iter().zip(&probe).all(|(a, b)| a.abs_diff(*b) <= TOLERANCE));
        (!is_srgb).then(|| Self(icc.into()))
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// Converts RGB or RGBA samples. `None` for a profile that cannot be read, which browsers ignore too.
    pub fn to_srgb(&self, samples: &[u8], has_alpha: bool) -> Option<Vec<u8>> {
        let layout = if has_alpha { CmsLayout::Rgba } else { CmsLayout::Rgb };
        convert(&self.0, DataColorSpace::Rgb, layout, layout, samples)
    }
}

/// The sRGB level for each level of a grey profile.
pub fn gray_to_srgb(icc: &[u8]) -> Option<Vec<u8>> {
    let levels: Vec<u8> = (0..=255).collect();
    let rgb = convert(icc, DataColorSpace::Gray, CmsLayout::Gray, CmsLayout::Rgb, &levels)?;
    Some(rgb.as_chunks().0.iter().map(|&[_, green, _]| green).collect())
}

/// `inks` are 0 for bare paper. Without a profile each ink simply absorbs its primary, as in browsers.
pub fn cmyk_to_srgb(inks: &[u8], icc: Option<&[u8]>) -> Vec<u8> {
    icc.and_then(|icc| convert(icc, DataColorSpace::Cmyk, CmsLayout::Rgba, CmsLayout::Rgb, inks)).unwrap_or_else(|| {
        let reflect = |ink: u8, black: u8| ((u16::from(!ink) * u16::from(!black) + 127) / 255) as u8;
        let pixels = inks.as_chunks().0.iter();
        pixels
            .flat_map(|&[cyan, magenta, yellow, black]| [cyan, magenta, yellow].map(|ink| reflect(ink, black)))
            .collect()
    })
}

fn convert(icc: &[u8], space: DataColorSpace, from: CmsLayout, to: CmsLayout, samples: &[u8]) -> Option<Vec<u8>> {
    let profile = ColorProfile::new_from_slice(icc).ok().filter(|profile| profile.color_space == space)?;
    let transform =
        profile.create_transform_8bit(from, &ColorProfile::new_srgb(), to, TransformOptions::default()).ok()?;
    let mut converted = vec![0; samples.len() / from.channels() * to.channels()];
    transform.transform(samples, &mut converted).ok()?;
    Some(converted)
}

/// An RGB profile, if its samples are in proportion to light.
pub fn if_linear(icc: &[u8]) -> Option<ColorProfile> {
    // A quarter, a half and three quarters of white's light, in sRGB.
    const EXPECTED: [u8; 3] = [137, 188, 225];
    let grays = [[64; 3], [128; 3], [192; 3]];
    let converted = convert(icc, DataColorSpace::Rgb, CmsLayout::Rgb, CmsLayout::Rgb, grays.as_flattened())?;
    let is_linear = converted.iter().step_by(3).zip(EXPECTED).all(|(level, expected)| level.abs_diff(expected) <= 1);
    ColorProfile::new_from_slice(icc).ok().filter(|profile| is_linear && profile.is_matrix_shaper())
}

/// sRGB's curve with the primaries that an H.273 code names.
pub fn with_primaries(code: u16) -> Option<ColorProfile> {
    let code = CicpColorPrimaries::try_from(u8::try_from(code).ok()?).ok()?;
    let mut profile = ColorProfile::new_srgb();
    let white = if code == CicpColorPrimaries::Smpte431 { moxcms::WHITE_POINT_DCI_P3 } else { moxcms::WHITE_POINT_D65 };
    profile.update_rgb_colorimetry(white, ColorPrimaries::try_from(code).ok()?);
    profile.cicp = None;
    Some(profile)
}

/// A profile for H.273 colour codes. Browsers show the video curves as sRGB's, and so do we.
pub fn icc_from_cicp(primaries: u16, transfer: u16) -> Option<Vec<u8>> {
    let mut profile = with_primaries(primaries)?;
    match transfer {
        1 | 2 | 6 | 13..=15 => {}
        4 => set_gamma(&mut profile, 2.2),
        5 => set_gamma(&mut profile, 2.8),
        8 => set_gamma(&mut profile, 1.0),
        _ => return None,
    }
    encode(&profile)
}

/// A profile for PNG's `gAMA` and its `cHRM` of white, red, green and blue.
pub fn icc_from_gamma(file_gamma: f32, chromaticities: Option<[(f32, f32); 4]>, is_gray: bool) -> Option<Vec<u8>> {
    let gamma = 1.0 / file_gamma;
    if !(0.1..10.0).contains(&gamma) {
        return None;
    }
    // Most programs write 2.2 when they mean sRGB.
    let means_srgb = (gamma - 2.2).abs() < 0.05;
    if is_gray {
        return if means_srgb { None } else { encode(&ColorProfile::new_gray_with_gamma(gamma)) };
    }
    let mut profile = ColorProfile::new_srgb();
    if let Some([white, red, green, blue]) = chromaticities.map(|points| points.map(|(x, y)| Chromaticity::new(x, y))) {
        profile.update_rgb_colorimetry(white.to_xyyb(), ColorPrimaries { red, green, blue });
    }
    if !means_srgb {
        set_gamma(&mut profile, gamma);
    }
    profile.cicp = None;
    encode(&profile)
}

fn encode(profile: &ColorProfile) -> Option<Vec<u8>> {
    const DATE: std::ops::Range<usize> = 24..36;
    let mut icc = profile.encode().ok()?;
    // libpng drops a profile whose length is not a multiple of four.
    icc.resize(icc.len().next_multiple_of(4), 0);
    let length = (icc.len() as u32).to_be_bytes();
    icc[..4].copy_from_slice(&length);
    // The same input should always give the same bytes.
    icc[DATE].fill(0);
    Some(icc)
}

fn set_gamma(profile: &mut ColorProfile, gamma: f32) {
    for curve in [&mut profile.red_trc, &mut profile.green_trc, &mut profile.blue_trc] {
        *curve = Some(curve_from_gamma(gamma));
    }
}
