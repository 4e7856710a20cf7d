use super::format::Format;
use super::metadata::Metadata;
use super::tone_map::ToneMap;
use crate::geometry::{Orientation, Size};

/// What is known about a picture before its pixels are decoded.
#[derive(Debug, Clone)]
pub struct Header {
    pub format: Format,
    /// As stored, before `orientation` is applied.
    pub size: Size,
    pub orientation: Orientation,
    pub animated: bool,
    /// The file holds a second picture that brightens the first on HDR screens.
    pub gain_map: bool,
    pub(super) lossless: bool,
    /// How many colours an indexed picture has.
    pub(super) palette: Option<usize>,
    pub(super) icc: Option<Vec<u8>>,
    /// Takes the place of `icc`, and ends in sRGB.
    pub(super) tone_map: Option<ToneMap>,
    pub(super) metadata: Metadata,
}

impl Header {
    pub(super) fn new(format: Format, size: Size, metadata: Metadata) -> Self {
        Self {
            format,
            size,
            orientation: metadata.orientation(),
            animated: false,
            gain_map: false,
            lossless: false,
            palette: None,
            icc: None,
            tone_map: None,
            metadata,
        }
    }
}
