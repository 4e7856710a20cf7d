use std::io::Cursor;

use exif::{Field, In, Tag, Value};

use super::decode_text;
use crate::geometry::Orientation;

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
            Value::Ascii(parts) => parts.iter().find_map(|part| decode_text(part)),
            // A user comment starts with the name of its encoding.
            Value::Undefined(bytes, _) => decode_text(bytes.strip_prefix(b"ASCII\0\0\0")?),
            _ => None,
        }
    }
}

/// `None` when there is nothing to say.
pub fn write(artist: Option<&str>, copyright: Option<&str>, orientation: Orientation) -> Option<Vec<u8>> {
    let text = |text: Option<&str>| text.map(|text| Value::Ascii(vec![text.into()]));
    let turn = (orientation != Orientation::UPRIGHT).then(|| Value::Short(vec![orientation.to_exif()]));
    let values = [(Tag::Orientation, turn), (Tag::Artist, text(artist)), (Tag::Copyright, text(copyright))];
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
