//! The parts of WordPress's attachment metadata that markup needs.

use serde::Deserialize;

use super::fitting::CopyKey;
use super::lenient::{Entries, Lenient, Pixels, Values};
use crate::url::Origin;

#[derive(Deserialize)]
pub struct Metadata<'a> {
    /// The address that `file` is relative to.
    pub(super) base_url: &'a str,
    /// The attached file's address, where a CDN or an offloader serves it from somewhere else.
    #[serde(default, borrow)]
    pub(super) url: Lenient<&'a str>,
    #[serde(default, borrow)]
    pub(super) file: Lenient<&'a str>,
    #[serde(default)]
    pub(super) width: Lenient<Pixels>,
    #[serde(default)]
    pub(super) height: Lenient<Pixels>,
    #[serde(default, borrow)]
    pub(super) sizes: Lenient<Values<SubSize<'a>>>,
    #[serde(default, borrow, rename = "ferrotype_renditions")]
    pub(super) extra_sizes: Lenient<Vec<Lenient<SubSize<'a>>>>,
    #[serde(default, borrow, rename = "sources")]
    pub(super) copies: Copies<'a>,
    #[serde(default, borrow)]
    pub(super) original_image: Lenient<&'a str>,
    #[serde(default, borrow)]
    pub(super) placeholder: Lenient<&'a str>,
    #[serde(default)]
    pub(super) animated: Lenient<bool>,
    /// Added by the plugin, when a service resizes the site's images.
    pub(super) url_origin: Option<Origin>,
}

/// A sub-size, or an extra size.
#[derive(Deserialize)]
pub(super) struct SubSize<'a> {
    pub file: &'a str,
    pub width: Pixels,
    pub height: Pixels,
    #[serde(default, borrow, rename = "sources")]
    pub copies: Copies<'a>,
    #[serde(default, borrow)]
    pub crop: Lenient<&'a str>,
}

pub(super) type Copies<'a> = Lenient<Entries<CopyKey, StoredCopy<'a>>>;

#[derive(Deserialize)]
pub(super) struct StoredCopy<'a> {
    pub file: &'a str,
}
