//! The only code that knows PHP. It converts arguments, calls `engine`, and turns errors into exceptions.
//!
//! What only PHP can answer is also here: its INI settings, `open_basedir`, and the global that holds the sizes.

mod diagnostics;
mod exceptions;
mod figures;
mod framing;
mod from_php;
mod images;
mod ini;
mod input;
mod pages;
mod paths;
mod service;
mod sizes;
mod to_php;
mod url;
mod url_builder;
mod url_values;

use ext_php_rs::prelude::*;

fn startup(_kind: i32, module_number: i32) -> i32 {
    ini::register(module_number);
    exceptions::register();
    url_builder::register();
    0
}

#[php_module]
#[php(startup = "startup")]
pub fn get_module(module: ModuleBuilder) -> ModuleBuilder {
    [
        sizes::register,
        images::register,
        input::register,
        framing::register,
        diagnostics::register,
        pages::register,
        figures::register,
        url::register,
        service::register,
    ]
    .into_iter()
    .fold(module, |module, register| register(module))
}
