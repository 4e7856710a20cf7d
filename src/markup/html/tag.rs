//! A start tag as it was written. Changing one attribute leaves the bytes of the others alone.

use std::borrow::Cow;
use std::ops::Range;

use super::length;

/// Positions count from the tag's `<`.
pub struct Attribute {
    pub name: Range<usize>,
    pub value: Option<Range<usize>>,
}

#[derive(Clone, Copy)]
pub struct Tag<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) attributes: &'a [Attribute],
}

pub enum Change {
    Set(String),
    /// Text that needs no escaping, and what separates it from a value that is there.
    Prepend(String, u8),
    Remove,
}

impl<'a> Tag<'a> {
    /// `<img>`, for rendering an image that has no tag yet.
    pub const IMG: Self = Self { bytes: b"<img>", attributes: &[] };

    pub fn is(self, name: &str) -> bool {
        let after = self.bytes.get(1 + name.len());
        after.is_some_and(|byte| byte.is_ascii_whitespace() || b"/>".contains(byte))
            && self.bytes[1..=name.len()].eq_ignore_ascii_case(name.as_bytes())
    }

    pub fn has(self, name: &str) -> bool {
        self.find(name).is_some()
    }

    /// The value with its character references decoded. Bytes that are not UTF-8 become U+FFFD.
    pub fn text(self, name: &str) -> Option<Cow<'a, str>> {
        let bytes = self.value(self.find(name)?);
        Some(match str::from_utf8(bytes) {
            Ok(text) if text.contains('&') => html_escape::decode_html_entities(text),
            Ok(text) => text.into(),
            Err(_) => String::from_utf8_lossy(bytes),
        })
    }

    pub fn number(self, name: &str) -> Option<f32> {
        length::number_before(&self.text(name)?, "")
    }

    /// The value as it is written.
    pub fn raw(self, name: &str) -> Option<&'a [u8]> {
        self.find(name).map(|attribute| self.value(attribute))
    }

    pub fn has_class(self, name: &str) -> bool {
        self.classes().any(|class| class == name.as_bytes())
    }

    pub fn classes(self) -> impl Iterator<Item = &'a [u8]> {
        let list = self.raw("class").unwrap_or_default();
        list.split(u8::is_ascii_whitespace).filter(|class| !class.is_empty())
    }

    /// The N of the class `wp-image-N`.
    pub fn attachment_id(self) -> Option<u64> {
        self.classes().find_map(|class| str::from_utf8(class.strip_prefix(b"wp-image-")?).ok()?.parse().ok())
    }

    pub fn has_dimensions(self) -> bool {
        self.has("width") && self.has("height")
    }

    pub fn is_lazy(self) -> bool {
        self.text("loading").is_some_and(|loading| loading.eq_ignore_ascii_case("lazy"))
    }

    /// Attributes that the tag lacks are put after `src`, or first.
    pub(crate) fn write(self, changes: &[(&str, Change)], html: &mut Vec<u8>) {
        let name_end = self.bytes.iter().skip(1).take_while(|byte| byte.is_ascii_alphanumeric()).count() + 1;
        let insertion = self.find("src").map_or(name_end, |src| self.span(src).end);
        let mut edits: Vec<(Range<usize>, &str, &Change, Option<&Attribute>)> = Vec::new();
        for (name, change) in changes {
            let before = edits.len();
            // A repeated attribute is ignored by browsers, until the first one is removed.
            let limit = if matches!(change, Change::Remove) { usize::MAX } else { 1 };
            edits.extend(self.named(name).take(limit).map(|old| (self.span(old), *name, change, Some(old))));
            if edits.len() == before {
                edits.push((insertion..insertion, name, change, None));
            }
        }
        edits.sort_by_key(|(span, ..)| (span.start, span.end));

        let mut copied = 0;
        for (span, name, change, old) in edits {
            html.extend(&self.bytes[copied..span.start]);
            html.extend(old.is_none().then_some(b' '));
            match change {
                Change::Set(value) => write_attribute(name, value, html),
                Change::Prepend(text, separator) => {
                    write_prepended(name, text, *separator, old.map(|old| self.value(old)).unwrap_or_default(), html);
                }
                Change::Remove => {}
            }
            copied = span.end;
        }
        html.extend(&self.bytes[copied..]);
    }

    fn named(self, name: &str) -> impl Iterator<Item = &'a Attribute> {
        let is_named = move |it: &&Attribute| {
            it.name.len() == name.len() && self.bytes[it.name.clone()].eq_ignore_ascii_case(name.as_bytes())
        };
        self.attributes.iter().filter(is_named)
    }

    fn find(self, name: &str) -> Option<&'a Attribute> {
        self.named(name).next()
    }

    fn value(self, attribute: &Attribute) -> &'a [u8] {
        attribute.value.clone().map(|value| &self.bytes[value]).unwrap_or_default()
    }

    /// From the name to the closing quote.
    fn span(self, attribute: &Attribute) -> Range<usize> {
        let end = match &attribute.value {
            Some(value) => value.end + usize::from(b"\"'".contains(&self.bytes[value.start - 1])),
            None => attribute.name.end,
        };
        attribute.name.start..end
    }
}

pub fn write_attribute(name: &str, value: &str, html: &mut Vec<u8>) {
    html.extend(name.as_bytes());
    html.extend(b"=\"");
    html_escape::encode_double_quoted_attribute_to_vec(value, html);
    html.push(b'"');
}

/// The old value is copied undecoded, since it may be in any encoding.
fn write_prepended(name: &str, text: &str, separator: u8, old: &[u8], html: &mut Vec<u8>) {
    for part in [name, "=\"", text] {
        html.extend(part.as_bytes());
    }
    html.extend((!old.is_empty()).then_some(separator));
    for byte in old {
        html.extend(if *byte == b'"' { b"&quot;" } else { std::slice::from_ref(byte) });
    }
    html.push(b'"');
}
