//! `filter_content`, and the same in steps for the plugin, which looks attachments up in between.

use std::collections::BTreeMap;

use ext_php_rs::binary::Binary;
use ext_php_rs::binary_slice::BinarySlice;
use ext_php_rs::prelude::*;
use ext_php_rs::types::ZendHashTable;
use serde::Deserialize;

use super::exceptions::guarded;
use super::from_php::Array;
use super::ini;
use super::to_php::{self, PhpArray};
use crate::error::Result;
use crate::markup::{self, Attachment, Format, Markup, Metadata, Options};

pub fn register(module: ModuleBuilder) -> ModuleBuilder {
    module.function(wrap_function!(filter_content)).class::<Page>()
}

/// The part of [`Options`] that is public.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ContentOptions {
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

#[php_function]
#[php(name = "Ferrotype\\filter_content", defaults(options = Array::default()))]
fn filter_content(html: BinarySlice<u8>, attachments: Array, options: Array) -> PhpResult<Binary<u8>> {
    guarded(|| {
        ini::limits().check_html(html.len())?;
        let options: ContentOptions = options.read("$options")?;
        Ok(markup::filter_content(&html, read_attachments(&attachments)?, options.into()).into())
    })
}

#[php_class]
#[php(name = "Ferrotype\\Internal\\Page")]
struct Page(markup::Page);

#[php_impl]
#[php(change_method_case = "none")]
impl Page {
    pub fn parse(html: BinarySlice<u8>, options: Array) -> PhpResult<Self> {
        guarded(|| {
            ini::limits().check_html(html.len())?;
            Ok(Self(markup::Page::parse(&html, options.read("$options")?)))
        })
    }

    pub fn claimed_ids(&self) -> PhpResult<Vec<i64>> {
        guarded(|| Ok(self.0.claimed_ids().into_iter().filter_map(|id| id.try_into().ok()).collect()))
    }

    pub fn wanted_files(&self, base_url: BinarySlice<u8>, any_host: bool) -> PhpResult<PhpArray> {
        guarded(|| Ok(to_php::array(&self.0.wanted_files(&String::from_utf8_lossy(&base_url), any_host))))
    }

    pub fn add(&mut self, attachments: Array) -> PhpResult<()> {
        guarded(|| read_attachments(&attachments).map(|attachments| self.0.add(attachments)))
    }

    pub fn matches(&self) -> PhpResult<PhpArray> {
        let mut matches = ZendHashTable::new();
        for (position, id, tag) in self.0.matches() {
            let mut image = ZendHashTable::new();
            image.push(position as i64)?;
            image.push(id as i64)?;
            image.push(Binary::new(tag))?;
            matches.push(image)?;
        }
        Ok(matches)
    }

    pub fn exclude(&mut self, position: usize) {
        self.0.exclude(position);
    }

    pub fn set_options(&mut self, position: usize, options: Array) -> PhpResult<()> {
        guarded(|| options.read("$options").map(|options| self.0.set_options(position, options)))
    }

    pub fn seal(html: BinarySlice<u8>) -> PhpResult<Binary<u8>> {
        guarded(|| Ok(markup::seal(&html).into()))
    }

    pub fn rewrite(&self, core_pass: Array) -> PhpResult<Binary<u8>> {
        guarded(|| Ok(self.0.rewrite(Some(core_pass.read("$core_pass")?)).into()))
    }
}

fn read_attachments(attachments: &Array) -> Result<Vec<Attachment>> {
    let by_id: BTreeMap<u64, Metadata> = attachments.read("$attachments")?;
    Ok(by_id.iter().filter_map(|(&id, metadata)| Attachment::new(id, metadata)).collect())
}
