//! The application records of IPTC-IIM, inside Photoshop's resource 1028.

use super::text::decode_text;

pub const OBJECT_NAME: u8 = 5;
pub const KEYWORDS: u8 = 25;
pub const DATE_CREATED: u8 = 55;
pub const TIME_CREATED: u8 = 60;
pub const BYLINE: u8 = 80;
pub const HEADLINE: u8 = 105;
pub const CREDIT: u8 = 110;
pub const COPYRIGHT: u8 = 116;
pub const CAPTION: u8 = 120;

const RESOURCE: &[u8] = b"8BIM\x04\x04";
const TAG_MARKER: u8 = 0x1C;
const APPLICATION_RECORD: u8 = 2;
const DECLARES_UTF8: &[u8] = b"\x1C\x01\x5A\x00\x03\x1B%G";

pub struct Records<'a>(Vec<(u8, &'a [u8])>);

impl<'a> Records<'a> {
    pub fn read(resources: &'a [u8]) -> Self {
        let mut rest = iptc_resource(resources).unwrap_or_default();
        let mut records = Vec::new();
        while let [TAG_MARKER, record, dataset, high, low, tail @ ..] = rest
            && let Some((value, tail)) = tail.split_at_checked(u16::from_be_bytes([*high, *low]).into())
        {
            if *record == APPLICATION_RECORD {
                records.push((*dataset, value));
            }
            rest = tail;
        }
        Self(records)
    }

    pub fn texts(&self, dataset: u8) -> impl Iterator<Item = String> {
        self.0.iter().filter(move |(found, _)| *found == dataset).filter_map(|(_, value)| decode_text(value))
    }

    pub fn text(&self, dataset: u8) -> Option<String> {
        self.texts(dataset).next()
    }

    /// Photoshop resources that hold only `datasets`, or `None` if there are none of them.
    pub fn write(&self, datasets: &[u8]) -> Option<Vec<u8>> {
        let mut data = DECLARES_UTF8.to_vec();
        for (dataset, text) in datasets.iter().flat_map(|&dataset| self.texts(dataset).map(move |text| (dataset, text)))
        {
            data.extend([TAG_MARKER, APPLICATION_RECORD, dataset]);
            data.extend(i16::try_from(text.len()).ok()?.to_be_bytes());
            data.extend(text.bytes());
        }
        let (unnamed, length, padding) = ([0, 0], (data.len() as u32).to_be_bytes(), &[0][..data.len() % 2]);
        (data.len() > DECLARES_UTF8.len()).then(|| [RESOURCE, &unnamed, &length, &data, padding].concat())
    }
}

/// After its signature a resource has a counted name, padded to an even length, then its size.
fn iptc_resource(resources: &[u8]) -> Option<&[u8]> {
    let named = &resources[memchr::memmem::find(resources, RESOURCE)? + RESOURCE.len()..];
    let sized = named.get((usize::from(*named.first()?) + 1).next_multiple_of(2)..)?;
    let (length, data) = sized.split_first_chunk()?;
    Some(&data[..data.len().min(u32::from_be_bytes(*length) as usize)])
}
