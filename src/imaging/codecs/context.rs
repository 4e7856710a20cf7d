//! What every encoder is handed beside its pixels.

use std::sync::OnceLock;

use crate::error::Result;
use crate::geometry::Orientation;
use crate::imaging::color::Profile;
use crate::imaging::header::Header;
use crate::imaging::metadata::Metadata;
use crate::imaging::output::{Output, OutputKind};
use crate::imaging::raster::{Decoded, Frame, Pixels};

/// Where an encoder leaves its result.
pub type Slot = OnceLock<Result<Vec<u8>>>;

pub struct Context<'a> {
    pub header: &'a Header,
    pub input_bytes: usize,
    pub profile: Option<Profile>,
    pub is_graphic: bool,
    /// Input pixels for each of the output's, along one side.
    pub shrink: f64,
    pub metadata: Metadata,
}

impl<'a> Context<'a> {
    pub fn new(header: &'a Header, input_bytes: usize, decoded: &Decoded, output: &Output) -> Self {
        // Pixels that were not turned still need the tag that tells viewers to turn them.
        let orientation = if output.view.is_turned { Orientation::UPRIGHT } else { header.orientation };
        let metadata = match output.kind {
            OutputKind::File(encoding) if encoding.keep_metadata => header.metadata.everything(orientation),
            OutputKind::File(_) => header.metadata.credits(orientation),
            OutputKind::Placeholder | OutputKind::Samples => Metadata::default(),
        };
        let (profile, shrink) = (decoded.profile.clone(), output.view.shrink());
        Self { header, input_bytes, profile, is_graphic: decoded.is_graphic, shrink, metadata }
    }

    /// For outputs that cannot carry a profile.
    pub(super) fn srgb_pixels(&self, frame: &Frame) -> Pixels {
        let pixels = frame.pixels(frame.rows());
        match self.profile.as_ref().and_then(|profile| profile.to_srgb(&pixels.samples, pixels.layout.has_alpha())) {
            Some(samples) => Pixels { samples, ..pixels },
            None => pixels,
        }
    }
}
