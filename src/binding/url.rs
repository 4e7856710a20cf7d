//! The URL of an attachment, for the plugin.

use ext_php_rs::prelude::*;
use ext_php_rs::types::Zval;

use super::exceptions::guarded;
use super::from_php::Array;
use super::url_values::Untyped;
use crate::engine::urls;

pub fn register(module: ModuleBuilder) -> ModuleBuilder {
    module.function(wrap_function!(origin_url))
}

#[php_function]
#[php(name = "Ferrotype\\Internal\\origin_url")]
fn origin_url(attachment: Array, params: &Zval) -> PhpResult<Option<String>> {
    guarded(|| {
        let parameters = Untyped(Some(params)).parameters()?;
        Ok(urls::origin_url(&attachment.read("attachment")?, parameters))
    })
}
