//! The public functions that work on a file in one call, without WordPress.

use std::path::Path;

use serde::Deserialize;

use super::settings::Settings;
use super::sizes::{Sizes, pixels};
use crate::error::Result;
use crate::geometry::geometric_widths;
use crate::imaging::{self, AttachmentMetadata, AttachmentOptions, BreakpointOptions, Input, Output, OutputKind};

/// There are none, so any key is refused.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PlaceholderOptions {}

/// Writes the sub-sizes into the folder of `path`.
pub fn generate_attachment_metadata(
    path: &Path,
    sizes: &Sizes,
    options: &AttachmentOptions,
    settings: &Settings,
) -> Result<AttachmentMetadata> {
    let mut input = Input::open(path, settings.limits())?;
    imaging::generate_attachment_metadata(path, &mut input, &sizes.made_at_once(), options, settings.threads())
}

pub fn compute_breakpoints(min: i64, max: i64, tolerance: f64) -> Result<Vec<u32>> {
    geometric_widths(pixels(min, "min")?, pixels(max, "max")?, tolerance)
}

pub fn compute_image_breakpoints(path: &Path, options: &BreakpointOptions, settings: &Settings) -> Result<Vec<u32>> {
    imaging::image_breakpoints(&mut Input::open(path, settings.limits())?, options, settings.threads())
}

/// A data URI.
pub fn create_placeholder(path: &Path, _: &PlaceholderOptions, settings: &Settings) -> Result<String> {
    let mut input = Input::open(path, settings.limits())?;
    let uri = input.render_one(Output::new(input.upright_view(), OutputKind::Placeholder), settings.threads())?;
    Ok(String::from_utf8_lossy(&uri).into_owned())
}
