//! The steps behind the theme functions. Between them the plugin queues files and asks core how to load the image.

use ext_php_rs::binary::Binary;
use ext_php_rs::prelude::*;
use serde_json::json;

use super::exceptions::guarded;
use super::from_php::Array;
use super::sizes;
use super::to_php::{self, PhpArray};
use crate::error::Error;
use crate::markup::Attachment;
use crate::markup::figure::{Figure, Request};

pub fn register(module: ModuleBuilder) -> ModuleBuilder {
    module
        .function(wrap_function!(describe_figure))
        .function(wrap_function!(figure_html))
        .function(wrap_function!(figure_css))
}

#[php_function]
#[php(name = "Ferrotype\\Internal\\describe_figure")]
pub fn describe_figure(id: u64, metadata: Array, url: &str, request: Array) -> PhpResult<PhpArray> {
    guarded(|| {
        let attachment = Attachment::new(id, &metadata.read("metadata")?)
            .ok_or_else(|| Error::Image(format!("attachment {id}: expected an image's metadata")))?;
        let request = Request { registered: sizes::all()?, ..request.read("options")? };
        let (figure, missing) = Figure::describe(&attachment, url, &request)?;
        Ok(to_php::array(&json!({ "figure": figure, "missing": missing })))
    })
}

#[php_function]
#[php(name = "Ferrotype\\Internal\\figure_html")]
pub fn figure_html(figure: Array, html: Array) -> PhpResult<Binary<u8>> {
    guarded(|| Ok(figure.read::<Figure>("figure")?.html(&html.read("options")?)?.into()))
}

#[php_function]
#[php(name = "Ferrotype\\Internal\\figure_css")]
pub fn figure_css(figure: Array, selector: &str, with_ratio: bool) -> PhpResult<String> {
    guarded(|| figure.read::<Figure>("figure")?.css(selector, with_ratio))
}
