//! The formats that are read and written.
//!
//! To add an output format:
//! 1. Add it to [`Format`], and to [`Format::sniff`]. The compiler then names each `match` that lacks it.
//! 2. Give it a module in `codecs/`, an arm in each `match` of `codecs/mod.rs`, and a line in `versions` there.
//!    It must be read as well as written.
//! 3. If pages are to offer it as a copy, like AVIF and WebP, add it to `markup/files/format.rs` and to `batch.rs`.
//! 4. If the image service is to make it, name it in `service/parameters.rs` (`fm`) and `service/recipe.rs` (`auto`).
//! 5. The plugin lists formats too. `grep -rli avif php stubs` finds each list, from `Settings::FORMATS` and the
//!    checkboxes in `Admin/Fields.php` to the pattern in `assets/fallback.js`.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    #[serde(rename = "image/jpeg", alias = "jpeg", alias = "jpg")]
    Jpeg,
    #[serde(rename = "image/png", alias = "png")]
    Png,
    #[serde(rename = "image/gif", alias = "gif")]
    Gif,
    #[serde(rename = "image/webp", alias = "webp")]
    WebP,
    #[serde(rename = "image/avif", alias = "avif")]
    Avif,
}

impl Format {
    /// How much of a file [`Format::sniff`] needs.
    pub const SIGNATURE_BYTES: usize = 128;

    /// Goes by content, never by name.
    pub fn sniff(bytes: &[u8]) -> Result<Self> {
        match bytes {
            [0xFF, 0xD8, 0xFF, ..] => Ok(Self::Jpeg),
            [0x89, b'P', b'N', b'G', ..] => Ok(Self::Png),
            [b'G', b'I', b'F', b'8', ..] => Ok(Self::Gif),
            [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => Ok(Self::WebP),
            [0, 0, 0, length, b'f', b't', b'y', b'p', brands @ ..]
                if brands.chunks(4).take(usize::from(length / 4)).any(|brand| matches!(brand, b"avif" | b"avis")) =>
            {
                Ok(Self::Avif)
            }
            [] => Err(Error::Image("the file is empty".into())),
            _ => Err(Error::Image(format!(
                "expected JPEG, PNG, GIF, WebP or AVIF, got a file that starts with \"{}\"",
                bytes[..bytes.len().min(12)].escape_ascii()
            ))),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Jpeg => "JPEG",
            Self::Png => "PNG",
            Self::Gif => "GIF",
            Self::WebP => "WebP",
            Self::Avif => "AVIF",
        }
    }

    pub fn mime_type(self) -> &'static str {
        match self {
            Self::Jpeg => "image/jpeg",
            Self::Png => "image/png",
            Self::Gif => "image/gif",
            Self::WebP => "image/webp",
            Self::Avif => "image/avif",
        }
    }

    /// The usual one first.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Jpeg => &["jpg", "jpeg", "jpe"],
            Self::Png => &["png"],
            Self::Gif => &["gif"],
            Self::WebP => &["webp"],
            Self::Avif => &["avif"],
        }
    }

    /// Core's default.
    pub fn default_quality(self) -> u8 {
        if self == Self::WebP { 86 } else { 82 }
    }

    /// The longest side that the format holds and browsers decode.
    pub fn max_side(self) -> u32 {
        match self {
            Self::Jpeg => 65_500,
            Self::Png | Self::Gif => 65_535,
            Self::WebP => 16_383,
            Self::Avif => 16_384,
        }
    }

    pub(super) fn damaged(self, cause: impl std::fmt::Display) -> Error {
        Error::Image(format!("cannot decode this {}: {cause}", self.name()))
    }

    pub(super) fn cut_short(self, detail: impl std::fmt::Display) -> Error {
        Error::Truncated(format!("this {} is truncated: {detail}", self.name()))
    }

    pub(super) fn unencodable(self, cause: impl std::fmt::Display) -> Error {
        Error::Image(format!("cannot encode {}: {cause}", self.name()))
    }
}
