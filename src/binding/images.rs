//! The public functions that work on files.

use ext_php_rs::binary_slice::BinarySlice;
use ext_php_rs::prelude::*;
use serde::Deserialize;

use super::exceptions::guarded;
use super::from_php::{self, Array};
use super::to_php::{self, PhpArray};
use super::{ini, paths, sizes};
use crate::geometry::geometric_widths;
use crate::imaging::{self, Output, Rendition, Source};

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
        let (options, path, subsizes) = (options.read("options")?, paths::allowed(&file)?, sizes::registered()?);
        paths::allowed(path.parent().unwrap_or(&path).as_os_str().as_encoded_bytes())?;
        let metadata = imaging::generate_attachment_metadata(
            &path,
            &mut Source::open(&path, ini::limits())?,
            &subsizes,
            &options,
            ini::threads(),
        )?;
        Ok(to_php::array(&metadata))
    })
}

#[php_function]
#[php(name = "Ferrotype\\compute_breakpoints", defaults(min = 100, max = 8192, tolerance = 0.08))]
pub fn compute_breakpoints(min: i64, max: i64, tolerance: f64) -> PhpResult<Vec<u32>> {
    guarded(|| geometric_widths(from_php::pixels(min, "min")?, from_php::pixels(max, "max")?, tolerance))
}

#[php_function]
#[php(name = "Ferrotype\\compute_image_breakpoints", defaults(options = Array::default()))]
pub fn compute_image_breakpoints(file: BinarySlice<u8>, options: Array) -> PhpResult<Vec<u32>> {
    guarded(|| {
        let options = options.read("options")?;
        imaging::image_breakpoints(&mut Source::open(&paths::allowed(&file)?, ini::limits())?, &options, ini::threads())
    })
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct PlaceholderOptions {}

#[php_function]
#[php(name = "Ferrotype\\create_placeholder", defaults(options = Array::default()))]
pub fn create_placeholder(file: BinarySlice<u8>, options: Array) -> PhpResult<String> {
    guarded(|| {
        let PlaceholderOptions {} = options.read("options")?;
        let mut source = Source::open(&paths::allowed(&file)?, ini::limits())?;
        let uri = source.render_one(Rendition::new(source.upright_view(), Output::Placeholder), ini::threads())?;
        Ok(String::from_utf8_lossy(&uri).into_owned())
    })
}
