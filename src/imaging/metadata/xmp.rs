//! XMP properties are copied as the text that they are, under the prefixes that every editor uses.

use std::sync::OnceLock;

use regex::bytes::Regex;

static CREDITS: [Property; 5] = [
    Property::new("dc:creator"),
    Property::new("dc:rights"),
    Property::new("photoshop:Credit"),
    Property::new("xmpRights:WebStatement"),
    Property::new("xmpRights:UsageTerms"),
];

/// EXIF alone says which way an output faces, and what followed the input's pixels does not follow its own.
static STALE: [Property; 3] =
    [Property::new("tiff:Orientation"), Property::new("hdrgm:Version"), Property::new("Container:Directory")];

static ALT_TEXT: Property = Property::new("Iptc4xmpCore:AltTextAccessibility");

const PACKET_START: &str = concat!(
    r#"<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">"#,
    r#"<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/" "#,
    r#"xmlns:photoshop="http://ns.adobe.com/photoshop/1.0/" xmlns:xmpRights="http://ns.adobe.com/xap/1.0/rights/">"#,
);
const PACKET_END: &str = "</rdf:Description></rdf:RDF></x:xmpmeta>";

struct Property {
    name: &'static str,
    pattern: OnceLock<Regex>,
}

impl Property {
    const fn new(name: &'static str) -> Self {
        Self { name, pattern: OnceLock::new() }
    }

    /// Matches an element or an attribute. The value is in the only group that takes part.
    fn pattern_for(&self, packet: &[u8]) -> Option<&Regex> {
        let name = self.name;
        // Most packets lack most properties, and compiling a pattern costs more than this look.
        memchr::memmem::find(packet, name.as_bytes())?;
        Some(self.pattern.get_or_init(|| {
            let pattern =
                format!(r#"(?s-u)<{name}(?:\s(?:[^>]*[^>/])?)?>(.*?)</{name}>|\s{name}="([^"]*)"|\s{name}='([^']*)'"#);
            Regex::new(&pattern).expect("a valid pattern")
        }))
    }

    fn value_in<'a>(&self, packet: &'a [u8]) -> Option<&'a [u8]> {
        let (_, [value]) = self.pattern_for(packet)?.captures(packet)?.extract();
        Some(value)
    }
}

/// A packet with only the credits, or `None` if there are none.
pub fn credits(packet: &[u8]) -> Option<Vec<u8>> {
    let element = |property: &Property| {
        let name = property.name.as_bytes();
        Some([b"<", name, b">", property.value_in(packet)?, b"</", name, b">"].concat())
    };
    let elements: Vec<u8> = CREDITS.iter().filter_map(element).flatten().collect();
    (!elements.is_empty()).then(|| [PACKET_START.as_bytes(), &elements, PACKET_END.as_bytes()].concat())
}

pub fn without_stale(packet: &[u8]) -> Vec<u8> {
    let patterns = STALE.iter().filter_map(|property| property.pattern_for(packet));
    patterns.fold(packet.to_vec(), |packet, pattern| pattern.replace_all(&packet, b"").into_owned())
}

/// In the default language, which is listed first.
pub fn alt_text(packet: &[u8]) -> Option<String> {
    let languages = str::from_utf8(ALT_TEXT.value_in(packet)?).ok()?;
    let (_, text) = languages.split_once("</rdf:li>")?.0.rsplit_once("<rdf:li")?.1.split_once('>')?;
    Some(html_escape::decode_html_entities(text).into_owned())
}
