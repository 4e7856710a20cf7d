//! The arithmetic behind the plugin's crops and extra widths.

use ext_php_rs::prelude::*;

use super::exceptions::guarded;
use super::from_php::Array;
use super::to_php::{self, PhpArray};
use crate::error::{Error, Result};
use crate::geometry::{Crop, Point, Region, Size, Step, View, gap_widths};

pub fn register(module: ModuleBuilder) -> ModuleBuilder {
    module
        .function(wrap_function!(crop_part))
        .function(wrap_function!(point_after))
        .function(wrap_function!(widths_between))
}

fn size(size: &Array, parameter: &str) -> Result<Size> {
    let size: Size = size.read(parameter)?;
    if size.area() == 0 {
        return Err(Error::Argument(format!("{parameter}: expected at least 1x1, got {size}")));
    }
    Ok(size)
}

#[php_function]
#[php(name = "Ferrotype\\Internal\\crop_part")]
pub fn crop_part(picture: Array, target: Array, crop: Array) -> PhpResult<Vec<f64>> {
    guarded(|| {
        let (picture, target) = (size(&picture, "picture")?, size(&target, "target")?);
        let (part, whole) = (crop.read::<Crop>("crop")?.region(picture, target), Region::whole(picture));
        Ok(vec![part.x / whole.width, part.y / whole.height, part.width / whole.width, part.height / whole.height])
    })
}

#[php_function]
#[php(name = "Ferrotype\\Internal\\point_after")]
pub fn point_after(picture: Array, steps: Array, point: Array) -> PhpResult<Option<PhpArray>> {
    guarded(|| {
        let view = View::whole(size(&picture, "picture")?).after(&steps.read::<Vec<Step>>("steps")?)?;
        let [x, y] = point.read("point")?;
        Ok(view.locate(Point { x, y }).map(|Point { x, y }| to_php::array(&[x, y])))
    })
}

#[php_function]
#[php(name = "Ferrotype\\Internal\\widths_between")]
pub fn widths_between(files: Array, max_width: u32) -> PhpResult<Vec<u32>> {
    guarded(|| Ok(gap_widths(files.read("files")?, max_width)))
}
