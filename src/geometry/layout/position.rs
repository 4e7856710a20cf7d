//! Which part of a picture a crop keeps.

use std::fmt;

use crate::error::{Error, Result};
use crate::geometry::Crop;

/// Numbers are whole percentages, with the meaning that they have in [`Crop`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Position {
    Anchor(u8, u8),
    Focus(u8, u8),
    /// The stored focal point, or else the centre.
    Focal,
    /// The subject, found when the file is made.
    Auto,
}

impl Position {
    pub fn parse(text: &str) -> Result<Self> {
        let across = |word| keyword(word, ["l", "left"], ["r", "right"]);
        let down = |word| keyword(word, ["t", "top"], ["b", "bottom"]);
        let percent = |word: &str| {
            let number = word.strip_suffix('%').unwrap_or(word).parse::<f64>().ok()?;
            (0.0..=100.0).contains(&number).then_some(number.round() as u8)
        };
        let anchor = |x, y| Some(Self::Anchor(across(x)?, down(y)?));
        let position = match text.split_whitespace().collect::<Vec<_>>()[..] {
            ["f" | "focal"] => Some(Self::Focal),
            ["auto"] => Some(Self::Auto),
            [word] => anchor(word, "c").or(anchor("c", word)),
            [x, y] => anchor(x, y).or(anchor(y, x)).or_else(|| Some(Self::Focus(percent(x)?, percent(y)?))),
            _ => None,
        };
        position.ok_or_else(|| {
            Error::Argument(format!(
                "expected a position such as `l t`, `c`, `75 10`, `f` or `auto`, got `{}`",
                text.trim()
            ))
        })
    }

    /// What a registered size's crop amounts to. A centred one follows the focal point.
    pub fn of(crop: Crop) -> Self {
        let percent = |share: f64| (share * 100.0).round() as u8;
        match crop {
            _ if crop == Crop::CENTER => Self::Focal,
            Crop::Anchor { x, y } => Self::Anchor(percent(x), percent(y)),
            Crop::Focus { x, y } => Self::Focus(percent(x), percent(y)),
        }
    }

    /// As far as it can be known without looking at pixels.
    pub fn crop(self, focal_point: Option<[f64; 2]>) -> Crop {
        let share = |percent: u8| f64::from(percent) / 100.0;
        match self {
            Self::Anchor(x, y) => Crop::Anchor { x: share(x), y: share(y) },
            Self::Focus(x, y) => Crop::Focus { x: share(x), y: share(y) },
            Self::Focal | Self::Auto => focal_point.map_or(Crop::CENTER, |[x, y]| Crop::Focus { x, y }),
        }
    }
}

/// As an attachment's metadata records it.
impl fmt::Display for Position {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Anchor(x, y) => write!(formatter, "anchor:{x},{y}"),
            Self::Focus(x, y) => write!(formatter, "focus:{x},{y}"),
            Self::Focal => formatter.write_str("focal"),
            Self::Auto => formatter.write_str("auto"),
        }
    }
}

fn keyword(word: &str, start: [&str; 2], end: [&str; 2]) -> Option<u8> {
    let sides = [(start, 0), (["c", "center"], 50), (end, 100)];
    sides.into_iter().find(|(words, _)| words.contains(&word)).map(|(_, percent)| percent)
}
