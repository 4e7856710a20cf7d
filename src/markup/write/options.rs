//! What a caller can choose.

use serde::Deserialize;

use crate::markup::files::Format;
use crate::markup::room::Widths;

#[derive(Debug, Clone, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Options {
    /// In order of preference.
    pub formats: Vec<Format>,
    pub markup: Markup,
    pub placeholder: bool,
    pub fittings: Fittings,
    /// Class names, or parts of a file's path, whose images are left alone.
    pub exclusions: Vec<String>,
    /// How many images at the top are not made lazy.
    pub eager: usize,
    /// Replaces the `sizes` that would be derived or kept.
    pub sizes: Option<String>,
    /// Lazy images wait for a script rather than for the browser.
    pub script: Option<Script>,
    pub embeds: Embeds,
    pub widths: Widths,
    /// The HTML is a document, with the theme's markup around the content.
    pub whole_page: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            formats: Format::ALL.into(),
            markup: Markup::Picture,
            placeholder: true,
            fittings: Fittings::default(),
            exclusions: Vec::new(),
            eager: 3,
            sizes: None,
            script: None,
            embeds: Embeds::default(),
            widths: Widths::default(),
            whole_page: false,
        }
    }
}

impl Options {
    /// Only where the site asks: a background cannot fall back from a lost file, and scripts read its address.
    pub(super) fn rewrites_backgrounds(&self) -> bool {
        self.embeds.backgrounds || self.script.is_some()
    }
}

#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Script {
    /// What the loader looks for.
    pub class: String,
    /// Our own loader is on the page.
    pub loader: bool,
}

impl Script {
    /// It is written into an attribute as it is, so anything but a plain name gives way to the usual one.
    pub(super) fn class(&self) -> &str {
        let is_plain = self.class.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
        if is_plain && !self.class.is_empty() { &self.class } else { "lazyload" }
    }
}

/// The kinds of fitted copy that are offered, and asked for where they are missing.
#[derive(Debug, Clone, Copy, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Fittings {
    pub widths: bool,
    pub dense: bool,
}

/// What waits besides images.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Embeds {
    pub backgrounds: bool,
    pub iframes: bool,
    pub videos: bool,
    pub players: bool,
    pub social: bool,
    /// `%s` is the video's title.
    pub play_label: String,
    /// `%s` is the site.
    pub load_label: String,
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
    /// This HTML is a post's content, which the theme puts in an element that styles its direct children.
    pub in_layout: bool,
}
