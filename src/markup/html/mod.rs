//! Reads HTML and CSS as they are written. `outline` finds a page's images, backgrounds and embeds with their
//! ancestors; `tag` reads and changes one start tag; the rest each read one kind of value: an inline style, a length,
//! a `srcset`, an address. Nothing here uses the other folders of `markup`.

pub mod address;
pub mod length;
mod outline;
mod srcset;
mod style;
mod tag;

pub use address::Address;
pub use outline::{Kind, Outline};
pub use srcset::{Candidate, Descriptor, Srcset};
pub use style::Style;
pub use tag::{Attribute, Change, Tag, write_attribute};
