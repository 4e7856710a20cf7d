//! From the bytes of an input to the bytes of its outputs. `pipeline::render` shows the whole way.
//!
//! Each of these uses only those after it: what is made of several outputs (`attachment`, `batch`, `byte_breakpoints`,
//! `subject`), `input`, `gain_map`, `pipeline`, `input_file`, `codecs`, `output`, `raster`. A format is added in `format.rs`.

mod attachment;
mod batch;
mod blur;
mod byte_breakpoints;
mod canvas;
mod codecs;
mod color;
mod format;
mod gain_map;
mod header;
mod input;
mod input_file;
mod likeness;
mod metadata;
mod output;
mod palette;
mod pipeline;
mod raster;
mod schedule;
mod subject;
mod tone_map;

pub use attachment::{AttachmentMetadata, AttachmentOptions, generate_attachment_metadata};
pub use batch::{ExistingFile, Job, Order, render_jobs};
pub use byte_breakpoints::{BreakpointOptions, image_breakpoints};
pub use canvas::{Canvas, Margin};
pub use codecs::versions as codec_versions;
pub use format::Format;
pub use header::Header;
pub use input::Input;
pub use input_file::check_file;
pub use output::{Encoding, Output, OutputKind, Rendered, Screens};
pub use subject::{find_subject, find_subject_in};
