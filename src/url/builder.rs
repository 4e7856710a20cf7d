//! URLs for an imgix host, equal to those of imgix-php 4.1.

use super::query::{Parameters, encode_path};
use crate::error::{Error, Result};

/// The value of `ixlib`. Another would change every URL of a site that moves here, and so empty its CDN.
const IXLIB: &str = "php-4.1.0";

#[derive(Debug, Clone)]
pub struct UrlBuilder {
    domain: String,
    https: bool,
    /// Empty for unsigned URLs.
    key: Vec<u8>,
    adds_ixlib: bool,
}

impl UrlBuilder {
    pub fn new(domain: &str, https: bool, key: Vec<u8>, adds_ixlib: bool) -> Result<Self> {
        if !is_domain(domain) {
            return Err(Error::Argument(format!(
                "domain: expected a name such as \"example.imgix.net\", without a scheme or a path, got \"{domain}\""
            )));
        }
        Ok(Self { domain: domain.into(), https, key, adds_ixlib })
    }

    pub fn url(&self, path: &[u8], parameters: Parameters) -> String {
        let parameters = if self.adds_ixlib { parameters.with("ixlib", IXLIB) } else { parameters };
        let scheme = if self.https { "https" } else { "http" };
        format!("{scheme}://{}{}", self.domain, parameters.after(encode_path(path), &self.key))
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
