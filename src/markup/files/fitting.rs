//! What tells one file's copies apart, as their keys in the stored `sources` say it.

use std::fmt;

use serde::Deserialize;
use serde::de::{self, Deserializer, Visitor};

use super::format::Format;
use crate::geometry::Size;

/// A dense copy has at least this many pixels for each of the widest box's. Its quality is scored at this ratio.
const DENSE_RATIO: f32 = 1.5;

/// A copy that is made for the box that a page shows it in: narrower than its base file, or for dense screens, or both.
/// Its key is as in `image/avif;w=1024;dense`. The plugin's `Fitting` reads the same.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Fitting {
    pub format: Format,
    pub width: u32,
    pub is_dense: bool,
}

impl Fitting {
    /// Whether a file is wide enough to be a dense copy, for a box of at most `widest` CSS pixels.
    pub fn may_be_dense(width: u32, widest: f32) -> bool {
        width as f32 >= widest * DENSE_RATIO
    }

    /// How the plugin is asked for it, of the base files of this size.
    pub fn describe_missing(self, base: Size) -> String {
        format!("{}x{} {self}", base.width, base.height)
    }
}

impl fmt::Display for Fitting {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let density = if self.is_dense { ";dense" } else { "" };
        write!(formatter, "{};w={}{density}", self.format.mime_type(), self.width)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CopyKey {
    Ordinary(Format),
    Fitted(Fitting),
    /// No copy's, such as the base file's own `image/jpeg`.
    Other,
}

impl CopyKey {
    fn parse(text: &str) -> Option<Self> {
        let Some((mime_type, rest)) = text.split_once(';') else {
            return Format::from_mime_type(text).map(Self::Ordinary);
        };
        let (width, is_dense) = rest.strip_suffix(";dense").map_or((rest, false), |width| (width, true));
        let width = width.strip_prefix("w=")?.parse().ok()?;
        Some(Self::Fitted(Fitting { format: Format::from_mime_type(mime_type)?, width, is_dense }))
    }
}

impl<'de> Deserialize<'de> for CopyKey {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(CopyKeyVisitor)
    }
}

struct CopyKeyVisitor;

impl Visitor<'_> for CopyKeyVisitor {
    type Value = CopyKey;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a MIME type")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<CopyKey, E> {
        Ok(CopyKey::parse(text).unwrap_or(CopyKey::Other))
    }
}
