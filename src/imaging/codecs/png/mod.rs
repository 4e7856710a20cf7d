mod decode;
mod encode;
mod filter;
mod header;

pub use decode::decode;
pub use encode::encode;
pub use header::read_header;

use crate::error::Error;
use crate::imaging::format::Format;

const XMP_KEYWORD: &str = "XML:com.adobe.xmp";

fn failure(error: png::DecodingError) -> Error {
    match error {
        png::DecodingError::IoError(cause) => Format::Png.cut_short(cause),
        other => Format::Png.damaged(other),
    }
}
