//! What this build and this machine can do.

use ext_php_rs::prelude::*;

use super::ini;
use super::to_php::{self, PhpArray};
use crate::engine;

pub fn register(module: ModuleBuilder) -> ModuleBuilder {
    module.function(wrap_function!(diagnostics))
}

#[php_function]
#[php(name = "Ferrotype\\Internal\\diagnostics")]
pub fn diagnostics() -> PhpArray {
    to_php::array(&engine::diagnostics::diagnostics(&ini::settings()))
}
