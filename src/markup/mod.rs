//! Makes a page's images small, lazy and stable. There is a folder for each of four jobs:
//!
//! | Folder  | Job                                      | Uses            |
//! |---------|------------------------------------------|-----------------|
//! | `html`  | reading HTML and CSS                     |                 |
//! | `room`  | working out how wide an image is drawn   | `html`          |
//! | `files` | knowing an attachment's files            | `html`          |
//! | `write` | writing images, backgrounds and embeds   | the other three |

mod files;
mod html;
mod room;
mod write;

pub use files::{Attachment, Format, Metadata};
pub use html::{Candidate, Descriptor, Srcset, Tag};
pub use write::{
    Attributes, CorePass, Fit, Markup, MissingCopies, Options, Page, Placeholder, ResponsiveImage, Script, Source,
    figure, mark_done,
};

/// Rewrites the images of `attachments` in HTML that WordPress has not prepared.
pub fn filter_content(html: &[u8], attachments: Vec<Attachment>, options: Options) -> Vec<u8> {
    let mut page = Page::parse(html, options);
    page.add(attachments);
    page.rewrite(None)
}
