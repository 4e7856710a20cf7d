//! When a slot applies.

use crate::error::{Error, Result};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Media {
    Always,
    /// From this width of the viewport upwards.
    From(u32),
    Query(String),
}

impl Media {
    pub fn from_width(pixels: u32) -> Self {
        if pixels == 0 { Self::Always } else { Self::From(pixels) }
    }

    /// A lone `feature: value` may leave its brackets out. The result is safe in a style sheet.
    pub fn parse(text: &str) -> Result<Self> {
        let text = text.trim();
        let depth = text.chars().try_fold(0_u32, |depth, character| match character {
            '(' => Some(depth + 1),
            ')' => depth.checked_sub(1),
            _ => (character.is_ascii_alphanumeric() || " :.,-+*/<>=".contains(character)).then_some(depth),
        });
        if depth != Some(0) || text.contains("</") || text.contains("/*") {
            return Err(Error::Argument(format!("expected a media condition such as (min-width: 48em), got `{text}`")));
        }
        Ok(match text {
            "" => Self::Always,
            _ if text.contains([':', '<', '>']) && !text.contains('(') => Self::Query(format!("({text})")),
            _ => Self::Query(text.into()),
        })
    }

    pub fn query(&self) -> Option<String> {
        match self {
            Self::Always => None,
            Self::From(pixels) => Some(format!("(min-width: {pixels}px)")),
            Self::Query(query) => Some(query.clone()),
        }
    }

    /// A `sizes` attribute takes neither media types nor lists.
    pub fn fits_in_sizes(&self) -> bool {
        !matches!(self, Self::Query(query) if query.contains(',') || !query.trim_start_matches("not ").starts_with('('))
    }

    /// The query that holds when any of these neighbours does.
    pub fn any(neighbours: &[&Self]) -> Option<String> {
        if neighbours.iter().all(|media| matches!(media, Self::From(_))) {
            return neighbours.last()?.query();
        }
        Some(neighbours.iter().map(|media| media.query()).collect::<Option<Vec<_>>>()?.join(", "))
    }
}
