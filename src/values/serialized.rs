//! The format of PHP's `serialize`. PHP reads and writes it natively, and its strings are bytes with a length.

use std::io::Write;
use std::str::FromStr;

use serde_json::Value as Json;

use super::{Answer, Kind, Name, Value};

/// PHP's own limit for `unserialize`.
const MAX_DEPTH: usize = 4096;

/// Its values are in the order that they start in, which is how references number them.
pub struct Document<'a>(Vec<Node<'a>>);

/// An array's entries point to other nodes.
type Node<'a> = Kind<'a, Vec<(Name<'a>, usize)>>;

#[derive(Clone, Copy)]
pub struct Serialized<'a> {
    nodes: &'a [Node<'a>],
    index: usize,
}

impl<'a> Document<'a> {
    pub fn parse(bytes: &'a [u8]) -> Option<Self> {
        let mut parser = Parser { rest: bytes, nodes: Vec::new() };
        parser.value(0)?;
        parser.rest.is_empty().then_some(Self(parser.nodes))
    }

    pub fn root(&self) -> Serialized<'_> {
        Serialized { nodes: &self.0, index: 0 }
    }
}

impl<'a> Value<'a> for Serialized<'a> {
    type Key = Name<'a>;
    type Entries = Entries<'a>;

    fn kind(self) -> Kind<'a, Entries<'a>> {
        match &self.nodes[self.index] {
            Kind::Null => Kind::Null,
            Kind::Bool(boolean) => Kind::Bool(*boolean),
            Kind::Integer(integer) => Kind::Integer(*integer),
            Kind::Float(float) => Kind::Float(*float),
            Kind::String(bytes) => Kind::String(bytes),
            Kind::Array(entries) => Kind::Array(Entries { nodes: self.nodes, rest: entries.iter() }),
            Kind::Other => Kind::Other,
        }
    }
}

impl<'a> Serialized<'a> {
    /// Empty for anything but an array.
    pub fn entries(self) -> Entries<'a> {
        match self.kind() {
            Kind::Array(entries) => entries,
            _ => Entries { nodes: self.nodes, rest: [].iter() },
        }
    }
}

pub struct Entries<'a> {
    nodes: &'a [Node<'a>],
    rest: std::slice::Iter<'a, (Name<'a>, usize)>,
}

impl<'a> Iterator for Entries<'a> {
    type Item = (Name<'a>, Serialized<'a>);

    fn next(&mut self) -> Option<Self::Item> {
        self.rest.next().map(|&(name, index)| (name, Serialized { nodes: self.nodes, index }))
    }
}

struct Parser<'a> {
    rest: &'a [u8],
    nodes: Vec<Node<'a>>,
}

impl<'a> Parser<'a> {
    /// Returns the value's index.
    fn value(&mut self, depth: usize) -> Option<usize> {
        let (tag, index) = (self.take(2).filter(|_| depth <= MAX_DEPTH)?, self.nodes.len());
        if tag == b"R:" {
            return self.number::<usize>(b';')?.checked_sub(1).filter(|&earlier| earlier < index);
        }
        self.nodes.push(Kind::Other);
        self.nodes[index] = match tag {
            b"N;" => Kind::Null,
            b"b:" => Kind::Bool(self.number::<u8>(b';')? != 0),
            b"i:" => Kind::Integer(self.number(b';')?),
            b"d:" => Kind::Float(self.number(b';')?),
            b"s:" => Kind::String(self.enclosed(b"\"", b"\";")?),
            b"a:" => Kind::Array(self.entries(depth)?),
            // An object, one that serialises itself, an enum's case, and an object that has come before.
            b"O:" => self.enclosed(b"\"", b"\":").and_then(|_| self.entries(depth)).map(|_| Kind::Other)?,
            b"C:" => self.enclosed(b"\"", b"\":").and_then(|_| self.enclosed(b"{", b"}")).map(|_| Kind::Other)?,
            b"E:" => self.enclosed(b"\"", b"\";").map(|_| Kind::Other)?,
            b"r:" => self.number::<usize>(b';').map(|_| Kind::Other)?,
            _ => return None,
        };
        Some(index)
    }

    fn entries(&mut self, depth: usize) -> Option<Vec<(Name<'a>, usize)>> {
        let count: usize = self.number(b':')?;
        self.skip(b"{")?;
        let entries = (0..count).map(|_| Some((self.name()?, self.value(depth + 1)?))).collect::<Option<_>>()?;
        self.skip(b"}").map(|()| entries)
    }

    fn name(&mut self) -> Option<Name<'a>> {
        match self.take(2)? {
            b"i:" => self.number(b';').map(Name::Integer),
            b"s:" => self.enclosed(b"\"", b"\";").map(Name::Text),
            _ => None,
        }
    }

    /// A length, and then that many bytes between two marks.
    fn enclosed(&mut self, before: &[u8], after: &[u8]) -> Option<&'a [u8]> {
        let length = self.number(b':')?;
        self.skip(before)?;
        let bytes = self.take(length)?;
        self.skip(after).map(|()| bytes)
    }

    fn number<T: FromStr>(&mut self, end: u8) -> Option<T> {
        let digits = self.take(self.rest.iter().position(|&byte| byte == end)? + 1)?;
        str::from_utf8(&digits[..digits.len() - 1]).ok()?.parse().ok()
    }

    fn skip(&mut self, mark: &[u8]) -> Option<()> {
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest)
    }

    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.rest.split_off(..count)
    }
}

/// Appends what PHP's `unserialize` makes the answer of.
pub fn write(answer: Answer, out: &mut Vec<u8>) {
    match answer {
        Answer::Plain(Json::Null) => out.extend(b"N;"),
        Answer::Plain(Json::Bool(boolean)) => put(out, format_args!("b:{};", u8::from(boolean))),
        Answer::Plain(Json::Number(number)) => match number.as_i64() {
            Some(integer) => put(out, format_args!("i:{integer};")),
            None => put(out, format_args!("d:{:?};", number.as_f64().unwrap_or_default())),
        },
        Answer::Plain(Json::String(text)) => write(Answer::Bytes(text.into()), out),
        Answer::Plain(Json::Array(items)) => write(Answer::List(items.into_iter().map(Answer::Plain).collect()), out),
        Answer::Plain(Json::Object(fields)) => {
            write_array(fields.into_iter().map(|(key, field)| (key, Answer::Plain(field))), out);
        }
        Answer::Bytes(bytes) => {
            put(out, format_args!("s:{}:\"", bytes.len()));
            out.extend(bytes);
            out.extend(b"\";");
        }
        Answer::List(items) => write_array(items.into_iter().enumerate(), out),
        Answer::Map(fields) => write_array(fields.into_iter(), out),
    }
}

fn write_array(entries: impl ExactSizeIterator<Item = (impl Into<Json>, Answer)>, out: &mut Vec<u8>) {
    put(out, format_args!("a:{}:{{", entries.len()));
    for (key, value) in entries {
        write(Answer::Plain(key.into()), out);
        write(value, out);
    }
    out.push(b'}');
}

fn put(out: &mut Vec<u8>, text: std::fmt::Arguments<'_>) {
    out.write_fmt(text).expect("a vector takes anything");
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::values::read;

    const SAMPLE: &[u8] =
        br#"a:5:{i:0;O:8:"stdClass":1:{s:1:"a";d:-INF;}i:1;r:2;i:2;E:3:"A:B";i:3;s:3:"";}";i:4;R:6;}"#;

    #[test]
    fn a_reference_counts_the_values_inside_objects() {
        let document = Document::parse(SAMPLE).unwrap();
        let texts = document.root().entries().map(|(_, value)| read::<&str>(value, "").ok());

        assert_eq!(texts.collect::<Vec<_>>(), [None, None, None, Some("\";}"), Some("\";}")]);
    }

    #[test]
    fn what_is_written_reads_back() {
        let value = json!({ "a": [1, -2.5, 1e300, 3.0, null, true], "é\"": { "": "\0" } });
        let mut bytes = Vec::new();
        write(Answer::Plain(value.clone()), &mut bytes);

        assert_eq!(read::<Json>(Document::parse(&bytes).unwrap().root(), ""), Ok(value));
    }

    #[test]
    fn damage_is_refused_or_read_without_a_panic() {
        assert!((0..SAMPLE.len()).all(|length| Document::parse(&SAMPLE[..length]).is_none()));
        for (index, byte) in (0..SAMPLE.len()).flat_map(|index| b"019:;RaN{}".map(|byte| (index, byte))) {
            let mut bytes = SAMPLE.to_vec();
            bytes[index] = byte;
            Document::parse(&bytes).map(|document| read::<Json>(document.root(), ""));
        }
        let looped = Document::parse(b"a:1:{i:0;R:1;}").unwrap();
        assert!(read::<Json>(looped.root(), "").is_err_and(|error| error.to_string().contains("nested")));
    }
}
