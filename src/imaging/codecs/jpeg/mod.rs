//! JPEG through libjpeg-turbo's API, as mozjpeg ships it, and an entropy decoder of our own.
//! Ordinary files stay in YCbCr planes from end to end.

mod decode;
mod encode;
#[cfg(target_arch = "x86_64")]
mod entropy;
#[cfg(not(target_arch = "x86_64"))]
#[path = "entropy/unavailable.rs"]
mod entropy;
mod header;
mod libjpeg;
mod round_trip;

pub use decode::{decode, decoder_shrink};
pub use encode::{encode, takes_half_chroma};
pub use header::read_header;
pub use round_trip::round_trip;

const APP1: u8 = 0xE1;
const APP2: u8 = 0xE2;
const APP13: u8 = 0xED;

const EXIF_PREFIX: &[u8] = b"Exif\0\0";
const XMP_PREFIX: &[u8] = b"http://ns.adobe.com/xap/1.0/\0";
const PHOTOSHOP_PREFIX: &[u8] = b"Photoshop 3.0\0";
