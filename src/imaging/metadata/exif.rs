use std::io::Cursor;

use exif::{Context, Field, In, Tag, Value};

use super::text::decode_text;
use crate::geometry::Orientation;

/// What Windows Explorer writes, in little-endian UTF-16.
pub const XP_COMMENT: Tag = Tag(Context::Tiff, 0x9C9C);
const XP_AUTHOR: Tag = Tag(Context::Tiff, 0x9C9D);

/// The fields that could be read. Cameras often damage a few.
pub struct Exif(Option<exif::Exif>);

impl Exif {
    pub fn read(block: Option<&[u8]>) -> Self {
        Self(block.and_then(|block| {
            let parsed = exif::Reader::new().continue_on_error(true).read_raw(block.to_vec());
            parsed.or_else(|error| error.distill_partial_result(|_| ())).ok()
        }))
    }

    pub fn is_readable(&self) -> bool {
        self.0.is_some()
    }

    fn value(&self, tag: Tag) -> Option<&Value> {
        Some(&self.0.as_ref()?.get_field(tag, In::PRIMARY)?.value)
    }

    pub fn number(&self, tag: Tag) -> Option<u32> {
        self.value(tag)?.get_uint(0)
    }

    pub fn fraction(&self, tag: Tag) -> Option<f64> {
        let Value::Rational(values) = self.value(tag)? else { return None };
        values.first().map(exif::Rational::to_f64).filter(|value| value.is_finite())
    }

    pub fn text(&self, tag: Tag) -> Option<String> {
        match self.value(tag)? {
            Value::Byte(bytes) | Value::Undefined(bytes, _) if matches!(tag, XP_COMMENT | XP_AUTHOR) => {
                decode_utf16(bytes, true)
            }
            Value::Ascii(parts) if tag == Tag::UserComment => self.comment(&parts.join(&0)),
            Value::Byte(bytes) | Value::Undefined(bytes, _) if tag == Tag::UserComment => self.comment(bytes),
            Value::Ascii(parts) => parts.iter().find_map(|part| decode_text(part)),
            _ => None,
        }
    }

    pub fn maker_note(&self) -> Option<Vec<u8>> {
        let Value::Undefined(note, _) = self.value(Tag::MakerNote)? else { return None };
        Some(note.clone())
    }

    pub fn artist(&self) -> Option<String> {
        self.text(Tag::Artist).or_else(|| self.text(XP_AUTHOR))
    }

    /// A user comment should start with the name of its encoding. Cameras leave rubbish after its end.
    fn comment(&self, bytes: &[u8]) -> Option<String> {
        let text = match bytes.split_first_chunk() {
            Some((b"UNICODE\0", text)) => return decode_utf16(text, self.0.as_ref()?.little_endian()),
            Some((b"JIS\0\0\0\0\0", _)) => return None,
            Some((b"ASCII\0\0\0" | [0, 0, 0, 0, 0, 0, 0, 0], text)) => text,
            _ => bytes,
        };
        decode_text(text.split(|&byte| byte == 0).next()?)
    }
}

/// A byte order mark overrules `little_endian`.
fn decode_utf16(bytes: &[u8], little_endian: bool) -> Option<String> {
    let (bytes, little_endian) = match bytes {
        [0xFF, 0xFE, rest @ ..] => (rest, true),
        [0xFE, 0xFF, rest @ ..] => (rest, false),
        _ => (bytes, little_endian),
    };
    let unit = if little_endian { u16::from_le_bytes } else { u16::from_be_bytes };
    let units: Vec<_> = bytes.as_chunks().0.iter().copied().map(unit).take_while(|&unit| unit != 0).collect();
    decode_text(String::from_utf16_lossy(&units).as_bytes())
}

/// `None` when there is nothing to say.
pub fn write(
    artist: Option<&str>,
    copyright: Option<&str>,
    orientation: Orientation,
    maker_note: Option<&[u8]>,
) -> Option<Vec<u8>> {
    let text = |text: Option<&str>| text.map(|text| Value::Ascii(vec![text.into()]));
    let turn = (orientation != Orientation::UPRIGHT).then(|| Value::Short(vec![orientation.to_exif()]));
    let note = maker_note.map(|note| Value::Undefined(note.to_vec(), 0));
    let values = [
        (Tag::Orientation, turn),
        (Tag::Artist, text(artist)),
        (Tag::Copyright, text(copyright)),
        (Tag::MakerNote, note),
    ];
    let fields: Vec<_> = values
        .into_iter()
        .filter_map(|(tag, value)| Some(Field { tag, ifd_num: In::PRIMARY, value: value? }))
        .collect();
    if fields.is_empty() {
        return None;
    }
    let (mut writer, mut block) = (exif::experimental::Writer::new(), Cursor::new(Vec::new()));
    fields.iter().for_each(|field| writer.push_field(field));
    writer.write(&mut block, false).ok()?;
    Some(block.into_inner())
}
