//! What the pipeline is asked to make, and what it gives back.

use serde::{Deserialize, Deserializer, de};

use super::canvas::Canvas;
use super::format::Format;
use crate::error::{Error, Result};
use crate::geometry::{Size, View};
use crate::limits::Limits;

/// AV1's largest level, which is also about a gigabyte in the encoder.
const MAX_COPY_PIXELS: u64 = 8192 * 4352;

const QUALITIES: std::ops::RangeInclusive<u8> = 1..=100;
/// The lengths that a placeholder's longer side may have.
const PLACEHOLDER_SIDES: std::ops::RangeInclusive<u32> = 16..=28;

/// One thing to make from an input: which pixels, and what to do with them.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Output {
    pub view: View,
    pub kind: OutputKind,
    /// A Gaussian's standard deviation, in pixels of the result.
    pub blur: f32,
    pub canvas: Option<Canvas>,
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case", expecting = "enum Output")]
pub enum OutputKind {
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
    /// The file is a copy: the AVIF or WebP of a JPEG or PNG. `quality` is then on JPEG's scale,
    /// and flat graphics get settings that keep them crisp.
    #[serde(default, rename = "sibling")]
    pub is_copy: bool,
    /// The copy's quality is chosen for this picture and these screens, by scoring it. Otherwise a table gives it.
    #[serde(default)]
    pub scored_for: Option<Screens>,
    /// A page has asked for the copy. Visitors will fetch it, so it is worth more time than one made on a guess.
    #[serde(default, rename = "fitted")]
    pub is_fitted: bool,
    #[serde(default)]
    pub progressive: bool,
    /// Gives a PNG a palette even if its input has none.
    #[serde(default)]
    pub indexed: bool,
    /// Keeps all EXIF, IPTC and XMP data, the location included, rather than only the credits.
    #[serde(default)]
    pub keep_metadata: bool,
    /// A WebP of every frame of a GIF or PNG, rather than of the first.
    #[serde(default)]
    pub animated: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Screens {
    All,
    /// Those that have at least one and a half of the file's pixels for each CSS pixel.
    Dense,
}

impl Encoding {
    pub fn new(format: Format, quality: u8) -> Self {
        Self {
            format,
            quality,
            is_copy: false,
            scored_for: None,
            is_fitted: false,
            progressive: false,
            indexed: false,
            keep_metadata: false,
            animated: false,
        }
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

impl Output {
    pub fn new(view: View, kind: OutputKind) -> Self {
        let size = if kind == OutputKind::Placeholder { placeholder_size(view.size) } else { view.size };
        Self { view: view.scaled_to(size), kind, blur: 0.0, canvas: None }
    }

    pub(super) fn check(&self, limits: &Limits) -> Result<()> {
        let size = self.canvas.map_or(self.view.size, |canvas| canvas.size);
        limits.check_size(size)?;
        match self.kind {
            OutputKind::File(Encoding { quality, .. }) if !QUALITIES.contains(&quality) => {
                Err(Error::Argument(format!("quality: expected 1 to 100, got {quality}")))
            }
            OutputKind::File(Encoding { format, .. }) if size.width.max(size.height) > format.max_side() => {
                Err(Error::Limit(format!(
                    "{size} pixels is past {}'s limit of {} a side",
                    format.name(),
                    format.max_side()
                )))
            }
            OutputKind::File(Encoding { is_copy: true, .. }) if size.area() > MAX_COPY_PIXELS => {
                Err(Error::Limit(format!("{size} pixels is past the limit of {MAX_COPY_PIXELS} for a modern format")))
            }
            _ => Ok(()),
        }
    }
}

#[derive(Debug)]
pub struct Rendered {
    /// In the order of the request. One output may fail alone.
    pub results: Vec<Result<Vec<u8>>>,
    /// Some pixel of the input is not opaque.
    pub transparent: bool,
}

/// The placeholder is contained in the image's box, so the nearer its shape, the less of the box stays bare.
fn placeholder_size(picture: Size) -> Size {
    if picture.height > picture.width {
        return placeholder_size(picture.transposed()).transposed();
    }
    let aspect = |size: Size| f64::from(size.height) / f64::from(size.width);
    let error = |size: &Size| (aspect(*size) - aspect(picture)).abs();
    let candidates = PLACEHOLDER_SIDES.map(|side| picture.with_width(side.min(picture.width)));
    candidates.min_by(|one, other| error(one).total_cmp(&error(other))).unwrap_or(picture)
}
