//! The steps behind the theme functions.

use ext_php_rs::binary::Binary;
use ext_php_rs::prelude::*;

use super::exceptions::guarded;
use super::from_php::Array;
use super::sizes;
use super::to_php::{self, PhpArray};
use crate::engine::figures;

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
        let (metadata, sizes) = (metadata.read("metadata")?, sizes::registered()?);
        Ok(to_php::array(&figures::describe(id, &metadata, url, &sizes, request.read("options")?)?))
    })
}

#[php_function]
#[php(name = "Ferrotype\\Internal\\figure_html")]
pub fn figure_html(figure: Array, html: Array) -> PhpResult<Binary<u8>> {
    guarded(|| Ok(figures::html(&figure.read("figure")?, &html.read("options")?)?.into()))
}

#[php_function]
#[php(name = "Ferrotype\\Internal\\figure_css")]
pub fn figure_css(figure: Array, selector: &str, with_ratio: bool) -> PhpResult<String> {
    guarded(|| figures::css(&figure.read("figure")?, selector, with_ratio))
}
