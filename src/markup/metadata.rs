//! The parts of WordPress's attachment metadata that markup needs.

use serde::Deserialize;

use super::loose::{Entries, Loose, Pixels, Values};
use crate::url::Origin;

#[derive(Deserialize)]
pub struct Metadata<'a> {
    /// The address that `file` is relative to.
    pub(super) base_url: &'a str,
    /// The attached file's address, where a CDN or an offloader serves it from somewhere else.
    #[serde(default, borrow)]
    pub(super) url: Loose<&'a str>,
    #[serde(default, borrow)]
    pub(super) file: Loose<&'a str>,
    #[serde(default)]
    pub(super) width: Loose<Pixels>,
    #[serde(default)]
    pub(super) height: Loose<Pixels>,
    #[serde(default, borrow)]
    pub(super) sizes: Loose<Values<SubSize<'a>>>,
    #[serde(default, borrow)]
    pub(super) ferrotype_renditions: Loose<Vec<Loose<SubSize<'a>>>>,
    #[serde(default, borrow)]
    pub(super) sources: Sources<'a>,
    #[serde(default, borrow)]
    pub(super) original_image: Loose<&'a str>,
    #[serde(default, borrow)]
    pub(super) placeholder: Loose<&'a str>,
    #[serde(default)]
    pub(super) animated: Loose<bool>,
    /// Added by the plugin, when a service resizes the site's images.
    pub(super) url_origin: Option<Origin>,
}

#[derive(Deserialize)]
pub(super) struct SubSize<'a> {
    pub file: &'a str,
    pub width: Pixels,
    pub height: Pixels,
    #[serde(default, borrow)]
    pub sources: Sources<'a>,
    #[serde(default, borrow)]
    pub crop: Loose<&'a str>,
}

pub(super) type Sources<'a> = Loose<Entries<MimeType, Sibling<'a>>>;

#[derive(Deserialize, PartialEq, Eq)]
#[serde(field_identifier)]
pub(super) enum MimeType {
    #[serde(rename = "image/avif")]
    Avif,
    #[serde(rename = "image/webp")]
    Webp,
    #[serde(other)]
    Other,
}

#[derive(Deserialize)]
pub(super) struct Sibling<'a> {
    pub file: &'a str,
}
