//! The same bytes as EXIF, XMP and IPTC never stop a sound picture from getting its sizes.
#![no_main]

use std::path::Path;
use std::sync::LazyLock;

use ferrotype::imaging::{AttachmentOptions, Encoding, Format, Input, Output, OutputKind};
use ferrotype::limits::Limits;

const SEGMENTS: [(u8, &[u8]); 3] =
    [(0xE1, b"Exif\0\0"), (0xE1, b"http://ns.adobe.com/xap/1.0/\0"), (0xED, b"Photoshop 3.0\0")];

static PICTURE: LazyLock<Vec<u8>> = LazyLock::new(|| ferrotype_fuzz::jpeg(8, 4));

libfuzzer_sys::fuzz_target!(|block: &[u8]| {
    let mut jpeg = PICTURE[..2].to_vec();
    for (marker, prefix) in SEGMENTS {
        let Ok(length) = u16::try_from(2 + prefix.len() + block.len()) else { return };
        jpeg.extend([&[0xFF, marker], &length.to_be_bytes(), prefix, block].concat());
    }
    jpeg.extend(&PICTURE[2..]);

    let mut input = Input::from_bytes(&jpeg, "a.jpg", Limits::default()).unwrap();
    // With no sizes this only reads the captions and credits.
    let options = AttachmentOptions::default();
    ferrotype::imaging::generate_attachment_metadata(Path::new("a.jpg"), &mut input, &[], &options, 1).unwrap();

    for keep_metadata in [false, true] {
        let kind = OutputKind::File(Encoding { keep_metadata, ..Encoding::new(Format::Jpeg, 80) });
        let copy = input.render_one(Output::new(input.upright_view(), kind), 1).unwrap();
        let copy = Input::from_bytes(&copy, "copy.jpg", Limits::default()).unwrap();
        assert_eq!(copy.upright_view().size, input.upright_view().size);
    }
});
