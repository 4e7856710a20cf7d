//! The registered sizes.
//!
//! They are kept in the PHP global where WordPress keeps its own. So they end with the request,
//! and both `add_image_size` functions see each other's sizes whichever is called first.

use ext_php_rs::convert::{FromZval, StubLiteral};
use ext_php_rs::flags::DataType;
use ext_php_rs::prelude::*;
use ext_php_rs::types::{ZendHashTable, Zval};
use ext_php_rs::zend::{ExecutorGlobals, Function};
use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::exceptions::guarded;
use super::from_php::{self, Array};
use super::to_php::{self, PhpArray};
use crate::error::{Error, Result};
use crate::geometry::{Crop, Size, Subsize};
use crate::markup::figure::RegisteredSize;

const GLOBAL: &str = "_wp_additional_image_sizes";

/// Adds the sizes on WordPress's Media settings page to those in the global.
const CORE_LIST: &str = "wp_get_registered_image_subsizes";

const MAX_DENSITY: f64 = 4.0;

pub fn register(module: ModuleBuilder) -> ModuleBuilder {
    module
        .function(wrap_function!(add_image_size))
        .function(wrap_function!(remove_image_size))
        .function(wrap_function!(get_image_sizes))
}

#[derive(Serialize, Deserialize)]
struct Entry {
    width: u32,
    height: u32,
    /// Core stores whatever a theme passes.
    crop: Value,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    on_demand: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    label: Option<String>,
    /// The size that this is a density variant of.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    variant_of: Option<String>,
}

impl Entry {
    /// As core reads it: any true value crops, and an unknown keyword is the centre.
    fn subsize(&self) -> Subsize {
        let crop = match &self.crop {
            Value::Array(words) if !words.is_empty() => {
                let keyword = |index: usize| words.get(index).and_then(Value::as_str).filter(|_| words.len() == 2);
                Some(Crop::from_keywords(keyword(0).unwrap_or_default(), keyword(1).unwrap_or_default()))
            }
            Value::Bool(false) | Value::Null | Value::Array(_) => None,
            other if *other == 0 || *other == "" || *other == "0" => None,
            _ => Some(Crop::CENTER),
        };
        Subsize { max: Size::new(self.width, self.height), crop }
    }

    fn variant(&self, name: &str, density: f64) -> Result<(String, Self)> {
        if !(density > 1.0 && density <= MAX_DENSITY) {
            return Err(Error::Argument(format!(
                "options: densities: expected numbers above 1 and at most {MAX_DENSITY}, got {density}"
            )));
        }
        let scaled = |side: u32| (f64::from(side) * density).round() as u32;
        let variant = Self {
            width: scaled(self.width),
            height: scaled(self.height),
            crop: self.crop.clone(),
            on_demand: self.on_demand,
            label: None,
            variant_of: Some(name.into()),
        };
        Ok((format!("{name}@{density}x"), variant))
    }
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct SizeOptions {
    on_demand: bool,
    densities: Vec<f64>,
    label: Option<String>,
}

/// A `bool|array` parameter, which defaults to `false`.
#[derive(Default)]
pub struct CropArgument<'a>(Option<&'a Zval>);

impl CropArgument<'_> {
    fn checked(&self) -> Result<Value> {
        let crop = self.0.map_or(Ok(Value::Bool(false)), |crop| from_php::read(crop, "crop"))?;
        match crop.as_array().map(Vec::as_slice) {
            None if crop.is_boolean() => Ok(crop),
            Some([Value::String(x), Value::String(y)]) if Crop::are_keywords(x, y) => Ok(crop),
            _ => Err(Error::Argument(format!(
                "crop: expected a boolean or [left|center|right, top|center|bottom], got {crop}"
            ))),
        }
    }
}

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
        if name.is_empty() {
            return Err(Error::Argument("name: expected the size's name, got an empty string".into()));
        }
        let SizeOptions { on_demand, densities, label } = options.read("options")?;
        let entry = Entry {
            width: from_php::pixels(width, "width")?,
            height: from_php::pixels(height, "height")?,
            crop: crop.checked()?,
            on_demand,
            label,
            variant_of: None,
        };
        let variants = densities.iter().map(|&density| entry.variant(name, density)).collect::<Result<Vec<_>>>()?;
        let mut sizes = global_without_variants(name);
        for (name, entry) in [(name.to_owned(), entry)].into_iter().chain(variants) {
            sizes.insert(name.as_str(), to_php::array(&entry)).expect("an array needs no conversion");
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
    guarded(|| Ok(to_php::array(&entries()?)))
}

/// The sizes that every picture gets.
pub fn registered() -> Result<Vec<(String, Subsize)>> {
    Ok(entries()?
        .into_iter()
        .filter(|(_, entry)| !entry.on_demand)
        .map(|(name, entry)| (name, entry.subsize()))
        .collect())
}

/// Those made on demand too.
pub fn all() -> Result<IndexMap<String, RegisteredSize>> {
    let size = |entry: Entry| RegisteredSize { subsize: entry.subsize(), on_demand: entry.on_demand };
    Ok(entries()?.into_iter().map(|(name, entry)| (name, size(entry))).collect())
}

fn entries() -> Result<IndexMap<String, Entry>> {
    let sizes = match Function::try_from_function(CORE_LIST) {
        Some(list) => list.try_call(vec![]).map_err(|error| Error::Argument(format!("{CORE_LIST}: {error}")))?,
        None => to_php::nested(global()),
    };
    let mut entries: IndexMap<String, Entry> = from_php::read(&sizes, "registered sizes")?;
    // Core's list leaves out our options.
    let own = global();
    for (name, entry) in &mut entries {
        if let Some(Entry { on_demand, label, variant_of, .. }) = own.get(name.as_str()).and_then(read_entry) {
            (entry.on_demand, entry.label, entry.variant_of) = (on_demand, label, variant_of);
        }
    }
    Ok(entries)
}

fn read_entry(value: &Zval) -> Option<Entry> {
    from_php::read(value, "size").ok()
}

fn global_without_variants(name: &str) -> PhpArray {
    let mut sizes = global();
    let is_variant = |size: &Zval| read_entry(size).is_some_and(|size| size.variant_of.as_deref() == Some(name));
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
