//! From the bytes of a picture to the bytes of its renditions. `pipeline::render` shows the whole way.

mod attachment;
mod batch;
mod blur;
mod byte_breakpoints;
mod canvas;
mod codecs;
mod color;
mod format;
mod header;
mod likeness;
mod metadata;
mod palette;
mod pipeline;
mod placeholder;
mod raster;
mod rendition;
mod schedule;
mod source;
mod subject;
mod tone_map;

pub use attachment::{AttachmentMetadata, AttachmentOptions, generate_attachment_metadata};
pub use batch::{Counterpart, Job, Order, render_jobs};
pub use byte_breakpoints::{BreakpointOptions, image_breakpoints};
pub use canvas::{Canvas, Margin};
pub use codecs::versions as codec_versions;
pub use format::Format;
pub use header::Header;
pub use rendition::{Encoding, Output, Rendered, Rendition};
pub use source::Source;
pub use subject::{find_subject, find_subject_in};
