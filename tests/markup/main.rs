//! The rewriter and the renderer, without PHP.

mod cases;
mod library;
mod properties;
mod renderer;
