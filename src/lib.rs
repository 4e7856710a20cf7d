//! Ferrotype makes an image's sizes, formats and placeholder from one decode,
//! and rewrites a page's images into small, lazy and stable markup.
//!
//! Each layer uses only those below it:
//! 1. `binding` converts between PHP's values and Rust's. No other code knows PHP.
//! 2. [`engine`] defines each operation that the plugin can call.
//! 3. [`service`] answers requests for images, and [`markup`] rewrites HTML.
//! 4. [`imaging`] decodes, resizes and encodes, and [`url`] spells and signs addresses.
//! 5. [`limits`], [`geometry`] and [`error`].

pub mod engine;
pub mod error;
pub mod geometry;
pub mod imaging;
pub mod limits;
pub mod markup;
pub mod service;
pub mod url;

#[cfg(feature = "php")]
mod binding;
