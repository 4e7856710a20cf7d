//! A damaged JPEG, progressive or sequential, is refused or decoded in full, at each of the decoder's scales.
#![no_main]

use ferrotype::geometry::Size;
use ferrotype::imaging::{Output, Rendition, Source};
use ferrotype::limits::Limits;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let limits = Limits { side: 300, ..Limits::default() };
    let Ok(mut source) = Source::from_bytes(bytes, "a.jpg", limits) else { return };

    let shrink = [1, 1, 1, 4, 8, 16][bytes.len() % 6];
    let Size { width, height } = source.header().size;
    let size = Size::new((width / shrink).max(1), (height / shrink).max(1));
    if let Ok(samples) = source.render_one(Rendition::new(source.view().scaled_to(size), Output::Samples), 1) {
        assert_eq!(samples.len() as u64, 3 * size.area());
    }
});
