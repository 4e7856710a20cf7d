//! The candidates of a `srcset`, equal to those of imgix-php 4.1.

use super::query::Parameters;
use super::widths::WidthRange;
use crate::error::{Error, Result};

/// From 1× to 5×. Denser screens hide more artefacts.
pub const DENSITY_QUALITIES: [u8; 5] = [75, 50, 35, 23, 20];

pub struct SrcsetOptions {
    /// Takes precedence over `range`, and over a fixed size.
    pub widths: Option<Vec<f64>>,
    pub range: WidthRange,
    /// Gives each density its own `q`.
    pub variable_quality: bool,
}

pub struct Candidate {
    /// What its URL has on top of the parameters that all share.
    pub parameters: Vec<(&'static str, f64)>,
    pub descriptor: String,
}

pub fn candidates(shared: &Parameters, options: SrcsetOptions) -> Result<Vec<Candidate>> {
    let by_width = |width: f64| Candidate { parameters: vec![("w", width)], descriptor: format!("{width}w") };
    let by_density = |(density, quality): (u8, u8)| {
        let quality = options.variable_quality.then_some(("q", f64::from(quality)));
        let parameters = [("dpr", f64::from(density))].into_iter().chain(quality).collect();
        Candidate { parameters, descriptor: format!("{density}x") }
    };
    let is_fixed = ["w", "h"].iter().any(|side| !matches!(shared.get(side), None | Some(b"" | b"0")));
    match options.widths {
        Some(widths) if widths.is_empty() || widths.iter().any(|&width| width < 0.0) => {
            Err(Error::Argument(format!("widths: expected one or more, none negative, got {widths:?}")))
        }
        Some(widths) => Ok(widths.into_iter().map(by_width).collect()),
        None if is_fixed => Ok((1..).zip(DENSITY_QUALITIES).map(by_density).collect()),
        None => Ok(options.range.widths()?.into_iter().map(|width| by_width(width as f64)).collect()),
    }
}
