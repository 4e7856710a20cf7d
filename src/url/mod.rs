//! Image URLs as imgix spells and signs them.

mod builder;
mod origin;
mod query;
mod srcset;
mod widths;

pub use builder::UrlBuilder;
pub use origin::Origin;
pub use query::{Parameters, signature};
pub use srcset::{DENSITY_QUALITIES, SrcsetOptions, candidates};
pub use widths::WidthRange;
