//! The registered sizes.
//!
//! They are kept in the PHP global where WordPress keeps its own. So they end with the request,
//! and both `add_image_size` functions see each other's sizes whichever is called first.

use ext_php_rs::convert::{FromZval, StubLiteral};
use ext_php_rs::flags::DataType;
use ext_php_rs::prelude::*;
use ext_php_rs::types::{ZendHashTable, Zval};
use ext_php_rs::zend::{ExecutorGlobals, Function};

use super::exceptions::guarded;
use super::from_php::Array;
use super::to_php::{self, PhpArray};
use crate::engine::sizes::{Definition, Sizes, define};
use crate::error::{Error, Result};
use crate::values;

const GLOBAL: &str = "_wp_additional_image_sizes";

/// Adds the sizes on WordPress's Media settings page to those in the global.
const CORE_LIST: &str = "wp_get_registered_image_subsizes";

pub fn register(module: ModuleBuilder) -> ModuleBuilder {
    module
        .function(wrap_function!(add_image_size))
        .function(wrap_function!(remove_image_size))
        .function(wrap_function!(get_image_sizes))
}

/// A `bool|array` parameter, which defaults to `false`.
#[derive(Default)]
pub struct CropArgument<'a>(Option<&'a Zval>);

impl<'a> FromZval<'a> for CropArgument<'a> {
    const TYPE: DataType = DataType::Mixed;

    fn from_zval(value: &'a Zval) -> Option<Self> {
        Some(Self(Some(value)))
    }
}

impl StubLiteral for CropArgument<'_> {
    fn stub_literal(&self) -> String {
        "false".into()
    }
}

#[php_function]
#[php(name = "Ferrotype\\add_image_size", defaults(width = 0, height = 0, crop = CropArgument::default(), options = Array::default()))]
pub fn add_image_size(name: &str, width: i64, height: i64, crop: CropArgument, options: Array) -> PhpResult<()> {
    guarded(|| {
        let options = options.read("options")?;
        let crop = crop.0.map_or(Ok(false.into()), |crop| values::read(crop, "crop"))?;
        let defined = define(name, width, height, crop, options)?;
        let mut sizes = global_without_variants(name);
        for (name, size) in defined {
            sizes.insert(name.as_str(), to_php::array(&size)).expect("an array needs no conversion");
        }
        set_global(sizes);
        Ok(())
    })
}

#[php_function]
#[php(name = "Ferrotype\\remove_image_size")]
pub fn remove_image_size(name: &str) -> bool {
    let mut sizes = global_without_variants(name);
    sizes.remove(name).inspect(|_| set_global(sizes)).is_some()
}

#[php_function]
#[php(name = "Ferrotype\\get_image_sizes")]
pub fn get_image_sizes() -> PhpResult<PhpArray> {
    guarded(|| Ok(to_php::array(&registered()?)))
}

pub fn registered() -> Result<Sizes> {
    let sizes = match Function::try_from_function(CORE_LIST) {
        Some(list) => list.try_call(vec![]).map_err(|error| Error::Argument(format!("{CORE_LIST}: {error}")))?,
        None => to_php::nested(global()),
    };
    let mut sizes: Sizes = values::read(&sizes, "registered sizes")?;
    let own = global();
    sizes.restore_options(|name| own.get(name).and_then(read_size));
    Ok(sizes)
}

fn read_size(value: &Zval) -> Option<Definition> {
    values::read(value, "size").ok()
}

fn global_without_variants(name: &str) -> PhpArray {
    let mut sizes = global();
    let is_variant = |size: &Zval| read_size(size).is_some_and(|size| size.is_variant_of(name));
    let mut entries = sizes.iter();
    let variants: Vec<_> = std::iter::from_fn(|| entries.next_zval())
        .filter_map(|(key, size)| key.string().filter(|_| is_variant(size)))
        .collect();
    for variant in variants {
        sizes.remove(variant.as_str());
    }
    sizes
}

/// A copy, since the array may be shared with other variables.
fn global() -> PhpArray {
    let globals = ExecutorGlobals::get();
    let sizes = globals.symbol_table.get(GLOBAL).and_then(|variable| variable.dereference().dereference().array());
    sizes.map_or_else(ZendHashTable::new, ToOwned::to_owned)
}

fn set_global(sizes: PhpArray) {
    let mut value = to_php::nested(sizes);
    let mut globals = ExecutorGlobals::get_mut();
    match globals.symbol_table.get_mut(GLOBAL) {
        // The table points to the running script's slot, which holds a reference after a `global` statement.
        Some(variable) => std::mem::swap(variable.dereference_mut().dereference_mut(), &mut value),
        None => globals.symbol_table.insert(GLOBAL, value).expect("a zval needs no conversion"),
    }
}
