//! imgix-php declares no types, so its callers count on PHP's own conversions.

use ext_php_rs::boxed::ZBox;
use ext_php_rs::convert::{FromZval, StubLiteral};
use ext_php_rs::flags::DataType;
use ext_php_rs::types::{ZendHashTable, ZendStr, Zval};

use crate::error::{Error, Result};
use crate::url::Parameters;

unsafe extern "C" {
    fn zval_get_string_func(value: *const Zval) -> *mut ZendStr;
    fn zval_get_double_func(value: *const Zval) -> f64;
}

/// An untyped parameter that has a default.
#[derive(Clone, Copy)]
pub enum Untyped<'a> {
    Given(&'a Zval),
    /// The default, as PHP source. The engine evaluates it when named arguments skip the parameter.
    Omitted(&'static str),
}

impl<'a> FromZval<'a> for Untyped<'a> {
    const TYPE: DataType = DataType::Mixed;
    const NULLABLE: bool = true;

    fn from_zval(value: &'a Zval) -> Option<Self> {
        Some(Self::Given(value.dereference()))
    }
}

impl StubLiteral for Untyped<'_> {
    fn stub_literal(&self) -> String {
        match self {
            Self::Omitted(source) => (*source).into(),
            Self::Given(_) => unreachable!("only defaults are printed"),
        }
    }
}

impl<'a> Untyped<'a> {
    fn given(self) -> Option<&'a Zval> {
        if let Self::Given(value) = self { Some(value) } else { None }
    }

    pub fn is_given(self) -> bool {
        self.given().is_some()
    }

    pub fn flag(self) -> Option<bool> {
        self.given().map(Zval::coerce_to_bool)
    }

    pub fn number(self) -> Option<f64> {
        self.given().map(number)
    }

    /// Whatever PHP takes for false is no key.
    pub fn key(self) -> Vec<u8> {
        self.given().filter(|key| key.coerce_to_bool()).map(text).unwrap_or_default()
    }

    /// An entry of an array, where `isset` would find one.
    pub fn option(self, name: &str) -> Self {
        let value = self.given().and_then(Zval::array).and_then(|options| options.get(name));
        value.map(Zval::dereference).filter(|value| !value.is_null()).map_or(Self::Omitted("null"), Self::Given)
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

    fn array(self, name: &str) -> Result<Option<&'a ZendHashTable>> {
        let wrong = |value: &Zval| Error::Argument(format!("{name}: expected an array, got {}", value.get_type()));
        let value = self.given().filter(|value| value.is_array() || value.coerce_to_bool());
        value.map(|value| value.array().ok_or_else(|| wrong(value))).transpose()
    }
}

/// `None` for any other type.
pub fn string(value: &Zval) -> Option<&[u8]> {
    value.zend_str().map(ZendStr::as_bytes)
}

/// As `(string)`. An object that has no text leaves PHP's own error pending, which the caller then gets.
fn text(value: &Zval) -> Vec<u8> {
    // SAFETY: the engine takes any value, and returns a string that is ours to release.
    unsafe { ZBox::from_raw(zval_get_string_func(value)) }.as_bytes().to_vec()
}

/// As `(float)`.
fn number(value: &Zval) -> f64 {
    // SAFETY: the engine takes any value.
    unsafe { zval_get_double_func(value) }
}
