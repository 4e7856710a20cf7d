//! The kinds of segment that we know, and a JPEG as the segments before its first scan and the rest.

pub const APP0: u8 = 0xE0;
pub const APP1: u8 = 0xE1;
pub const APP2: u8 = 0xE2;
pub const APP13: u8 = 0xED;
pub const START_OF_SCAN: u8 = 0xDA;

/// A marker, and what the data of such a segment starts with.
pub type Kind = (u8, &'static [u8]);

pub const EXIF: Kind = (APP1, b"Exif\0\0");
pub const XMP: Kind = (APP1, b"http://ns.adobe.com/xap/1.0/\0");
pub const ISO: Kind = (APP2, b"urn:iso:std:iso:ts:21496:-1\0");
pub const PROFILE: Kind = (APP2, b"ICC_PROFILE\0");
pub const INDEX: Kind = (APP2, b"MPF\0");
pub const PHOTOSHOP: Kind = (APP13, b"Photoshop 3.0\0");

pub struct Jpeg<'a> {
    /// Each with its marker and length.
    pub segments: Vec<&'a [u8]>,
    /// From the first scan to the end of the file.
    pub rest: &'a [u8],
}

impl<'a> Jpeg<'a> {
    pub fn read(bytes: &'a [u8]) -> Option<Self> {
        let (mut segments, mut rest) = (Vec::new(), bytes.strip_prefix(b"\xFF\xD8")?);
        loop {
            match *rest {
                [0xFF, START_OF_SCAN, ..] => return Some(Self { segments, rest }),
                [0xFF, 0xC0..=0xFE, high, low, ..] => {
                    let (segment, after) = rest.split_at_checked(2 + usize::from(u16::from_be_bytes([high, low])))?;
                    segments.push(segment);
                    rest = after;
                }
                // Decoders pass over padding and rubbish between segments.
                _ => rest = rest.get(1..)?,
            }
        }
    }

    pub fn all(&self, kind: Kind) -> impl Iterator<Item = &'a [u8]> {
        self.segments.iter().filter_map(move |segment| data(segment, kind))
    }

    pub fn first(&self, kind: Kind) -> Option<&'a [u8]> {
        self.all(kind).next()
    }
}

/// What follows the prefix, if the segment is of this kind.
pub fn data(segment: &[u8], (marker, prefix): Kind) -> Option<&[u8]> {
    segment.get(4..).filter(|_| segment[1] == marker)?.strip_prefix(prefix)
}

/// `None` if the data is too long for one.
pub fn segment((marker, prefix): Kind, data: &[u8]) -> Option<Vec<u8>> {
    let length = u16::try_from(2 + prefix.len() + data.len()).ok()?;
    Some([&[0xFF, marker], &length.to_be_bytes(), prefix, data].concat())
}
