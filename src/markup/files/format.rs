//! The formats that a copy can have. A new one is added here, to the enum, `ALL` and `mime_type`.

use std::fmt;

use serde::Deserialize;
use serde::de::{self, Deserializer, Visitor};

/// Ordered from the newest to the most widely supported.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Avif,
    Webp,
}

impl Format {
    /// In the enum's order, which is also the default order of preference.
    pub const ALL: [Self; 2] = [Self::Avif, Self::Webp];

    pub fn from_mime_type(mime_type: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|format| format.mime_type() == mime_type)
    }

    pub fn mime_type(self) -> &'static str {
        match self {
            Self::Avif => "image/avif",
            Self::Webp => "image/webp",
        }
    }
}

/// A key of the stored `sources`. `None` for a type that is no copy's, such as the base file's `image/jpeg`.
pub struct MimeType(pub Option<Format>);

impl<'de> Deserialize<'de> for MimeType {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(MimeTypeVisitor)
    }
}

struct MimeTypeVisitor;

impl Visitor<'_> for MimeTypeVisitor {
    type Value = MimeType;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a MIME type")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<MimeType, E> {
        Ok(MimeType(Format::from_mime_type(text)))
    }
}
