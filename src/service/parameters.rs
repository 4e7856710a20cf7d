//! The imgix parameters that the service understands.

use std::ops::RangeInclusive;

use percent_encoding::percent_decode_str;

use super::framing::{Fit, Framing, Length, MAX_SIDE, Offset, Rect};
use super::response::Refusal;
use crate::geometry::{Crop, Size};
use crate::imaging::Format;

#[derive(Default)]
pub struct Parameters {
    pub framing: Framing,
    /// `w=auto`.
    pub adapts: bool,
    pub quality: Option<u8>,
    pub format: Option<Format>,
    pub progressive: bool,
    pub blur: f64,
    pub auto_format: bool,
    pub auto_compress: bool,
    /// The URL changes with the picture, so its answer never does.
    pub is_versioned: bool,
}

/// On failure, what was wanted.
type Parsed<T> = Result<T, String>;

impl Parameters {
    pub fn parse(query: &str) -> Result<Self, Refusal> {
        let mut parameters = Self::default();
        let (mut crop, mut focus) = (Crop::CENTER, [0.5; 2]);
        for pair in query.split('&').filter(|pair| !pair.is_empty()) {
            let (name, value) = pair.split_once('=').unwrap_or((pair, ""));
            let text = percent_decode_str(value).decode_utf8_lossy();
            let outcome = match name {
                "crop" => sides(&text).map(|it| crop = it),
                "fp-x" => number(&text, 0.0..=1.0).map(|it| focus[0] = it),
                "fp-y" => number(&text, 0.0..=1.0).map(|it| focus[1] = it),
                _ => parameters.set(name, &text).ok_or_else(|| Refusal::Parameter(format!("{name}: not supported")))?,
            };
            outcome.map_err(|wanted| Refusal::Parameter(format!("{name}: expected {wanted}, got \"{value}\"")))?;
        }
        parameters.framing.crop = match crop {
            Crop::Focus { .. } => Crop::Focus { x: focus[0], y: focus[1] },
            anchor => anchor,
        };
        Ok(parameters)
    }

    /// `None` for an unknown name.
    fn set(&mut self, name: &str, text: &str) -> Option<Parsed<()>> {
        let framing = &mut self.framing;
        Some(match name {
            "w" | "width" if text == "auto" => {
                self.adapts = true;
                Ok(())
            }
            "w" | "width" => length(text).map(|it| framing.width = Some(it)),
            "h" | "height" => length(text).map(|it| framing.height = Some(it)),
            "ar" => ratio(text).map(|it| framing.ratio = Some(it)),
            "dpr" => number(text, 0.01..=5.0).map(|it| framing.density = it),
            "fit" | "f" => word(text, &FITS).map(|it| framing.fit = it),
            "rect" => rect(text).map(|it| framing.rect = Some(it)),
            "q" => number(text, 0.0..=100.0).map(|it| self.quality = Some((it as u8).max(1))),
            "fm" => word(text, &FORMATS).map(|it| (self.format, self.progressive) = (Some(it), text == "pjpg")),
            "blur" => number(text, 0.0..=2000.0).map(|it| self.blur = it),
            "auto" => text.split(',').try_for_each(|item| {
                let is_format = word(item, &[("format", true), ("compress", false)])?;
                *(if is_format { &mut self.auto_format } else { &mut self.auto_compress }) = true;
                Ok(())
            }),
            "v" | "ixlib" => {
                self.is_versioned |= name == "v";
                Ok(())
            }
            _ => return None,
        })
    }
}

const FITS: [(&str, Fit); 3] = [("clip", Fit::Clip), ("crop", Fit::Crop), ("max", Fit::Max)];

const FORMATS: [(&str, Format); 6] = [
    ("jpg", Format::Jpeg),
    ("pjpg", Format::Jpeg),
    ("png", Format::Png),
    ("gif", Format::Gif),
    ("webp", Format::WebP),
    ("avif", Format::Avif),
];

fn word<T: Copy>(text: &str, words: &[(&str, T)]) -> Parsed<T> {
    let names = || words.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(" or ");
    words.iter().find(|(name, _)| *name == text).map(|&(_, meaning)| meaning).ok_or_else(names)
}

fn number(text: &str, range: RangeInclusive<f64>) -> Parsed<f64> {
    text.parse().ok().filter(|it| range.contains(it)).ok_or_else(|| format!("{} to {}", range.start(), range.end()))
}

fn length(text: &str) -> Parsed<Length> {
    match number(text, 0.0..=MAX_SIDE) {
        Ok(pixels) if pixels > 1.0 => Ok(Length::Pixels(pixels)),
        Ok(share) if share >= 1e-4 => Ok(Length::Share(share)),
        _ => Err(format!("2 to {MAX_SIDE} pixels, or a share of the source up to 1")),
    }
}

fn ratio(text: &str) -> Parsed<f64> {
    let (width, height) = text.split_once(':').unwrap_or((text, "1"));
    let sides = width.parse::<f64>().ok().filter(|&width| width > 0.0).zip(height.parse::<f64>().ok());
    let ratio = sides.map(|(width, height)| width / height).filter(|it| (1.0 / MAX_SIDE..=MAX_SIDE).contains(it));
    ratio.ok_or_else(|| "a ratio such as 16:9".into())
}

fn sides(text: &str) -> Parsed<Crop> {
    let (mut x, mut y, mut has_focus) = (0.5, 0.5, false);
    for side in text.split(',') {
        match side {
            "left" => x = 0.0,
            "right" => x = 1.0,
            "top" => y = 0.0,
            "bottom" => y = 1.0,
            "center" => {}
            "focalpoint" => has_focus = true,
            _ => return Err("top, bottom, left, right or focalpoint".into()),
        }
    }
    Ok(if has_focus { Crop::Focus { x, y } } else { Crop::Anchor { x, y } })
}

fn rect(text: &str) -> Parsed<Rect> {
    let offset = |text: &str, [start, middle, end]: [&str; 3]| match number(text, 0.0..=u32::MAX.into()) {
        Ok(share) if share < 1.0 => Some(Offset::At(Length::Share(share))),
        Ok(pixels) => Some(Offset::At(Length::Pixels(pixels))),
        Err(_) => word(text, &[(start, 0.0), (middle, 0.5), (end, 1.0)]).ok().map(Offset::Aligned),
    };
    let side = |text: &str| text.parse().ok().filter(|&pixels| pixels > 0);
    let parse = || {
        let [x, y, width, height] = text.split(',').collect::<Vec<_>>().try_into().ok()?;
        Some(Rect {
            x: offset(x, ["left", "center", "right"])?,
            y: offset(y, ["top", "middle", "bottom"])?,
            size: Size::new(side(width)?, side(height)?),
        })
    };
    parse().ok_or_else(|| "x,y,width,height".into())
}
