//! A damaged GIF or PNG is refused, or becomes an animated WebP of the size that was asked for.
#![no_main]

use ferrotype::geometry::Size;
use ferrotype::imaging::{Encoding, Format, Input, Output, OutputKind};
use ferrotype::limits::Limits;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let limits = Limits { side: 64, ..Limits::default() };
    let Ok(mut input) = Input::from_bytes(bytes, "a.gif", limits) else { return };

    let size = if bytes.len() % 2 == 0 { input.header().size } else { Size::new(7, 5) };
    let kind = OutputKind::File(Encoding { animated: true, ..Encoding::new(Format::WebP, 80) });
    if let Ok(webp) = input.render_one(Output::new(input.view().scaled_to(size), kind), 1) {
        let mut copy = Input::from_bytes(&webp, "a.webp", limits).unwrap();
        assert_eq!((copy.header().size, copy.header().animated), (size, true));
        copy.render_one(Output::new(copy.view(), OutputKind::Samples), 1).unwrap();
    }
});
