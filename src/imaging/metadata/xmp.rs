//! XMP properties are copied as the text that they are, under the prefixes that every editor uses.

use std::sync::LazyLock;

use regex::bytes::Regex;

const CREDITS: [&str; 5] =
    ["dc:creator", "dc:rights", "photoshop:Credit", "xmpRights:WebStatement", "xmpRights:UsageTerms"];

const PACKET_START: &str = concat!(
    r#"<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">"#,
    r#"<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/" "#,
    r#"xmlns:photoshop="http://ns.adobe.com/photoshop/1.0/" xmlns:xmpRights="http://ns.adobe.com/xap/1.0/rights/">"#,
);
const PACKET_END: &str = "</rdf:Description></rdf:RDF></x:xmpmeta>";

/// A property as an element or as an attribute. The value is in the only group that matches.
fn property(name: &str) -> Regex {
    Regex::new(&format!(r#"(?s-u)<{name}(?:\s[^>/]*)?>(.*?)</{name}>|\s{name}="([^"]*)"|\s{name}='([^']*)'"#))
        .expect("a valid pattern")
}

/// A packet with only the credits, or `None` if there are none.
pub fn credits(packet: &[u8]) -> Option<Vec<u8>> {
    static PROPERTIES: [std::sync::OnceLock<Regex>; CREDITS.len()] =
        [const { std::sync::OnceLock::new() }; CREDITS.len()];
    let mut elements = Vec::new();
    for (name, pattern) in CREDITS.iter().zip(&PROPERTIES) {
        // Most packets have none of these, and compiling a pattern costs more than this look.
        let is_named = memchr::memmem::find(packet, name.as_bytes()).is_some();
        if let Some(found) = is_named.then(|| pattern.get_or_init(|| property(name)).captures(packet)).flatten() {
            let (_, [value]) = found.extract();
            elements.extend([format!("<{name}>").as_bytes(), value, format!("</{name}>").as_bytes()].concat());
        }
    }
    (!elements.is_empty()).then(|| [PACKET_START.as_bytes(), &elements, PACKET_END.as_bytes()].concat())
}

/// EXIF alone says which way a rendition faces.
pub fn without_orientation(packet: &[u8]) -> Vec<u8> {
    static ORIENTATION: LazyLock<Regex> = LazyLock::new(|| property("tiff:Orientation"));
    ORIENTATION.replace_all(packet, b"").into_owned()
}
