//! Reads PHP values straight into anything that derives `Deserialize`.

use std::fmt::Display;

use ext_php_rs::convert::{FromZval, StubLiteral};
use ext_php_rs::flags::DataType;
use ext_php_rs::types::{ZendHashTable, Zval};
use serde::de::value::{MapAccessDeserializer, SeqDeserializer};
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, IntoDeserializer, MapAccess, Visitor};

use crate::error::{Error, Result};

/// An `array` parameter, which may default to `[]`.
#[derive(Default)]
pub struct Array<'a>(Option<&'a Zval>);

impl<'a> Array<'a> {
    /// Errors name the parameter and the path to the offending key.
    pub fn read<T: Deserialize<'a>>(&self, parameter: &str) -> Result<T> {
        match self.0 {
            Some(array) => read(array, parameter),
            None => T::deserialize(de::value::MapDeserializer::new(std::iter::empty::<((), ())>())),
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

pub fn read<'a, T: Deserialize<'a>>(value: &'a Zval, parameter: &str) -> Result<T> {
    T::deserialize(Value::new(value, 0)).map_err(|error| error.about(parameter))
}

impl de::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        Self::Argument(message.to_string())
    }
}

/// An array can hold a reference to itself.
const MAX_DEPTH: u8 = 32;

#[derive(Clone, Copy)]
struct Value<'a> {
    zval: &'a Zval,
    depth: u8,
}

impl<'a> Value<'a> {
    fn new(zval: &'a Zval, depth: u8) -> Self {
        Self { zval: zval.dereference(), depth }
    }

    fn inner_depth(self) -> Result<u8> {
        if self.depth == MAX_DEPTH {
            return Err(Error::Argument(format!("arrays are nested more than {MAX_DEPTH} deep")));
        }
        Ok(self.depth + 1)
    }

    fn entries(self, array: &'a ZendHashTable) -> Result<Entries<'a>> {
        Ok(Entries { rest: array.iter(), current: None, depth: self.inner_depth()? })
    }

    fn visit_list<V: Visitor<'a>>(self, array: &'a ZendHashTable, visitor: V) -> Result<V::Value> {
        let (depth, mut entries) = (self.inner_depth()?, array.iter());
        let values = std::iter::from_fn(|| entries.next_zval()).map(|(_, value)| Value::new(value, depth));
        SeqDeserializer::new(values).deserialize_any(visitor)
    }
}

impl<'a> Deserializer<'a> for Value<'a> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        let zval = self.zval;
        if let Some(string) = zval.zend_str() {
            match str::from_utf8(string.as_bytes()) {
                Ok(text) => visitor.visit_borrowed_str(text),
                Err(_) => visitor.visit_borrowed_bytes(string.as_bytes()),
            }
        } else if let Some(integer) = zval.long() {
            visitor.visit_i64(integer)
        } else if let Some(float) = zval.double() {
            visitor.visit_f64(float)
        } else if let Some(boolean) = zval.bool() {
            visitor.visit_bool(boolean)
        } else if let Some(array) = zval.array() {
            if is_list(array) { self.visit_list(array, visitor) } else { visitor.visit_map(self.entries(array)?) }
        } else if zval.is_null() {
            visitor.visit_unit()
        } else {
            Err(de::Error::invalid_type(de::Unexpected::Other("an object or a resource"), &visitor))
        }
    }

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        if self.zval.is_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_seq<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        match self.zval.array() {
            Some(array) => self.visit_list(array, visitor),
            None => self.deserialize_any(visitor),
        }
    }

    fn deserialize_map<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        match self.zval.array() {
            Some(array) => visitor.visit_map(self.entries(array)?),
            None => self.deserialize_any(visitor),
        }
    }

    fn deserialize_struct<V: Visitor<'a>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value> {
        self.deserialize_map(visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'a>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'a>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value> {
        match (self.zval.str(), self.zval.array()) {
            (Some(variant), _) => visitor.visit_enum(variant.into_deserializer()),
            (_, Some(array)) => visitor.visit_enum(MapAccessDeserializer::new(self.entries(array)?)),
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }

    serde::forward_to_deserialize_any! {
        <W: Visitor<'a>>
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf
        unit unit_struct tuple tuple_struct identifier
    }
}

impl<'a> IntoDeserializer<'a, Error> for Value<'a> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

fn is_list(array: &ZendHashTable) -> bool {
    let mut entries = array.iter();
    (0..).zip(std::iter::from_fn(|| entries.next_zval())).all(|(index, (key, _))| key.long() == Some(index))
}

struct Entries<'a> {
    rest: ext_php_rs::types::array::Iter<'a>,
    current: Option<(Zval, &'a Zval)>,
    depth: u8,
}

impl<'a> MapAccess<'a> for Entries<'a> {
    type Error = Error;

    fn next_key_seed<K: DeserializeSeed<'a>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        self.current = self.rest.next_zval();
        self.current.as_ref().map(|(key, _)| seed.deserialize(Key(key))).transpose()
    }

    fn next_value_seed<V: DeserializeSeed<'a>>(&mut self, seed: V) -> Result<V::Value> {
        let (key, value) = self.current.take().expect("serde asks for the key first");
        seed.deserialize(Value::new(value, self.depth)).map_err(|error| error.about(&Key(&key).text()))
    }
}

/// PHP turns the key `"300"` into an integer, so a key is text unless an integer is asked for.
struct Key<'k>(&'k Zval);

impl<'k> Key<'k> {
    fn text(&self) -> std::borrow::Cow<'k, str> {
        match self.0.zend_str() {
            Some(string) => String::from_utf8_lossy(string.as_bytes()),
            None => self.0.long().unwrap_or_default().to_string().into(),
        }
    }
}

impl<'a> Deserializer<'a> for Key<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_str(&self.text())
    }

    fn deserialize_u64<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        match self.0.long() {
            Some(integer) => visitor.visit_i64(integer),
            None => self.deserialize_any(visitor),
        }
    }

    fn deserialize_enum<V: Visitor<'a>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value> {
        visitor.visit_enum(self.text().into_deserializer())
    }

    serde::forward_to_deserialize_any! {
        <W: Visitor<'a>>
        bool i8 i16 i32 i64 u8 u16 u32 f32 f64 char str string bytes byte_buf option
        unit unit_struct newtype_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}
