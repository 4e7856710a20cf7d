//! One `img`. `describe` decides what it should become, as a [`ResponsiveImage`], and `fit` adds the copies that suit
//! its box, as `animation` does for one that moves. `render` writes that as HTML, and `script` as HTML that waits for a
//! lazy loader.

mod animation;
mod describe;
mod description;
mod fit;
mod render;
mod script;

pub use describe::Occurrence;
pub use description::{Attributes, Fit, Placeholder, ResponsiveImage, Source};
pub use fit::MissingCopies;
