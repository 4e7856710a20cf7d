//! Writes images, backgrounds and embeds. A [`Page`] is parsed once and told about attachments; `rewrite` then hands
//! each tag to `image`, `background` or `embeds`, and copies every other byte. `figure` writes an image that a theme
//! asks for, where there is no tag to start from. It uses `html`, `room` and `files`.

mod background;
mod embeds;
mod fetched;
pub mod figure;
mod image;
mod marks;
mod options;
mod page;
mod player;
mod rewrite;
mod surroundings;

pub use image::{Attributes, Fit, MissingCopies, Placeholder, ResponsiveImage, Source};
pub use marks::mark_done;
pub use options::{CorePass, Markup, Options, Script};
pub use page::Page;
