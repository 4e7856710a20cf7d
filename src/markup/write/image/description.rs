//! The description of a responsive image. The rewriter and the theme functions each build one and render it.

use std::borrow::Cow;

use crate::geometry::Size;
use crate::markup::files::{Attachment, Format, serve_srcset};
use crate::markup::html::Srcset;

/// Text is held as it is meant; the renderer escapes it.
#[derive(Debug, Clone, PartialEq)]
pub struct ResponsiveImage<'a> {
    pub attachment_id: u64,
    /// A file that every reader can show, for print, feeds and old browsers.
    pub src: Cow<'a, str>,
    pub srcset: Srcset<'a>,
    pub sizes: Option<Cow<'a, str>>,
    /// Alternatives in order of preference. With any, the image is rendered in a `picture`.
    pub sources: Vec<Source<'a>>,
    /// The attributes of a `picture` that the author asked for. It is always rendered, with a box of its own.
    pub wrapper: Option<Attributes>,
    /// The box to reserve.
    pub size: Option<Size>,
    /// The file has another shape than `size`, and the browser is to crop it.
    pub cropped: bool,
    pub placeholder: Option<Placeholder<'a>>,
    pub lazy: bool,
    /// What the fallback script is told, in a page that has it.
    pub fallback: Option<String>,
}

/// The picture in another format, or under a media condition, or both.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Source<'a> {
    pub media: Option<Cow<'a, str>>,
    pub format: Option<Format>,
    pub srcset: Srcset<'a>,
    pub sizes: Option<Cow<'a, str>>,
    /// The box to reserve instead of the `img`'s.
    pub size: Option<Size>,
    /// The author's own.
    pub attributes: Attributes,
}

/// Valid names, and their values.
pub type Attributes = Vec<(String, String)>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Placeholder<'a> {
    pub data_uri: &'a str,
    pub fit: Fit,
    /// Lazy loaders such as Autoptimize's pass over a tag that mentions `data:image/`, so the slash is escaped.
    pub is_disguised: bool,
}

/// Without scripts nothing removes a placeholder, so it must lie where the loaded picture will hide it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    /// For a picture that is known to fill its box.
    Cover,
    Contain,
}

impl<'a> ResponsiveImage<'a> {
    /// The format for the `img`'s own `srcset`.
    ///
    /// The browser cannot decline it there, so of several the most widely supported is taken.
    pub fn bare_format(&self) -> Option<Format> {
        self.sources.iter().filter(|source| source.media.is_none()).filter_map(|source| source.format).max()
    }

    /// Puts the [`Self::bare_format`] in the `img`'s own `srcset`.
    #[must_use]
    pub fn without_wrapper(mut self) -> Self {
        let unconditional = self.sources.drain(..).filter(|source| source.media.is_none());
        if let Some(source) = unconditional.max_by_key(|source| source.format) {
            self.srcset = source.srcset;
            self.sizes = source.sizes.or(self.sizes);
        }
        self
    }

    /// Replaces the addresses of the attachment's files. Where `src` has no route, nothing changes.
    ///
    /// The service picks the format, so sources that only offer another are dropped.
    pub fn serve_from_origin(&mut self, attachment: &Attachment) {
        let Some(src) = attachment.origin_file(&self.src) else { return };
        self.src = src.into();
        self.sources.retain(|source| source.format.is_none());
        serve_srcset(&mut self.srcset, attachment);
        self.sources.iter_mut().for_each(|source| serve_srcset(&mut source.srcset, attachment));
    }
}
