//! One description of a responsive image, its renderer, and the rewriter that applies both to a page.
//!
//! A [`Page`] is parsed once. Each `img` in it is matched to an [`Attachment`], described as a
//! [`ResponsiveImage`] and rendered over the tag that was there. Backgrounds and embeds are changed in the same
//! pass. Every other byte is copied.

mod address;
mod attachment;
mod background;
mod candidates;
mod core_markup;
mod describe;
mod element;
mod embeds;
mod fallback;
pub mod figure;
mod flow;
mod fold;
mod image;
mod length;
mod library;
mod loose;
mod metadata;
mod options;
mod origin;
mod outline;
mod page;
mod player;
mod render;
mod rewrite;
mod script;
mod seal;
mod sizes;
mod slot;
mod srcset;
mod style;
mod surroundings;
mod tag;

pub use attachment::Attachment;
pub use image::{Attributes, Fit, Placeholder, ResponsiveImage, Source};
pub use metadata::Metadata;
pub use options::{CorePass, Format, Markup, Options, Script};
pub use page::Page;
pub use seal::seal;
pub use srcset::{Candidate, Descriptor, Srcset};
pub use tag::Tag;

/// Rewrites the images of `attachments` in HTML that WordPress has not prepared.
pub fn filter_content(html: &[u8], attachments: Vec<Attachment>, options: Options) -> Vec<u8> {
    let mut page = Page::parse(html, options);
    page.add(attachments);
    page.rewrite(None)
}
