//! What the fuzz targets share.

use ferrotype::geometry::Size;
use ferrotype::imaging::{Encoding, Format, Input, Output, OutputKind};
use ferrotype::limits::Limits;

const ONE_PIXEL_GIF: &[u8] = b"GIF89a\x01\0\x01\0\x80\0\0\x80\x40\x20\0\0\0,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;";

/// A sound JPEG of one colour.
pub fn jpeg(width: u32, height: u32) -> Vec<u8> {
    let mut input = Input::from_bytes(ONE_PIXEL_GIF, "a.gif", Limits::default()).unwrap();
    let view = input.view().scaled_to(Size::new(width, height));
    input.render_one(Output::new(view, OutputKind::File(Encoding::new(Format::Jpeg, 80))), 1).unwrap()
}
