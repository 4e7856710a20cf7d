//! Whatever describes or stands for a gain map, the picture is the one that it would be without it.
#![no_main]

use std::sync::LazyLock;

use ferrotype::geometry::Size;
use ferrotype::imaging::{Encoding, Format, Input, Output, OutputKind};
use ferrotype::limits::Limits;

const XMP: &[u8] = b"http://ns.adobe.com/xap/1.0/\0";
const ISO: &[u8] = b"urn:iso:std:iso:ts:21496:-1\0";
/// A TIFF structure up to the length of its maker note, and from there up to the note's fields.
const EXIF: [&[u8]; 2] = [
    b"Exif\0\0MM\0*\0\0\0\x08\0\x01\x87\x69\0\x04\0\0\0\x01\0\0\0\x1A\0\0\0\0\0\x01\x92\x7C\0\x07",
    b"\0\0\0\x2C\0\0\0\0Apple iOS\0\0\x01MM",
];
const APPLE: &[u8] = br#"<a xmlns:m="http://ns.apple.com/HDRGainMap/1.0/" m:HDRGainMapVersion="65536"/>"#;
const ULTRA_HDR: &[u8] = br#"<a xmlns:g="http://ns.adobe.com/hdr-gain-map/1.0/" g:GainMapMax="2">"#;

static PICTURE: LazyLock<Vec<u8>> = LazyLock::new(|| ferrotype_fuzz::jpeg(8, 4));

fn segment(marker: u8, parts: &[&[u8]]) -> Vec<u8> {
    let data = parts.concat();
    [&[0xFF, marker], &(data.len() as u16 + 2).to_be_bytes()[..], &data].concat()
}

fn samples(jpeg: &[u8], keep_metadata: bool) -> Vec<u8> {
    let limits = Limits { side: 300, ..Limits::default() };
    let mut input = Input::from_bytes(jpeg, "a.jpg", limits).unwrap();
    let kind = OutputKind::File(Encoding { keep_metadata, ..Encoding::new(Format::Jpeg, 80) });
    let size = input.render_one(Output::new(input.view().scaled_to(Size::new(5, 3)), kind), 1).unwrap();
    let mut size = Input::from_bytes(&size, "size.jpg", limits).unwrap();
    size.render_one(Output::new(size.view(), OutputKind::Samples), 1).unwrap()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, block)) = bytes.split_first().filter(|_| bytes.len() < 60_000) else { return };
    let (start, body) = PICTURE.split_at(2);
    let sound = segment(0xE1, &[XMP, ULTRA_HDR, b"</a>"]);
    let (metadata, map) = match choice % 6 {
        0 => (Vec::new(), [&segment(0xE1, &[XMP, ULTRA_HDR, block, b"</a>"]), body].concat()),
        1 => (Vec::new(), [&segment(0xE2, &[ISO, block]), body].concat()),
        2 => (Vec::new(), [&sound, block].concat()),
        3 => {
            let mut body = body.to_vec();
            block.as_chunks().0.iter().for_each(|&[high, low, value]| {
                let at = usize::from(u16::from_be_bytes([high, low])) % body.len();
                body[at] = value;
            });
            (Vec::new(), [sound, body].concat())
        }
        4 => (segment(0xE1, &[XMP, block]), [&sound, body].concat()),
        _ => {
            let length = (block.len() as u32 + 14).to_be_bytes();
            (segment(0xE1, &[EXIF[0], &length, EXIF[1], block]), [&segment(0xE1, &[XMP, APPLE]), body].concat())
        }
    };
    let jpeg = [start, &metadata, &segment(0xE2, &[b"MPF\0"]), body, start, &map].concat();

    assert_eq!(samples(&jpeg, choice >= 128), samples(&PICTURE, false));
});
