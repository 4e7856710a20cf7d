//! The rewriter and the renderer, without PHP.

mod attachments;
mod cases;
mod figures;
mod fitting;
mod pass;
mod properties;
mod renderer;
