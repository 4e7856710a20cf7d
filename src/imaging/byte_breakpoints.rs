//! Widths that suit one picture: a detailed one needs many, a smooth one few.

use serde::Deserialize;

use super::format::Format;
use super::input::Input;
use super::output::{Encoding, Output, OutputKind, optional_quality};
use crate::error::{Error, Result};
use crate::geometry::{byte_step_widths, geometric_widths};

/// The picture is encoded at widths this far apart (half as wide again), and the curve between is estimated.
const SAMPLE_TOLERANCE: f64 = 0.25;

#[derive(Debug, Clone, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct BreakpointOptions {
    pub byte_step: u64,
    pub min_width: u32,
    pub max_width: u32,
    pub max_count: usize,
    /// The input's by default.
    pub format: Option<Format>,
    #[serde(deserialize_with = "optional_quality")]
    pub quality: Option<u8>,
}

impl Default for BreakpointOptions {
    fn default() -> Self {
        Self { byte_step: 20_000, min_width: 200, max_width: 2560, max_count: 20, format: None, quality: None }
    }
}

/// Rising, and never wider than the picture.
pub fn image_breakpoints(input: &mut Input, options: &BreakpointOptions, threads: usize) -> Result<Vec<u32>> {
    let &BreakpointOptions { byte_step, min_width, max_width, max_count, .. } = options;
    for (name, value) in [("byte_step", byte_step), ("min_width", min_width.into()), ("max_count", max_count as u64)] {
        if value == 0 {
            return Err(Error::Argument(format!("options: {name}: expected at least 1, got 0")));
        }
    }
    if max_width < min_width {
        return Err(Error::Argument(format!(
            "options: max_width: expected at least min_width ({min_width}), got {max_width}"
        )));
    }

    let view = input.upright_view();
    let widest = max_width.min(view.size.width);
    let widths = geometric_widths(min_width.min(widest), widest, SAMPLE_TOLERANCE)?;
    let format = options.format.unwrap_or(input.header().format);
    let kind = OutputKind::File(Encoding::new(format, options.quality.unwrap_or(format.default_quality())));
    let outputs: Vec<_> =
        widths.iter().map(|&width| Output::new(view.scaled_to(view.size.with_width(width)), kind)).collect();
    let files = input.render(&outputs, threads)?.results;
    let samples: Result<Vec<_>> =
        widths.into_iter().zip(files).map(|(width, file)| Ok((width, file?.len() as u64))).collect();
    Ok(byte_step_widths(&samples?, byte_step, max_count))
}
