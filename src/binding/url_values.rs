//! imgix-php declares no types, so its callers count on PHP's own conversions.

use ext_php_rs::boxed::ZBox;
use ext_php_rs::types::{ZendHashTable, ZendStr, Zval};

use crate::engine::urls::Parameters;
use crate::error::{Error, Result};

unsafe extern "C" {
    fn zval_get_string_func(value: *const Zval) -> *mut ZendStr;
    fn zval_get_double_func(value: *const Zval) -> f64;
}

/// An untyped argument, or `None` where it was left out.
#[derive(Clone, Copy)]
pub struct Untyped<'a>(pub Option<&'a Zval>);

impl<'a> Untyped<'a> {
    pub fn copy(self) -> Zval {
        self.0.map_or_else(Zval::null, Zval::shallow_clone)
    }

    pub fn is_true(self) -> bool {
        self.0.is_some_and(Zval::coerce_to_bool)
    }

    pub fn number(self) -> Option<f64> {
        self.0.map(number)
    }

    /// Whatever PHP takes for false is no key.
    pub fn key(self) -> Vec<u8> {
        self.0.filter(|key| key.coerce_to_bool()).map(text).unwrap_or_default()
    }

    /// An entry of an array, where `isset` would find one.
    pub fn option(self, name: &str) -> Self {
        let value = self.0.and_then(Zval::array).and_then(|options| options.get(name));
        Self(value.map(Zval::dereference).filter(|value| !value.is_null()))
    }

    pub fn numbers(self, name: &str) -> Result<Option<Vec<f64>>> {
        Ok(self.array(name)?.map(|list| list.values().map(number).collect()))
    }

    pub fn parameters(self) -> Result<Parameters> {
        let Some(mut entries) = self.array("params")?.map(ZendHashTable::iter) else {
            return Ok(Parameters::default());
        };
        let joined = |value: &Zval| match value.dereference().array() {
            Some(list) => list.values().map(text).collect::<Vec<_>>().join(&b','),
            None => text(value),
        };
        Ok(std::iter::from_fn(|| entries.next_zval()).map(|(name, value)| (text(&name), joined(value))).collect())
    }

    pub fn array(self, name: &str) -> Result<Option<&'a ZendHashTable>> {
        let wrong = |value: &Zval| Error::Argument(format!("{name}: expected an array, got {}", value.get_type()));
        let value = self.0.filter(|value| value.is_array() || value.coerce_to_bool());
        value.map(|value| value.array().ok_or_else(|| wrong(value))).transpose()
    }
}

/// `None` for any other type.
pub fn string(value: &Zval) -> Option<&[u8]> {
    value.zend_str().map(ZendStr::as_bytes)
}

/// As `(string)`. An object that has no text leaves PHP's own error pending, which the caller then gets.
pub fn text(value: &Zval) -> Vec<u8> {
    // SAFETY: PHP takes any value, and returns a string that is ours to release.
    unsafe { ZBox::from_raw(zval_get_string_func(value)) }.as_bytes().to_vec()
}

/// As `(float)`.
fn number(value: &Zval) -> f64 {
    // SAFETY: PHP takes any value.
    unsafe { zval_get_double_func(value) }
}
