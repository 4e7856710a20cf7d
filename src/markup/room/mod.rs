//! Works out an image's room: how wide it can be drawn at each width of the viewport, and whether it is on the first
//! screen. `walk` hands a [`Flow`] down from the page to each element, and `sizes` turns an image's flow into its
//! `sizes` attribute. Of `markup`, it uses only `html`.
//!
//! **A block's layout is added in `blocks.rs`**, which lists the steps.

mod blocks;
mod core_markup;
mod element;
mod family;
mod first_screen;
mod flow;
pub mod sizes;
mod slot;
mod walk;
mod widths;

pub use first_screen::{FirstScreen, Place};
pub use flow::{Crop, Flow};
pub use sizes::Need;
pub use walk::flows;
pub use widths::Widths;
