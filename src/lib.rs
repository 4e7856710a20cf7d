//! Ferrotype makes an upload's sizes, formats and placeholder from one decode,
//! and rewrites a page's images into small, lazy and stable markup.

pub mod error;
pub mod geometry;
pub mod imaging;
pub mod limits;
pub mod markup;
pub mod service;
pub mod url;

#[cfg(feature = "php")]
mod binding;
