//! Pixels in memory. Each channel is a plane of its own, filled strip by strip,
//! so that resizing and encoding can start while the decoder is still at work.

mod clear_pixels;
mod decoded;
mod frame;
mod kernel;
mod pixels;
mod plane;
mod resample;
mod transpose;

pub use decoded::Decoded;
pub use frame::{Frame, Model};
pub use pixels::{Layout, Pixels};
pub use plane::{Draft, Plane, STRIP_ROWS};
