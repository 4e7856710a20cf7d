//! The formats that a copy can have. A new one is added here, to the enum, `ALL` and `mime_type`.

use serde::Deserialize;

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
