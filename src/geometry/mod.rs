//! Sizes, crops and breakpoints: pure arithmetic, no I/O.

mod breakpoints;
pub mod layout;
mod orientation;
mod size;
mod subsize;
mod view;

pub use breakpoints::{byte_step_widths, gap_widths, geometric_widths};
pub use orientation::Orientation;
pub use size::{Point, Region, Size, round_like_php};
pub use subsize::{Crop, Resize, Subsize};
pub use view::{Step, View};
