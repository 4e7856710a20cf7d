//! What a gain map's samples mean. There are three ways to say so, and a file may use several.
//!
//! Each is written again in its own form, so that a viewer treats an output as it treats the original.
//! Only numbers are taken over.

use roxmltree::{Document, Node, ParsingOptions};

use super::apple;
use crate::imaging::codecs::jpeg_segments::{ISO, Jpeg, PROFILE, XMP};
use crate::imaging::metadata::Metadata;

pub const ULTRA_HDR: &str = "http://ns.adobe.com/hdr-gain-map/1.0/";
const ULTRA_HDR_NUMBERS: [&str; 7] =
    ["GainMapMin", "GainMapMax", "Gamma", "OffsetSDR", "OffsetHDR", "HDRCapacityMin", "HDRCapacityMax"];

const APPLE_MAP: &str = "http://ns.apple.com/HDRGainMap/1.0/";
const APPLE_PIXELS: &str = "http://ns.apple.com/pixeldatainfo/1.0/";
const APPLE_KIND: &str = "urn:com:apple:photo:2020:aux:hdrgainmap";

/// Flags of ISO 21496-1. The last is from a draft that early versions of libultrahdr follow.
const THREE_CHANNELS: u8 = 0x80;
const IN_THE_PICTURES_COLORS: u8 = 0x40;
const ONE_DENOMINATOR: u8 = 0x08;

/// The parser recurses, and a real packet has a few dozen.
const MAX_XML_NODES: u32 = 500;

pub struct Parameters {
    /// The record of ISO 21496-1.
    pub iso: Option<Vec<u8>>,
    /// The segments' data, if that record applies the gain in the colours of the map's own profile.
    pub profile: Vec<Vec<u8>>,
    /// An `rdf:Description`.
    pub ultra_hdr: Option<String>,
    /// Likewise.
    pub apple: Option<String>,
    /// For the first picture.
    pub maker_note: Option<Vec<u8>>,
}

impl Parameters {
    /// `None` unless `map` is a gain map.
    pub fn read(map: &Jpeg<'_>, picture: &Metadata) -> Option<Self> {
        let iso = map.first(ISO).and_then(iso_record);
        let has_own_colors = iso.is_some_and(|record| record[4] & IN_THE_PICTURES_COLORS == 0);
        let xmp = map.first(XMP).and_then(parse);
        let (ultra_hdr, apple) = (xmp.as_ref().and_then(ultra_hdr), xmp.as_ref().and_then(apple));
        (iso.is_some() || ultra_hdr.is_some() || apple.is_some()).then(|| Self {
            iso: iso.map(<[u8]>::to_vec),
            profile: map.all(PROFILE).filter(|_| has_own_colors).map(<[u8]>::to_vec).collect(),
            maker_note: apple.as_ref().and_then(|_| apple::headroom_note(&picture.maker_note()?)),
            ultra_hdr,
            apple,
        })
    }
}

/// Without anything that follows the numbers.
fn iso_record(data: &[u8]) -> Option<&[u8]> {
    // The oldest version that can read it, the writer's, and the flags.
    let &[0, 0, _, _, flags, ..] = data else { return None };
    let numbers = 2 + 5 * if flags & THREE_CHANNELS == 0 { 1 } else { 3 };
    data.get(..5 + 4 * if flags & ONE_DENOMINATOR == 0 { 2 * numbers } else { 1 + numbers })
}

fn parse(packet: &[u8]) -> Option<Document<'_>> {
    let packet = &packet[..=memchr::memrchr(b'>', packet)?];
    let options = ParsingOptions { nodes_limit: MAX_XML_NODES, ..ParsingOptions::default() };
    Document::parse_with_options(str::from_utf8(packet).ok()?, options).ok()
}

fn ultra_hdr(xmp: &Document<'_>) -> Option<String> {
    let (mut attributes, mut lists) = (String::new(), String::new());
    // The one number that has no default. A picture that merely announces a map lacks it.
    values(xmp, ULTRA_HDR, "GainMapMax")?;
    for name in ULTRA_HDR_NUMBERS {
        match values(xmp, ULTRA_HDR, name).as_deref() {
            None => {}
            Some([all]) if is_number(all) => attributes += &format!(r#" hdrgm:{name}="{all}""#),
            Some(channels @ [_, _, _]) if channels.iter().all(|it| is_number(it)) => {
                let items = channels.join("</rdf:li><rdf:li>");
                lists += &format!("<hdrgm:{name}><rdf:Seq><rdf:li>{items}</rdf:li></rdf:Seq></hdrgm:{name}>");
            }
            Some(_) => return None,
        }
    }
    let is_hdr = values(xmp, ULTRA_HDR, "BaseRenditionIsHDR").is_some_and(|it| it[0].eq_ignore_ascii_case("true"));
    attributes += &format!(r#" hdrgm:BaseRenditionIsHDR="{}""#, if is_hdr { "True" } else { "False" });
    Some(description(&format!(r#"xmlns:hdrgm="{ULTRA_HDR}" hdrgm:Version="1.0"{attributes}"#), &lists))
}

fn apple(xmp: &Document<'_>) -> Option<String> {
    values(xmp, APPLE_MAP, "HDRGainMapVersion")?;
    let mut elements = format!("<apdi:AuxiliaryImageType>{APPLE_KIND}</apdi:AuxiliaryImageType>");
    for (namespace, prefix, name) in [
        (APPLE_PIXELS, "apdi", "NativeFormat"),
        (APPLE_PIXELS, "apdi", "StoredFormat"),
        (APPLE_MAP, "HDRGainMap", "HDRGainMapVersion"),
        (APPLE_MAP, "HDRGainMap", "HDRGainMapHeadroom"),
    ] {
        match values(xmp, namespace, name).as_deref() {
            None => {}
            Some([value]) if is_number(value) => elements += &format!("<{prefix}:{name}>{value}</{prefix}:{name}>"),
            Some(_) => return None,
        }
    }
    Some(description(&format!(r#"xmlns:apdi="{APPLE_PIXELS}" xmlns:HDRGainMap="{APPLE_MAP}""#), &elements))
}

pub fn description(attributes: &str, elements: &str) -> String {
    format!(r#"<rdf:Description rdf:about="" {attributes}>{elements}</rdf:Description>"#)
}

/// At least one. XMP writes a property as an attribute, as an element, or as a list in an element.
fn values<'a>(xmp: &'a Document<'_>, namespace: &str, name: &str) -> Option<Vec<&'a str>> {
    let texts = |element: Node<'a, '_>| {
        let texts = element.descendants().filter(Node::is_text).filter_map(|node| node.text());
        texts.map(str::trim).filter(|text| !text.is_empty()).collect::<Vec<_>>()
    };
    let found = xmp.descendants().find_map(|node| match node.attribute((namespace, name)) {
        Some(value) => Some(vec![value.trim()]),
        None => node.has_tag_name((namespace, name)).then(|| texts(node)),
    });
    found.filter(|values| !values.is_empty())
}

fn is_number(text: &str) -> bool {
    text.len() <= 32 && text.parse().is_ok_and(f64::is_finite)
}
