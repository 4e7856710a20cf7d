//! Lets `values` read the arguments where PHP holds them.

use ext_php_rs::convert::{FromZval, StubLiteral};
use ext_php_rs::flags::DataType;
use ext_php_rs::types::Zval;
use ext_php_rs::types::array::Iter;
use serde::de::Deserialize;
use serde::de::value::MapDeserializer;

use crate::error::Result;
use crate::values::{self, Key, Kind, Name, Value};

/// An `array` parameter, which may default to `[]`.
#[derive(Default)]
pub struct Array<'a>(Option<&'a Zval>);

impl<'a> Array<'a> {
    pub fn read<T: Deserialize<'a>>(&self, parameter: &str) -> Result<T> {
        match self.0 {
            Some(array) => values::read(array, parameter),
            None => T::deserialize(MapDeserializer::new(std::iter::empty::<((), ())>())),
        }
    }
}

impl<'a> FromZval<'a> for Array<'a> {
    const TYPE: DataType = DataType::Array;

    fn from_zval(value: &'a Zval) -> Option<Self> {
        value.dereference().is_array().then_some(Self(Some(value)))
    }
}

impl StubLiteral for Array<'_> {
    fn stub_literal(&self) -> String {
        "[]".into()
    }
}

impl<'a> Value<'a> for &'a Zval {
    type Key = Zval;
    type Entries = Entries<'a>;

    fn kind(self) -> Kind<'a, Entries<'a>> {
        let zval = self.dereference();
        if let Some(string) = zval.zend_str() {
            Kind::String(string.as_bytes())
        } else if let Some(integer) = zval.long() {
            Kind::Integer(integer)
        } else if let Some(float) = zval.double() {
            Kind::Float(float)
        } else if let Some(boolean) = zval.bool() {
            Kind::Bool(boolean)
        } else if let Some(array) = zval.array() {
            Kind::Array(Entries(array.iter()))
        } else if zval.is_null() {
            Kind::Null
        } else {
            Kind::Other
        }
    }
}

impl Key for Zval {
    fn name(&self) -> Name<'_> {
        match self.zend_str() {
            Some(string) => Name::Text(string.as_bytes()),
            None => Name::Integer(self.long().unwrap_or_default()),
        }
    }
}

pub struct Entries<'a>(Iter<'a>);

impl<'a> Iterator for Entries<'a> {
    type Item = (Zval, &'a Zval);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next_zval()
    }
}
