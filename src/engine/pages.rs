//! `filter_content`, and the same in steps for the plugin, which looks attachments up in between.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;

use super::settings::Settings;
use crate::error::Result;
use crate::markup::{self, Attachment, CorePass, Format, Markup, Metadata, MissingCopies, Options};

pub type MetadataById<'a> = BTreeMap<u64, Metadata<'a>>;

/// The part of [`Options`] that is public.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ContentOptions {
    formats: Option<Vec<Format>>,
    markup: Option<Markup>,
    placeholder: Option<bool>,
    exclusions: Option<Vec<String>>,
    eager: Option<usize>,
}

impl From<ContentOptions> for Options {
    fn from(given: ContentOptions) -> Self {
        let default = Self::default();
        Self {
            formats: given.formats.unwrap_or(default.formats),
            markup: given.markup.unwrap_or(default.markup),
            placeholder: given.placeholder.unwrap_or(default.placeholder),
            exclusions: given.exclusions.unwrap_or(default.exclusions),
            eager: given.eager.unwrap_or(default.eager),
            ..default
        }
    }
}

pub fn filter_content(
    html: &[u8],
    attachments: &MetadataById<'_>,
    options: ContentOptions,
    settings: &Settings,
) -> Result<Vec<u8>> {
    settings.limits().check_html(html.len())?;
    Ok(markup::filter_content(html, images_among(attachments), options.into()))
}

/// Keeps any later pass from changing the images and embeds in `html`.
pub fn mark_done(html: &[u8]) -> Vec<u8> {
    markup::mark_done(html)
}

/// HTML that is parsed once. The methods are in the order that the plugin calls them.
pub struct Page(markup::Page, MissingCopies);

impl Page {
    pub fn parse(html: &[u8], options: Options, settings: &Settings) -> Result<Self> {
        settings.limits().check_html(html.len())?;
        Ok(Self(markup::Page::parse(html, options), MissingCopies::new()))
    }

    /// The IDs in the `wp-image-N` classes of the images not yet matched. No post has an ID past `i64`.
    pub fn claimed_ids(&self) -> Vec<i64> {
        self.0.claimed_ids().into_iter().filter_map(|id| id.try_into().ok()).collect()
    }

    /// Matches the page's images to these attachments.
    pub fn add(&mut self, attachments: &MetadataById<'_>) {
        self.0.add(images_among(attachments));
    }

    /// The values of `_wp_attached_file` to look for, for the images that are still not matched.
    pub fn wanted_files(&self, base_url: &str, any_host: bool) -> BTreeSet<String> {
        self.0.wanted_files(base_url, any_host)
    }

    /// Each matched image's position, its attachment's ID and its tag.
    pub fn matches(&self) -> impl Iterator<Item = (usize, u64, &[u8])> {
        self.0.matches()
    }

    pub fn exclude(&mut self, position: usize) {
        self.0.exclude(position);
    }

    pub fn set_options(&mut self, position: usize, options: Options) {
        self.0.set_options(position, options);
    }

    pub fn rewrite(&mut self, core: CorePass) -> Vec<u8> {
        self.0.rewrite_noting(Some(core), &mut self.1)
    }

    /// The fitted copies that `rewrite` would have offered.
    pub fn missing_copies(&self) -> &MissingCopies {
        &self.1
    }
}

fn images_among(attachments: &MetadataById<'_>) -> Vec<Attachment> {
    attachments.iter().filter_map(|(&id, metadata)| Attachment::new(id, metadata)).collect()
}
