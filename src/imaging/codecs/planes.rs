//! The last step of a decoder that yields whole pixels rather than planes.

use crate::imaging::color::{self, Profile};
use crate::imaging::header::Header;
use crate::imaging::raster::{Decoded, Pixels};

/// A grey profile is applied here. An RGB one stays with the planes.
pub fn into_planes(pixels: Pixels, header: &Header) -> Decoded {
    let profile = header.icc.as_deref().filter(|_| !pixels.layout.is_gray()).and_then(Profile::unless_srgb);
    Decoded::from_pixels(&with_gray_as_srgb(pixels, header), profile)
}

pub fn with_gray_as_srgb(mut pixels: Pixels, header: &Header) -> Pixels {
    if let Some(curve) = header.icc.as_deref().filter(|_| pixels.layout.is_gray()).and_then(color::gray_to_srgb) {
        let channels = pixels.layout.channels();
        pixels.samples.iter_mut().step_by(channels).for_each(|gray| *gray = curve[usize::from(*gray)]);
    }
    pixels
}
