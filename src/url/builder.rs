//! URLs and `srcset`s for an imgix host, equal to those of imgix-php 4.1.

use super::query::{Parameters, encode_path};
use super::widths::WidthRange;
use crate::error::{Error, Result};

/// The value of `ixlib`. Another would change every URL of a site that moves here, and so empty its CDN.
const LIBRARY: &str = "php-4.1.0";

/// From 1× to 5×. Denser screens hide more artefacts.
const DENSITY_QUALITIES: [u8; 5] = [75, 50, 35, 23, 20];

#[derive(Debug, Clone)]
pub struct UrlBuilder {
    domain: String,
    pub https: bool,
    /// Empty for unsigned URLs.
    pub key: Vec<u8>,
    pub names_library: bool,
}

pub struct SrcsetOptions {
    /// Takes precedence over `range`, and over a fixed size.
    pub widths: Option<Vec<f64>>,
    pub range: WidthRange,
    /// Gives each density its own `q`.
    pub variable_quality: bool,
}

impl UrlBuilder {
    pub fn new(domain: &str, https: bool, key: Vec<u8>, names_library: bool) -> Result<Self> {
        if !is_domain(domain) {
            return Err(Error::Argument(format!(
                "domain: expected a name such as \"example.imgix.net\", without a scheme or a path, got \"{domain}\""
            )));
        }
        Ok(Self { domain: domain.into(), https, key, names_library })
    }

    pub fn url(&self, path: &[u8], parameters: Parameters) -> String {
        let parameters = if self.names_library { parameters.with("ixlib", LIBRARY) } else { parameters };
        let scheme = if self.https { "https" } else { "http" };
        format!("{scheme}://{}{}", self.domain, parameters.after(encode_path(path), &self.key))
    }

    pub fn srcset(&self, path: &[u8], parameters: &Parameters, options: SrcsetOptions) -> Result<String> {
        let is_fixed = ["w", "h"].iter().any(|side| !matches!(parameters.get(side), None | Some(b"" | b"0")));
        let candidates = match options.widths {
            Some(widths) if widths.is_empty() || widths.iter().any(|&width| width < 0.0) => {
                return Err(Error::Argument(format!("widths: expected one or more, none negative, got {widths:?}")));
            }
            Some(widths) => self.by_width(path, parameters, &widths),
            None if is_fixed => self.by_density(path, parameters, options.variable_quality),
            None => self.by_width(path, parameters, &options.range.widths()?),
        };
        Ok(candidates.join(",\n"))
    }

    fn by_width(&self, path: &[u8], parameters: &Parameters, widths: &[impl std::fmt::Display]) -> Vec<String> {
        widths.iter().map(|width| format!("{} {width}w", self.url(path, parameters.clone().with("w", width)))).collect()
    }

    fn by_density(&self, path: &[u8], parameters: &Parameters, variable_quality: bool) -> Vec<String> {
        let candidate = |(density, quality): (u8, u8)| {
            let parameters = parameters.clone().with("dpr", density);
            let parameters = if variable_quality { parameters.with("q", quality) } else { parameters };
            format!("{} {density}x", self.url(path, parameters))
        };
        (1..).zip(DENSITY_QUALITIES).map(candidate).collect()
    }
}

fn is_domain(domain: &str) -> bool {
    let is_label = |label: &str, longest: usize, marks: &str| {
        (1..=longest).contains(&label.len())
            && label.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || marks.contains(c))
    };
    let labels: Vec<_> = domain.split('.').collect();
    let [subdomains @ .., name, top] = labels.as_slice() else { return false };
    subdomains.len() <= 125
        && subdomains.iter().all(|label| is_label(label, 62, "-_"))
        && is_label(name, 63, "-")
        && name.trim_matches('-') == *name
        && is_label(top, 63, "")
}
