//! `filter_content` and the class `Page`.

use ext_php_rs::binary::Binary;
use ext_php_rs::binary_slice::BinarySlice;
use ext_php_rs::prelude::*;

use super::exceptions::guarded;
use super::from_php::Array;
use super::ini;
use super::to_php::{self, PhpArray};
use crate::engine::pages;
use crate::values::Answer;

pub fn register(module: ModuleBuilder) -> ModuleBuilder {
    module.function(wrap_function!(filter_content)).class::<Page>()
}

#[php_function]
#[php(name = "Ferrotype\\filter_content", defaults(options = Array::default()))]
fn filter_content(html: BinarySlice<u8>, attachments: Array, options: Array) -> PhpResult<Binary<u8>> {
    guarded(|| {
        let options = options.read("$options")?;
        Ok(pages::filter_content(&html, &attachments.read("$attachments")?, options, &ini::settings())?.into())
    })
}

#[php_class]
#[php(name = "Ferrotype\\Internal\\Page")]
struct Page(pages::Page);

#[php_impl]
#[php(change_method_case = "none")]
impl Page {
    pub fn parse(html: BinarySlice<u8>, options: Array) -> PhpResult<Self> {
        guarded(|| pages::Page::parse(&html, options.read("$options")?, &ini::settings()).map(Self))
    }

    pub fn claimed_ids(&self) -> PhpResult<Vec<i64>> {
        guarded(|| Ok(self.0.claimed_ids()))
    }

    pub fn wanted_files(&self, base_url: BinarySlice<u8>, any_host: bool) -> PhpResult<PhpArray> {
        guarded(|| Ok(to_php::array(&self.0.wanted_files(&String::from_utf8_lossy(&base_url), any_host))))
    }

    pub fn add(&mut self, attachments: Array) -> PhpResult<()> {
        guarded(|| attachments.read("$attachments").map(|attachments| self.0.add(&attachments)))
    }

    pub fn matches(&self) -> PhpResult<PhpArray> {
        guarded(|| Ok(to_php::answer(Answer::matches(&self.0))))
    }

    pub fn exclude(&mut self, position: usize) {
        self.0.exclude(position);
    }

    pub fn set_options(&mut self, position: usize, options: Array) -> PhpResult<()> {
        guarded(|| options.read("$options").map(|options| self.0.set_options(position, options)))
    }

    pub fn seal(html: BinarySlice<u8>) -> PhpResult<Binary<u8>> {
        guarded(|| Ok(pages::mark_done(&html).into()))
    }

    pub fn rewrite(&mut self, core_pass: Array) -> PhpResult<Binary<u8>> {
        guarded(|| Ok(self.0.rewrite(core_pass.read("$core_pass")?).into()))
    }

    pub fn missing_copies(&self) -> PhpResult<PhpArray> {
        guarded(|| Ok(to_php::array(self.0.missing_copies())))
    }
}
