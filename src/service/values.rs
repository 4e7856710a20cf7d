//! Reads the value of one parameter.

use std::ops::RangeInclusive;

use super::framing::{Length, MAX_SIDE, Offset, Rect};
use crate::geometry::{Orientation, Size};

/// On failure, what was wanted.
pub type Parsed<T> = Result<T, String>;

pub fn word<T: Copy>(text: &str, words: &[(&str, T)]) -> Parsed<T> {
    let names = || words.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(" or ");
    words.iter().find(|(name, _)| *name == text).map(|&(_, meaning)| meaning).ok_or_else(names)
}

pub fn number(text: &str, range: RangeInclusive<f64>) -> Parsed<f64> {
    text.parse().ok().filter(|it| range.contains(it)).ok_or_else(|| format!("{} to {}", range.start(), range.end()))
}

/// As in WordPress's own sizes, 0 leaves a side free.
pub fn length(text: &str) -> Parsed<Option<Length>> {
    match number(text, 0.0..=MAX_SIDE) {
        Ok(0.0) => Ok(None),
        Ok(pixels) if pixels > 1.0 => Ok(Some(Length::Pixels(pixels))),
        Ok(share) if share >= 1e-4 => Ok(Some(Length::Share(share))),
        _ => Err(format!("2 to {MAX_SIDE} pixels, or a share of the source up to 1")),
    }
}

pub fn ratio(text: &str) -> Parsed<f64> {
    let (width, height) = text.split_once(':').unwrap_or((text, "1"));
    let sides = width.parse::<f64>().ok().filter(|&width| width > 0.0).zip(height.parse::<f64>().ok());
    let ratio = sides.map(|(width, height)| width / height).filter(|it| (1.0 / MAX_SIDE..=MAX_SIDE).contains(it));
    ratio.ok_or_else(|| "a ratio such as 16:9".into())
}

pub fn rect(text: &str) -> Parsed<Rect> {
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

/// An EXIF orientation, or degrees clockwise.
pub fn orientation(text: &str) -> Parsed<Orientation> {
    match text.parse() {
        Ok(tag @ 1..=8) => Ok(Orientation::from_exif(tag)),
        Ok(degrees @ (0 | 90 | 180 | 270)) => Ok(Orientation::quarter_turns(-i64::from(degrees / 90))),
        _ => Err("1 to 8, 90, 180 or 270".into()),
    }
}

/// As RGBA. Where imgix's hexadecimal has an alpha, it comes first.
pub fn color(text: &str) -> Parsed<[u8; 4]> {
    let digits: Option<Vec<u8>> = text.trim_start_matches('#').chars().map(|it| Some(it.to_digit(16)? as u8)).collect();
    let samples: Vec<u8> = match digits {
        Some(digits) if matches!(digits.len(), 3 | 4) => digits.iter().map(|digit| digit * 17).collect(),
        Some(digits) if matches!(digits.len(), 6 | 8) => digits.chunks(2).map(|pair| pair[0] * 16 + pair[1]).collect(),
        _ if text == "transparent" => vec![0; 4],
        _ => cssparser::color::parse_named_color(text).map(|rgb| <[u8; 3]>::from(rgb).into()).unwrap_or_default(),
    };
    match samples[..] {
        [red, green, blue] => Ok([red, green, blue, 255]),
        [alpha, red, green, blue] => Ok([red, green, blue, alpha]),
        _ => Err("a colour's name, or 3, 4, 6 or 8 hexadecimal digits".into()),
    }
}
