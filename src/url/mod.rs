//! Image URLs as imgix spells and signs them.

mod builder;
mod origin;
mod query;
mod widths;

pub use builder::{SrcsetOptions, UrlBuilder};
pub use origin::Origin;
pub use query::{Parameters, signature};
pub use widths::WidthRange;
