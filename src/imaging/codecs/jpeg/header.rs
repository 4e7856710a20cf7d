use mozjpeg_sys::{jpeg_read_header, jpeg_save_markers};

use super::libjpeg::{Decompressor, catching};
use super::segments::{APP1, APP2, APP13, EXIF, INDEX, ISO, Kind, PHOTOSHOP, PROFILE, XMP};
use crate::error::Result;
use crate::geometry::Size;
use crate::imaging::format::Format;
use crate::imaging::header::Header;
use crate::imaging::metadata::Metadata;

/// Ultra HDR, ISO 21496-1 and Apple each name theirs in the metadata of the second picture.
const GAIN_MAP_NAMES: [&[u8]; 3] = [b"ns.adobe.com/hdr-gain-map/", ISO.1, b"ns.apple.com/HDRGainMap/"];

pub fn read_header(bytes: &[u8]) -> Result<Header> {
    catching(|| {
        let mut jpeg = Decompressor::new(bytes);
        // SAFETY: the calls come in libjpeg's order.
        unsafe {
            for marker in [APP1, APP2, APP13] {
                jpeg_save_markers(&mut jpeg.info, marker.into(), u16::MAX.into());
            }
            jpeg_read_header(&mut jpeg.info, 1);
        }
        let first = |kind| segments(&jpeg, kind).next().map(<[u8]>::to_vec);
        let metadata = Metadata { exif: first(EXIF), xmp: first(XMP), photoshop: first(PHOTOSHOP) };
        let announces_more = first(INDEX).or_else(|| first(ISO)).is_some()
            || metadata.xmp.as_deref().is_some_and(|xmp| memchr::memmem::find(xmp, b"\"GainMap\"").is_some());
        let size = Size::new(jpeg.info.image_width, jpeg.info.image_height);
        Header {
            icc: icc_profile(&jpeg),
            gain_map: announces_more && GAIN_MAP_NAMES.iter().any(|name| memchr::memmem::find(bytes, name).is_some()),
            ..Header::new(Format::Jpeg, size, metadata)
        }
    })
}

fn segments<'a>(jpeg: &'a Decompressor, (marker, prefix): Kind) -> impl Iterator<Item = &'a [u8]> {
    // SAFETY: the list and its data last as long as the decompressor.
    std::iter::successors(unsafe { jpeg.info.marker_list.as_ref() }, |segment| unsafe { segment.next.as_ref() })
        .filter(move |segment| segment.marker == marker)
        .map(|segment| unsafe { std::slice::from_raw_parts(segment.data, segment.data_length as usize) })
        .filter_map(move |data| data.strip_prefix(prefix))
}

/// A profile is split over segments that each start with their number and the count.
fn icc_profile(jpeg: &Decompressor) -> Option<Vec<u8>> {
    let mut parts: Vec<_> = segments(jpeg, PROFILE).filter_map(<[u8]>::split_first_chunk::<2>).collect();
    parts.sort_by_key(|([number, _], _)| *number);
    parts.dedup_by_key(|([number, _], _)| *number);
    (!parts.is_empty()).then(|| parts.iter().flat_map(|(_, data)| data.iter().copied()).collect())
}
