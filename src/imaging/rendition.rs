use serde::{Deserialize, Deserializer, de};

use super::canvas::Canvas;
use super::format::Format;
use super::placeholder;
use crate::error::{Error, Result};
use crate::geometry::View;
use crate::limits::Limits;

/// AV1's largest level, which is also about a gigabyte in the encoder.
const MAX_SIBLING_PIXELS: u64 = 8192 * 4352;

const QUALITIES: std::ops::RangeInclusive<u8> = 1..=100;

/// One thing to make from a source: which pixels, and what to do with them.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rendition {
    pub view: View,
    pub output: Output,
    /// A Gaussian's standard deviation, in pixels of the result.
    pub blur: f32,
    pub canvas: Option<Canvas>,
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Output {
    File(Encoding),
    /// A data URI.
    Placeholder,
    /// Bare 8-bit sRGB triples, flattened on white.
    Samples,
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Encoding {
    pub format: Format,
    /// 1 to 100.
    pub quality: u8,
    /// The file is a modern sibling of a JPEG or PNG. `quality` is then on JPEG's scale,
    /// and flat graphics get settings that keep them crisp.
    #[serde(default)]
    pub sibling: bool,
    #[serde(default)]
    pub progressive: bool,
    /// Gives a PNG a palette even if its source has none.
    #[serde(default)]
    pub indexed: bool,
    /// Keeps all EXIF, IPTC and XMP data, the location included, rather than only the credits.
    #[serde(default)]
    pub keep_metadata: bool,
}

impl Encoding {
    pub fn new(format: Format, quality: u8) -> Self {
        Self { format, quality, sibling: false, progressive: false, indexed: false, keep_metadata: false }
    }
}

/// Reads a caller's option, so that a wrong one is refused even when nothing needs encoding.
pub fn optional_quality<'a, D: Deserializer<'a>>(value: D) -> std::result::Result<Option<u8>, D::Error> {
    let checked = |number: i64| {
        let quality = u8::try_from(number).ok().filter(|quality| QUALITIES.contains(quality));
        quality.ok_or_else(|| de::Error::custom(format_args!("expected 1 to 100, got {number}")))
    };
    Option::deserialize(value)?.map(checked).transpose()
}

impl Rendition {
    pub fn new(view: View, output: Output) -> Self {
        let size = if output == Output::Placeholder { placeholder::size_for(view.size) } else { view.size };
        Self { view: view.scaled_to(size), output, blur: 0.0, canvas: None }
    }

    pub(super) fn check(&self, limits: &Limits) -> Result<()> {
        let size = self.canvas.map_or(self.view.size, |canvas| canvas.size);
        limits.check_size(size)?;
        match self.output {
            Output::File(Encoding { quality, .. }) if !QUALITIES.contains(&quality) => {
                Err(Error::Argument(format!("quality: expected 1 to 100, got {quality}")))
            }
            Output::File(Encoding { format, .. }) if size.width.max(size.height) > format.max_side() => {
                Err(Error::Limit(format!(
                    "{size} pixels is past {}'s limit of {} a side",
                    format.name(),
                    format.max_side()
                )))
            }
            Output::File(Encoding { sibling: true, .. }) if size.area() > MAX_SIBLING_PIXELS => Err(Error::Limit(
                format!("{size} pixels is past the limit of {MAX_SIBLING_PIXELS} for a modern format"),
            )),
            _ => Ok(()),
        }
    }
}

#[derive(Debug)]
pub struct Rendered {
    /// In the order of the request. One rendition may fail alone.
    pub outputs: Vec<Result<Vec<u8>>>,
    /// Some pixel of the source is not opaque.
    pub transparent: bool,
}
