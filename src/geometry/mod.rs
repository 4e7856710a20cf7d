//! Sizes, crops and breakpoints: pure arithmetic, no I/O.

mod breakpoints;
mod size;
mod subsize;

pub use breakpoints::geometric_widths;
pub use size::{Region, Size};
pub use subsize::{Crop, Resize, Subsize};
