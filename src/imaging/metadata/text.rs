//! Text in EXIF and IPTC, which seldom say what encoding it is in.

/// Cameras and editors write UTF-8 or, as core also assumes of anything else, Latin-1.
pub fn decode_text(bytes: &[u8]) -> Option<String> {
    let text =
        str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(|&byte| char::from(byte)).collect(), str::to_owned);
    Some(text.trim_matches(|c: char| c.is_whitespace() || c == '\0').to_owned()).filter(|text| !text.is_empty())
}
