//! Gives a variant lighter copies of the files that only a dense screen would choose.

use super::frame::Frame;
use super::stock::{Offer, Stock};
use crate::markup::files::Fitting;

/// Swaps in those that are there, and notes the others as missing. `offers` has the narrowest first.
pub fn fit(offers: &mut [Offer<'_>], frames: &[Frame<'_>], stock: &mut Stock<'_>) {
    let widest = frames.iter().map(|frame| frame.widest).fold(0.0, f32::max);
    let needed = || frames.iter().flat_map(|frame| &frame.needed_files).map(|needed| needed.size);
    // A screen at 1× takes the first file that covers its box, so that one keeps its quality.
    let first_to_cover =
        |widths: &mut dyn Iterator<Item = u32>| widths.filter(|&it| it as f32 >= widest).min().unwrap_or(u32::MAX);
    let will_cover = first_to_cover(&mut needed().map(|size| size.width));
    let covers_now = first_to_cover(&mut offers.iter().map(|offer| offer.width));

    for size in needed().filter(|size| size.width > will_cover && Fitting::may_be_dense(size.width, widest)) {
        match offers.iter_mut().find(|offer| offer.width == size.width && !offer.needs_cropping) {
            Some(offer) => stock.lighten(offer, offer.width > covers_now),
            None => stock.note_dense_copy(size),
        }
    }
}
