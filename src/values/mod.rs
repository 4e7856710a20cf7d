//! PHP's values, whatever carries them: how they are read into Rust's types, and what an answer looks like to PHP.

mod answer;
mod read;
pub mod serialized;

pub use answer::Answer;
pub use read::{Key, Kind, Name, Value, read};
