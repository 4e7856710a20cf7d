//! Every operation that the plugin can call, each defined once, with no knowledge of what carries the call.
//!
//! Arguments and results are text, bytes, paths and serde types. Nothing is read from the host: the [`Settings`] and
//! the registered [`Sizes`](sizes::Sizes) are passed in. Two things last between calls, and the transport holds them:
//! an [`Input`](input::Input) and a [`Page`](pages::Page).
//!
//! A transport, `binding` or the executable, converts values, checks that the caller may open a path, and turns errors and
//! panics into the caller's kind. It uses nothing of this crate but this module, `values` and `error`.

pub mod diagnostics;
pub mod figures;
pub mod framing;
pub mod images;
pub mod input;
pub mod pages;
pub mod service;
mod settings;
pub mod sizes;
pub mod urls;

pub use settings::Settings;
