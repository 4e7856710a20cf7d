//! What a caller can choose.

use serde::Deserialize;

#[derive(Debug, Clone, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Options {
    /// In order of preference.
    pub formats: Vec<Format>,
    pub markup: Markup,
    pub placeholder: bool,
    /// Class names, or parts of a file's path, whose images are left alone.
    pub exclusions: Vec<String>,
    /// How many images at the top are not made lazy.
    pub eager: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            formats: vec![Format::Avif, Format::Webp],
            markup: Markup::Picture,
            placeholder: true,
            exclusions: Vec::new(),
            eager: 3,
        }
    }
}

/// Ordered from the newest to the most widely supported.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Avif,
    Webp,
}

impl Format {
    pub fn mime_type(self) -> &'static str {
        match self {
            Self::Avif => "image/avif",
            Self::Webp => "image/webp",
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Markup {
    Picture,
    Img,
}

/// Says that WordPress has been over the HTML, so its decisions stand and we fill only the gaps.
#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CorePass {
    /// How many more images core would have left eager. `None` when the site has lazy loading off.
    pub eager_slots: Option<usize>,
    /// 0 is unbounded.
    pub max_srcset_width: u32,
    pub auto_sizes: bool,
    /// The theme puts this HTML in an element that styles its direct children.
    pub in_layout: bool,
}
