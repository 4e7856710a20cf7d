//! Knows an attachment's files: the original, the attached file, the sub-sizes and extra sizes, and the copies of each.
//! `metadata` is what WordPress has stored, [`Attachment`] is what that means, [`Attachments`] tells which one an
//! image shows, and `candidates` chooses files for a `srcset`. Of `markup`, it uses only `html`.

mod attachment;
mod attachments;
pub mod candidates;
mod file;
mod fitting;
mod format;
mod lenient;
pub mod lookup;
mod metadata;
mod origin;

pub use attachment::Attachment;
pub use attachments::Attachments;
pub use file::File;
pub use fitting::Fitting;
pub use format::Format;
pub use metadata::Metadata;
pub use origin::serve_srcset;
