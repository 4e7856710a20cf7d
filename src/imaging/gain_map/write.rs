//! Makes one file of a picture and its gain map.

use super::index;
use super::parameters::{Parameters, ULTRA_HDR, description};
use crate::imaging::codecs::jpeg_segments::{APP0, EXIF, ISO, Jpeg, PROFILE, XMP, data, segment};
use crate::imaging::metadata::Metadata;

const PACKET_START: &str =
    r#"<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">"#;
const PACKET_END: &str = "</rdf:RDF></x:xmpmeta>";

const CONTAINER: &str = "http://ns.google.com/photos/1.0/container/";

/// In the first picture, the record of ISO 21496-1 has only its two version numbers.
const ISO_VERSIONS: [u8; 4] = [0; 4];

/// Both are JPEGs that we have just encoded.
pub fn join(picture: &[u8], map: &[u8], parameters: &Parameters) -> Option<Vec<u8>> {
    let map = described(&Jpeg::read(map)?, parameters)?;
    let picture = Jpeg::read(picture)?;

    let mut metadata = Metadata {
        exif: picture.first(EXIF).map(<[u8]>::to_vec),
        xmp: picture.first(XMP).map(<[u8]>::to_vec),
        photoshop: None,
    };
    if let Some(note) = &parameters.maker_note {
        metadata = metadata.or_maker_note(note);
    }
    let xmp = match (&parameters.ultra_hdr, &metadata.xmp) {
        (Some(_), _) => Some(announcement(&metadata, map.len())?),
        (None, Some(packet)) => segment(XMP, packet),
        (None, None) => None,
    };
    let exif = metadata.exif.and_then(|exif| segment(EXIF, &exif));
    let iso = parameters.iso.as_ref().and_then(|_| segment(ISO, &ISO_VERSIONS));

    let (mut head, tail) = around_metadata(&picture);
    head.extend([exif, xmp, iso].into_iter().flatten().flatten());
    let index = index::segment_between(head.len(), tail.len(), map.len())?;
    Some([head, index, tail, map].concat())
}

fn described(map: &Jpeg<'_>, parameters: &Parameters) -> Option<Vec<u8>> {
    let (mut file, tail) = around_metadata(map);
    let descriptions: String =
        [parameters.ultra_hdr.as_deref(), parameters.apple.as_deref()].into_iter().flatten().collect();
    if !descriptions.is_empty() {
        file.extend(segment(XMP, [PACKET_START, &descriptions, PACKET_END].concat().as_bytes())?);
    }
    if let Some(record) = &parameters.iso {
        file.extend(segment(ISO, record)?);
    }
    for part in &parameters.profile {
        file.extend(segment(PROFILE, part)?);
    }
    file.extend(tail);
    Some(file)
}

/// The bytes before and after the place of the EXIF and XMP segments.
fn around_metadata(jpeg: &Jpeg<'_>) -> (Vec<u8>, Vec<u8>) {
    let others = jpeg.segments.iter().filter(|segment| data(segment, EXIF).or(data(segment, XMP)).is_none());
    let (head, tail): (Vec<&[u8]>, Vec<_>) = others.partition(|segment| segment[1] == APP0);
    ([b"\xFF\xD8", &head.concat()[..]].concat(), [&tail.concat(), jpeg.rest].concat())
}

/// The first picture's XMP segment, saying that a map follows. Where its packet has no room, the credits stay.
fn announcement(metadata: &Metadata, map_bytes: usize) -> Option<Vec<u8>> {
    let item = |attributes: &str| {
        format!(r#"<rdf:li rdf:parseType="Resource"><Container:Item Item:Mime="image/jpeg" {attributes}/></rdf:li>"#)
    };
    let items =
        item(r#"Item:Semantic="Primary""#) + &item(&format!(r#"Item:Semantic="GainMap" Item:Length="{map_bytes}""#));
    let ours = description(
        &format!(
            r#"xmlns:Container="{CONTAINER}" xmlns:Item="{CONTAINER}item/" xmlns:hdrgm="{ULTRA_HDR}" hdrgm:Version="1.0""#
        ),
        &format!("<Container:Directory><rdf:Seq>{items}</rdf:Seq></Container:Directory>"),
    );
    // Chromium reads only the first description that knows the namespace, so ours goes before the others.
    let within = |packet: &[u8]| {
        let start = memchr::memmem::find(packet, b"<rdf:Description")?;
        segment(XMP, &[&packet[..start], ours.as_bytes(), &packet[start..]].concat())
    };
    (metadata.xmp.as_deref().and_then(within))
        .or_else(|| within(&metadata.credits(metadata.orientation()).xmp?))
        .or_else(|| segment(XMP, [PACKET_START, &ours, PACKET_END].concat().as_bytes()))
}
