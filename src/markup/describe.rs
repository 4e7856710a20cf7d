//! Describes what an `img` in a page should become.

use std::borrow::Cow;

use super::address::Address;
use super::attachment::{Attachment, File};
use super::candidates;
use super::flow::Flow;
use super::image::{Fit, Placeholder, ResponsiveImage, Source};
use super::options::{CorePass, Format, Markup, Options};
use super::sizes;
use super::srcset::Srcset;
use super::style::Style;
use super::surroundings::Surroundings;
use super::tag::Tag;
use crate::geometry::Size;

/// Core's default for `max_srcset_image_width`.
const MAX_SRCSET_WIDTH: u32 = 2048;

/// An `img` that shows one of an attachment's files.
pub struct Occurrence<'a> {
    pub tag: Tag<'a>,
    pub surroundings: Surroundings,
    pub flow: Flow,
    pub attachment: &'a Attachment,
    pub below_fold: bool,
    pub options: &'a Options,
    pub core: Option<CorePass>,
}

impl<'a> Occurrence<'a> {
    /// Takes the tag's decoded `src` and `srcset`. `None` when the tag is best left alone.
    pub fn describe(&self, src: &'a str, srcset: &'a str) -> Option<ResponsiveImage<'a>> {
        let address = Address::parse(src);
        let file = self.attachment.file(&address)?;
        let size = self.size(file, &address);
        let mut image = ResponsiveImage {
            attachment_id: self.attachment.id,
            src: src.into(),
            srcset: Srcset::parse(srcset)?,
            sizes: self.tag.text("sizes"),
            sources: Vec::new(),
            wrapper: None,
            size,
            cropped: false,
            placeholder: self.placeholder(file),
            lazy: size.is_some() && self.is_lazy(),
        };
        let knows_neighbours = self.attachment.is_home(&address) && !address.has_query;
        if self.attachment.animated {
            if knows_neighbours {
                self.show_moving(&mut image, file, &address);
            }
            return Some(image);
        }

        if image.srcset.is_empty() && size.is_some() && knows_neighbours && self.may_add_srcset(file, &address) {
            let max_width = self.core.map_or(MAX_SRCSET_WIDTH, |core| core.max_srcset_width);
            image.srcset = candidates::by_width(self.attachment, file, &address, max_width);
        }
        image.sizes = self.sizes(&image, file);
        image.sources = self.sources(&image);
        image.serve_from_origin(self.attachment);
        if self.options.markup == Markup::Img {
            return Some(image.without_wrapper());
        }
        if self.may_wrap() {
            return Some(image);
        }
        // The site has not asked for a bare image, so nobody may be left without a picture.
        image.sources.retain(|it| it.format != Some(Format::Avif) || self.core.is_none_or(|core| core.shows_avif));
        Some(image.without_wrapper())
    }

    pub fn may_wrap(&self) -> bool {
        self.surroundings.allow_wrapper(self.core.is_some_and(|core| core.in_layout))
    }

    /// The author's dimensions, completed in the file's ratio. Percentages and the like leave the box unknown.
    fn size(&self, file: &File, src: &Address<'_>) -> Option<Size> {
        let side = |name| self.tag.text(name).map(|text| pixels(&text));
        match (side("width"), side("height")) {
            (Some(width), Some(height)) => Some(Size::new(width?, height?)),
            // A resizing service or a script may deliver another shape.
            _ if src.has_query || self.surroundings.swapped_by_script => None,
            _ if self.options.whole_page && !self.surroundings.in_content => None,
            (Some(width), None) => Some(file.size.with_width(width?)),
            (None, Some(height)) => Some(file.size.transposed().with_width(height?).transposed()),
            (None, None) => Some(file.size),
        }
    }

    /// Core decides on loading for every image that has both dimensions, if it sees it. Then it leaves `decoding`.
    pub fn core_decided(&self) -> bool {
        self.core.is_some() && self.tag.has_dimensions() && (!self.options.whole_page || self.tag.has("decoding"))
    }

    fn is_lazy(&self) -> bool {
        if self.tag.has("loading") {
            return self.tag.is_lazy();
        }
        // Core keeps `low` eager for menus that open later.
        let priority = self.tag.text("fetchpriority").unwrap_or_default();
        self.below_fold && !self.core_decided() && !["high", "low"].iter().any(|it| priority.eq_ignore_ascii_case(it))
    }

    fn placeholder(&self, file: &File) -> Option<Placeholder<'a>> {
        let full = self.attachment.full();
        let data_uri = self.attachment.placeholder.as_deref()?;
        // Image Placeholders marks the images that it has given a colour.
        let is_wanted = self.options.placeholder && !self.tag.has("data-dominant-color");
        if !is_wanted || self.surroundings.swapped_by_script || !file.is_same_edit(full) {
            return None;
        }
        let fit = match Style(&self.tag.text("style").unwrap_or_default()).fills_box() {
            Some(false) => return None,
            None if !self.surroundings.fills_box && file.is_same_shape(full) => Fit::Contain,
            _ => Fit::Cover,
        };
        Some(Placeholder { data_uri, fit })
    }

    /// Every file but the upload is a still, so the upload is shown in the box of the size that was chosen.
    fn show_moving(&self, image: &mut ResponsiveImage<'a>, chosen: &File, src: &Address<'_>) {
        let moving = self.attachment.original.as_ref().unwrap_or(self.attachment.full());
        if !src.names(&moving.name) {
            image.src = src.neighbour(&moving.name).into();
        }
        image.srcset = Srcset::default();
        image.sizes = None;
        image.cropped = !chosen.is_same_shape(moving);
    }

    /// Where core knew the attachment and gave no `srcset`, the site wants none. It gives none to an unscaled upload.
    fn may_add_srcset(&self, file: &File, src: &Address<'_>) -> bool {
        let is_upload = self.attachment.original.as_ref().is_some_and(|original| original.name == file.name);
        let core_knew = self.tag.attachment_id() == Some(self.attachment.id)
            || self.tag.classes().any(|class| class.starts_with(b"attachment-") || class == b"wp-post-image");
        let core_declined = self.core.is_some() && core_knew && !is_upload;
        src.names(&file.name) && !core_declined && !self.surroundings.swapped_by_script
    }

    /// What a theme or an author has chosen stands.
    fn sizes(&self, image: &ResponsiveImage<'a>, file: &File) -> Option<Cow<'a, str>> {
        let Some(size) = image.size.filter(|_| image.srcset.has_widths()) else { return image.sizes.clone() };
        if let Some(sizes) = &self.options.sizes {
            return Some(sizes.into());
        }
        let is_chosen = |written| self.surroundings.swapped_by_script || !sizes::is_default(written, size.width);
        if image.sizes.as_deref().is_some_and(is_chosen) {
            return image.sizes.clone();
        }
        let wants_auto = image.lazy && self.core.is_none_or(|core| core.auto_sizes);
        let style = self.tag.text("style").unwrap_or_default();
        Some(sizes::derive(self.flow, Style(&style), size, file.size, wants_auto).into())
    }

    fn sources(&self, image: &ResponsiveImage<'a>) -> Vec<Source<'a>> {
        if self.surroundings.swapped_by_script && image.srcset.is_empty() {
            return Vec::new();
        }
        let source = |&format| {
            let srcset = candidates::in_format(self.attachment, &image.src, &image.srcset, format)?;
            let sizes = image.sizes.clone().filter(|_| srcset.has_widths());
            Some(Source { format: Some(format), srcset, sizes, ..Source::default() })
        };
        self.options.formats.iter().filter_map(source).collect()
    }
}

/// Browsers accept a unit of `px`.
fn pixels(text: &str) -> Option<u32> {
    text.trim_ascii().trim_end_matches("px").parse().ok().filter(|&pixels| pixels > 0)
}
