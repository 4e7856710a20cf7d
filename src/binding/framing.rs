//! The arithmetic behind the plugin's crops and extra sizes.

use ext_php_rs::prelude::*;

use super::exceptions::guarded;
use super::from_php::Array;
use super::to_php::{self, PhpArray};
use crate::engine::framing;

pub fn register(module: ModuleBuilder) -> ModuleBuilder {
    module
        .function(wrap_function!(crop_part))
        .function(wrap_function!(point_after))
        .function(wrap_function!(widths_between))
}

#[php_function]
#[php(name = "Ferrotype\\Internal\\crop_part")]
pub fn crop_part(picture: Array, target: Array, crop: Array) -> PhpResult<Vec<f64>> {
    guarded(|| Ok(framing::crop_part(picture.read("picture")?, target.read("target")?, crop.read("crop")?).into()))
}

#[php_function]
#[php(name = "Ferrotype\\Internal\\point_after")]
pub fn point_after(picture: Array, steps: Array, point: Array) -> PhpResult<Option<PhpArray>> {
    guarded(|| {
        let point =
            framing::point_after(picture.read("picture")?, &steps.read::<Vec<_>>("steps")?, point.read("point")?)?;
        Ok(point.map(|point| to_php::array(&point)))
    })
}

#[php_function]
#[php(name = "Ferrotype\\Internal\\widths_between")]
pub fn widths_between(files: Array, max_width: u32) -> PhpResult<Vec<u32>> {
    guarded(|| Ok(framing::widths_between(files.read("files")?, max_width)))
}
