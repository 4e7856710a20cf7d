//! What a registered size means. The host keeps the list, since WordPress shares it.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::error::{Error, Result};
use crate::geometry::{Crop, Size, Subsize};
use crate::markup::figure::RegisteredSize;

const MAX_DENSITY: f64 = 4.0;

/// By name.
#[derive(Default, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Sizes(IndexMap<String, Definition>);

/// A size as WordPress stores it, with our options beside core's keys.
#[derive(Serialize, Deserialize)]
#[serde(expecting = "struct Entry")]
pub struct Definition {
    width: u32,
    height: u32,
    /// Core stores whatever a theme passes.
    crop: Value,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    on_demand: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    label: Option<String>,
    /// For `large@2x`, this is `large`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    variant_of: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SizeOptions {
    on_demand: bool,
    densities: Vec<f64>,
    label: Option<String>,
}

/// What `add_image_size` registers: the size, then a variant for each density. They replace the size's earlier
/// variants.
pub fn define(
    name: &str,
    width: i64,
    height: i64,
    crop: Value,
    options: SizeOptions,
) -> Result<Vec<(String, Definition)>> {
    if name.is_empty() {
        return Err(Error::Argument("name: expected the size's name, got an empty string".into()));
    }
    let SizeOptions { on_demand, densities, label } = options;
    let (width, height) = (pixels(width, "width")?, pixels(height, "height")?);
    let size = Definition { width, height, crop: checked_crop(crop)?, on_demand, label, variant_of: None };
    let variants = densities.iter().map(|&density| size.variant(name, density)).collect::<Result<Vec<_>>>()?;
    Ok([(name.to_owned(), size)].into_iter().chain(variants).collect())
}

impl Sizes {
    /// Core's own list of sizes leaves out our options. `stored` finds a size as [`define`] gave it.
    pub fn restore_options(&mut self, stored: impl Fn(&str) -> Option<Definition>) {
        for (name, size) in &mut self.0 {
            if let Some(Definition { on_demand, label, variant_of, .. }) = stored(name) {
                (size.on_demand, size.label, size.variant_of) = (on_demand, label, variant_of);
            }
        }
    }

    /// Those that every picture gets, rather than on demand.
    pub(super) fn made_at_once(&self) -> Vec<(String, Subsize)> {
        self.0.iter().filter(|(_, size)| !size.on_demand).map(|(name, size)| (name.clone(), size.subsize())).collect()
    }

    pub(super) fn all(&self) -> IndexMap<String, RegisteredSize> {
        let registered = |size: &Definition| RegisteredSize { subsize: size.subsize(), on_demand: size.on_demand };
        self.0.iter().map(|(name, size)| (name.clone(), registered(size))).collect()
    }
}

impl Definition {
    pub fn is_variant_of(&self, name: &str) -> bool {
        self.variant_of.as_deref() == Some(name)
    }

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

fn checked_crop(crop: Value) -> Result<Value> {
    match crop.as_array().map(Vec::as_slice) {
        None if crop.is_boolean() => Ok(crop),
        Some([Value::String(x), Value::String(y)]) if Crop::are_keywords(x, y) => Ok(crop),
        _ => Err(Error::Argument(format!(
            "crop: expected a boolean or [left|center|right, top|center|bottom], got {crop}"
        ))),
    }
}

pub(super) fn pixels(value: i64, parameter: &str) -> Result<u32> {
    u32::try_from(value)
        .map_err(|_| Error::Argument(format!("{parameter}: expected 0 to {} pixels, got {value}", u32::MAX)))
}
