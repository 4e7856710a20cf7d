//! A damaged JPEG, progressive or sequential, is refused or decoded in full, at each of the decoder's scales.
#![no_main]

use ferrotype::geometry::Size;
use ferrotype::imaging::{Input, Output, OutputKind};
use ferrotype::limits::Limits;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let limits = Limits { side: 300, ..Limits::default() };
    let Ok(mut input) = Input::from_bytes(bytes, "a.jpg", limits) else { return };

    let shrink = [1, 1, 1, 4, 8, 16][bytes.len() % 6];
    let Size { width, height } = input.header().size;
    let size = Size::new((width / shrink).max(1), (height / shrink).max(1));
    if let Ok(samples) = input.render_one(Output::new(input.view().scaled_to(size), OutputKind::Samples), 1) {
        assert_eq!(samples.len() as u64, 3 * size.area());
    }
});
