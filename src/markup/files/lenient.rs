//! Readers for stored metadata, where any plugin may have left anything.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, Deserialize, Deserializer, IgnoredAny, MapAccess, Visitor};

/// A value of the wrong type counts as missing.
pub struct Lenient<T>(pub Option<T>);

impl<T> Default for Lenient<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Lenient<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self(T::deserialize(deserializer).ok()))
    }
}

/// A positive whole number, which may be stored as a float or as text.
pub struct Pixels(pub u32);

impl<'de> Deserialize<'de> for Pixels {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(PixelsVisitor)
    }
}

struct PixelsVisitor;

impl Visitor<'_> for PixelsVisitor {
    type Value = Pixels;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a number of pixels")
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Pixels, E> {
        if (1.0..1e7).contains(&number) { Ok(Pixels(number as u32)) } else { Err(E::custom("out of range")) }
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Pixels, E> {
        self.visit_f64(number as f64)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Pixels, E> {
        self.visit_f64(number as f64)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Pixels, E> {
        self.visit_f64(text.trim().parse().map_err(E::custom)?)
    }
}

/// The readable entries of a map, in order.
pub struct Entries<K, V>(pub Vec<(K, V)>);

/// A map whose keys do not matter.
pub type Values<V> = Entries<IgnoredAny, V>;

impl<'de, K: Deserialize<'de>, V: Deserialize<'de>> Deserialize<'de> for Entries<K, V> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(EntriesVisitor(PhantomData))
    }
}

struct EntriesVisitor<K, V>(PhantomData<(K, V)>);

impl<'de, K: Deserialize<'de>, V: Deserialize<'de>> Visitor<'de> for EntriesVisitor<K, V> {
    type Value = Entries<K, V>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut entries = Vec::with_capacity(map.size_hint().unwrap_or_default());
        while let Some((Lenient(key), Lenient(value))) = map.next_entry()? {
            entries.extend(key.zip(value));
        }
        Ok(Entries(entries))
    }
}

impl<K, V> Lenient<Entries<K, V>> {
    pub fn entries(&self) -> &[(K, V)] {
        self.0.as_ref().map_or(&[], |entries| &entries.0)
    }
}
