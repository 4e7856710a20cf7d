//! Ferrotype makes an image's sizes, formats and placeholder from one decode,
//! and rewrites a page's images into small, lazy and stable markup.
//!
//! Each layer uses only those below it:
//! 1. `binding`, inside PHP, and the program in `src/executable` carry calls. [`values`] converts for both.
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
pub mod values;

#[cfg(feature = "php")]
mod binding;
