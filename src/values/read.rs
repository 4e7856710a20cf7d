//! Reads PHP values straight into anything that derives `Deserialize`.

use std::borrow::Cow;
use std::fmt::Display;

use serde::de::value::{MapAccessDeserializer, SeqDeserializer};
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, IntoDeserializer, MapAccess, Visitor};

use crate::error::{Error, Result};

/// A PHP value whose strings last for `'a`. References are already followed.
pub trait Value<'a>: Copy {
    type Key: Key;
    type Entries: Iterator<Item = (Self::Key, Self)>;

    fn kind(self) -> Kind<'a, Self::Entries>;
}

pub enum Kind<'a, Entries> {
    Null,
    Bool(bool),
    Integer(i64),
    Float(f64),
    String(&'a [u8]),
    Array(Entries),
    /// An object or a resource.
    Other,
}

pub trait Key {
    fn name(&self) -> Name<'_>;
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Name<'a> {
    Integer(i64),
    Text(&'a [u8]),
}

/// Errors name the parameter and the path to the offending key.
pub fn read<'a, T: Deserialize<'a>>(value: impl Value<'a>, parameter: &str) -> Result<T> {
    T::deserialize(Reader { value, depth: 0 }).map_err(|error| error.about(parameter))
}

impl de::Error for Error {
    fn custom<T: Display>(message: T) -> Self {
        Self::Argument(message.to_string())
    }
}

/// An array can hold a reference to itself.
const MAX_DEPTH: u8 = 32;

#[derive(Clone, Copy)]
struct Reader<P> {
    value: P,
    depth: u8,
}

impl<'a, P: Value<'a>> Reader<P> {
    fn inner_depth(self) -> Result<u8> {
        if self.depth == MAX_DEPTH {
            return Err(Error::Argument(format!("arrays are nested more than {MAX_DEPTH} deep")));
        }
        Ok(self.depth + 1)
    }

    fn map(self, rest: P::Entries) -> Result<Entries<'a, P>> {
        Ok(Entries { rest, current: None, depth: self.inner_depth()? })
    }

    fn visit_list<V: Visitor<'a>>(self, entries: P::Entries, visitor: V) -> Result<V::Value> {
        let depth = self.inner_depth()?;
        SeqDeserializer::new(entries.map(|(_, value)| Self { value, depth })).deserialize_any(visitor)
    }

    fn is_list(self) -> bool {
        let Kind::Array(entries) = self.value.kind() else { return false };
        (0..).zip(entries).all(|(index, (key, _))| key.name() == Name::Integer(index))
    }
}

impl<'a, P: Value<'a>> Deserializer<'a> for Reader<P> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        match self.value.kind() {
            Kind::String(bytes) => match str::from_utf8(bytes) {
                Ok(text) => visitor.visit_borrowed_str(text),
                Err(_) => visitor.visit_borrowed_bytes(bytes),
            },
            Kind::Integer(integer) => visitor.visit_i64(integer),
            Kind::Float(float) => visitor.visit_f64(float),
            Kind::Bool(boolean) => visitor.visit_bool(boolean),
            Kind::Array(entries) if self.is_list() => self.visit_list(entries, visitor),
            Kind::Array(entries) => visitor.visit_map(self.map(entries)?),
            Kind::Null => visitor.visit_unit(),
            Kind::Other => Err(de::Error::invalid_type(de::Unexpected::Other("an object or a resource"), &visitor)),
        }
    }

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        if matches!(self.value.kind(), Kind::Null) { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_seq<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        match self.value.kind() {
            Kind::Array(entries) => self.visit_list(entries, visitor),
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_map<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        match self.value.kind() {
            Kind::Array(entries) => visitor.visit_map(self.map(entries)?),
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_struct<V: Visitor<'a>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value> {
        self.deserialize_map(visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'a>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'a>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value> {
        match self.value.kind() {
            Kind::String(bytes) => match str::from_utf8(bytes) {
                Ok(variant) => visitor.visit_enum(variant.into_deserializer()),
                Err(_) => self.deserialize_any(visitor),
            },
            Kind::Array(entries) => visitor.visit_enum(MapAccessDeserializer::new(self.map(entries)?)),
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

impl<'a, P: Value<'a>> IntoDeserializer<'a, Error> for Reader<P> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

struct Entries<'a, P: Value<'a>> {
    rest: P::Entries,
    current: Option<(P::Key, P)>,
    depth: u8,
}

impl<'a, P: Value<'a>> MapAccess<'a> for Entries<'a, P> {
    type Error = Error;

    fn next_key_seed<K: DeserializeSeed<'a>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        self.current = self.rest.next();
        self.current.as_ref().map(|(key, _)| seed.deserialize(key.name())).transpose()
    }

    fn next_value_seed<V: DeserializeSeed<'a>>(&mut self, seed: V) -> Result<V::Value> {
        let (key, value) = self.current.take().expect("serde asks for the key first");
        seed.deserialize(Reader { value, depth: self.depth }).map_err(|error| error.about(&key.name().text()))
    }
}

impl<'k> Name<'k> {
    pub fn text(self) -> Cow<'k, str> {
        match self {
            Self::Text(bytes) => String::from_utf8_lossy(bytes),
            Self::Integer(integer) => integer.to_string().into(),
        }
    }
}

impl Key for Name<'_> {
    fn name(&self) -> Name<'_> {
        *self
    }
}

/// PHP turns the key `"300"` into an integer, so a key is text unless an integer is asked for.
impl<'a> Deserializer<'a> for Name<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_str(&self.text())
    }

    fn deserialize_u64<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        match self {
            Self::Integer(integer) => visitor.visit_i64(integer),
            Self::Text(_) => self.deserialize_any(visitor),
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
