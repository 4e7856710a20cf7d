//! One `img`. `describe` decides what it should become, as a [`ResponsiveImage`]. `render` writes that as HTML, and
//! `script` as HTML that waits for a lazy loader.

mod describe;
mod description;
mod render;
mod script;

pub use describe::Occurrence;
pub use description::{Attributes, Fit, Placeholder, ResponsiveImage, Source};
