//! The layout parser, without PHP.

mod examples;
mod properties;

use ferrotype::geometry::layout::{Extent, Media, Slot};

/// Where each slot starts, and its greatest width. Narrowest first.
fn steps(slots: &[Slot]) -> Vec<(u32, u32)> {
    let step = |slot: &Slot| match (&slot.media, &slot.extent) {
        (Media::Always, Extent::Widths { max, .. }) => (0, *max),
        (Media::From(from), Extent::Widths { max, .. }) => (*from, *max),
        _ => panic!("not a slot of a grid: {slot:?}"),
    };
    slots.iter().rev().map(step).collect()
}
