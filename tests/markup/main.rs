//! The rewriter and the renderer, without PHP.

mod attachments;
mod cases;
mod properties;
mod renderer;
