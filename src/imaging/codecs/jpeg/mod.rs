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
pub mod segments;

pub use decode::{decode, decoder_shrink};
pub use encode::{encode, takes_half_chroma};
pub use header::read_header;
pub use round_trip::round_trip;
