//! The public functions that work on files.

use ext_php_rs::binary_slice::BinarySlice;
use ext_php_rs::prelude::*;

use super::exceptions::guarded;
use super::from_php::Array;
use super::to_php::{self, PhpArray};
use super::{ini, paths, sizes};
use crate::engine::images;

pub fn register(module: ModuleBuilder) -> ModuleBuilder {
    module
        .function(wrap_function!(generate_attachment_metadata))
        .function(wrap_function!(compute_breakpoints))
        .function(wrap_function!(compute_image_breakpoints))
        .function(wrap_function!(create_placeholder))
}

#[php_function]
#[php(name = "Ferrotype\\generate_attachment_metadata", defaults(options = Array::default()))]
pub fn generate_attachment_metadata(file: BinarySlice<u8>, options: Array) -> PhpResult<PhpArray> {
    guarded(|| {
        let (options, path, sizes) = (options.read("options")?, paths::allowed(&file)?, sizes::registered()?);
        paths::allowed(path.parent().unwrap_or(&path).as_os_str().as_encoded_bytes())?;
        Ok(to_php::array(&images::generate_attachment_metadata(&path, &sizes, &options, &ini::settings())?))
    })
}

#[php_function]
#[php(name = "Ferrotype\\compute_breakpoints", defaults(min = 100, max = 8192, tolerance = 0.08))]
pub fn compute_breakpoints(min: i64, max: i64, tolerance: f64) -> PhpResult<Vec<u32>> {
    guarded(|| images::compute_breakpoints(min, max, tolerance))
}

#[php_function]
#[php(name = "Ferrotype\\compute_image_breakpoints", defaults(options = Array::default()))]
pub fn compute_image_breakpoints(file: BinarySlice<u8>, options: Array) -> PhpResult<Vec<u32>> {
    guarded(|| {
        let options = options.read("options")?;
        images::compute_image_breakpoints(&paths::allowed(&file)?, &options, &ini::settings())
    })
}

#[php_function]
#[php(name = "Ferrotype\\create_placeholder", defaults(options = Array::default()))]
pub fn create_placeholder(file: BinarySlice<u8>, options: Array) -> PhpResult<String> {
    guarded(|| {
        let options = options.read("options")?;
        images::create_placeholder(&paths::allowed(&file)?, &options, &ini::settings())
    })
}
