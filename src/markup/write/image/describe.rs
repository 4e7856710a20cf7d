//! Describes what an `img` in a page should become.
//!
//! Every image can change its format and get a placeholder, since neither moves a box. `sizes` and the choice
//! of widths change only in core's image blocks, where the layout is known. In a page, no dimension is ever added.

use super::description::{Fit, Placeholder, ResponsiveImage, Source};
use super::fit::{Fitter, MissingCopies};
use crate::geometry::Size;
use crate::markup::files::{Attachment, File, candidates};
use crate::markup::html::{Address, Srcset, Style, Tag};
use crate::markup::room::{Flow, Need, sizes};
use crate::markup::write::marks;
use crate::markup::write::options::{CorePass, Fittings, Markup, Options};
use crate::markup::write::surroundings::Surroundings;

/// Core's default for `max_srcset_image_width`.
const MAX_SRCSET_WIDTH: u32 = 2048;

/// An `img` that shows one of an attachment's files.
pub struct Occurrence<'a> {
    pub tag: Tag<'a>,
    pub surroundings: Surroundings,
    pub flow: Flow,
    pub attachment: &'a Attachment,
    pub below_first_screen: bool,
    /// The page shows this attachment elsewhere too.
    pub is_repeated: bool,
    pub options: &'a Options,
    pub core: Option<CorePass>,
}

impl<'a> Occurrence<'a> {
    /// Takes the tag's decoded `src` and `srcset`. `None` when the tag is best left alone.
    pub fn describe(&self, src: &'a str, srcset: &'a str, missing: &mut MissingCopies) -> Option<ResponsiveImage<'a>> {
        let address = Address::parse(src);
        let file = self.attachment.file(&address)?;
        let size = self.size(file, &address);
        let written = Srcset::parse(srcset)?;
        let mut image = ResponsiveImage {
            attachment_id: self.attachment.id,
            src: src.into(),
            srcset: written.clone(),
            sizes: self.tag.text("sizes"),
            sources: Vec::new(),
            wrapper: None,
            size,
            cropped: false,
            placeholder: self.placeholder(file),
            lazy: size.is_some() && self.is_lazy(),
            fallback: None,
        };
        let knows_neighbours = self.attachment.is_home(&address) && !address.has_query;
        let is_bare = self.options.markup == Markup::Img || !self.may_wrap();
        if self.attachment.animated {
            image.sources = self.sources(&image);
            self.fit_animation(&mut image, file, missing);
        } else {
            let home = knows_neighbours.then_some(&address);
            let fitter = size.and_then(|size| self.offer_widths(&mut image, size.width, file, home));
            image.sources = self.sources(&image);
            image.serve_from_origin(self.attachment);
            if let Some(fitter) = fitter {
                let used = image.bare_format().filter(|_| is_bare);
                for source in &mut image.sources {
                    if let Some(format) = source.format.filter(|&format| used.is_none_or(|used| used == format)) {
                        fitter.fit(&image.srcset, format, &mut source.srcset, missing);
                    }
                }
            }
        }
        if is_bare {
            image = image.without_wrapper();
        }
        let needs_script = image.placeholder.is_some() || !image.sources.is_empty() || image.srcset != written;
        if needs_script && self.has_script() {
            image.fallback =
                Some(marks::fallback(&image.src, if image.sources.is_empty() { written.0.len() } else { 0 }));
        }
        Some(image)
    }

    pub fn may_wrap(&self) -> bool {
        self.surroundings.allow_wrapper(self.core.is_some_and(|core| core.in_layout))
    }

    /// The plugin's pages have the fallback script. Other HTML has not.
    fn has_script(&self) -> bool {
        self.core.is_some()
    }

    /// Whether to add a missing `width`, `height` or `sizes`. Without WordPress, the caller has asked us to do core's
    /// part. In its pages, a stylesheet may count on the attribute being absent.
    fn fills_gaps(&self) -> bool {
        self.core.is_none() && !self.options.whole_page && !self.surroundings.swapped_by_script
    }

    /// The author's dimensions, completed in the file's ratio. Percentages and the like leave the box unknown.
    fn size(&self, file: &File, src: &Address<'_>) -> Option<Size> {
        let side = |name| self.tag.text(name).map(|text| pixels(&text));
        match (side("width"), side("height")) {
            (Some(width), Some(height)) => Some(Size::new(width?, height?)),
            // A resizing service may deliver another shape.
            _ if src.has_query || !self.fills_gaps() => None,
            (Some(width), None) => Some(file.size.with_width(width?)),
            (None, Some(height)) => Some(file.size.transposed().with_width(height?).transposed()),
            (None, None) => Some(file.size),
        }
    }

    /// Core decides on loading for every image that has both dimensions, if it sees it. In a whole page, the sign that
    /// it has is the `decoding` attribute that it adds.
    pub fn core_decided(&self) -> bool {
        self.core.is_some() && self.tag.has_dimensions() && (!self.options.whole_page || self.tag.has("decoding"))
    }

    fn is_lazy(&self) -> bool {
        if self.tag.has("loading") {
            return self.tag.is_lazy();
        }
        // Core keeps `low` eager for menus that open later.
        let priority = self.tag.text("fetchpriority").unwrap_or_default();
        self.below_first_screen
            && !self.core_decided()
            && !["high", "low"].iter().any(|it| priority.eq_ignore_ascii_case(it))
    }

    fn placeholder(&self, file: &File) -> Option<Placeholder<'a>> {
        let full = self.attachment.full();
        let data_uri = self.attachment.placeholder.as_deref()?;
        // Image Placeholders marks the images that it has given a colour.
        let is_wanted = self.options.placeholder && !self.tag.has("data-dominant-color");
        if !is_wanted || self.is_swapped_unseen() || !file.is_same_edit(full) {
            return None;
        }
        let fit = match Style(&self.tag.text("style").unwrap_or_default()).fills_box() {
            Some(false) => return None,
            None if !self.surroundings.fills_box && file.is_same_shape(full) => Fit::Contain,
            _ => Fit::Cover,
        };
        // A site that has switched core's lazy loading off most often has a loader of its own.
        Some(Placeholder { data_uri, fit, is_disguised: self.core.is_some_and(|core| core.eager_slots.is_none()) })
    }

    /// A script will set `src`, and no script of ours is there to step aside when it does.
    fn is_swapped_unseen(&self) -> bool {
        self.surroundings.swapped_by_script && !self.has_script()
    }

    /// Sets `srcset` and `sizes`. `src` is given if the attachment's other files are known to lie beside it.
    /// Where the box is known, it returns what fits copies to it.
    fn offer_widths(
        &self,
        image: &mut ResponsiveImage<'a>,
        width: u32,
        file: &File,
        src: Option<&Address<'_>>,
    ) -> Option<Fitter<'a>> {
        if let Some(src) = src.filter(|src| image.srcset.is_empty() && self.may_add_srcset(file, src)) {
            // In a page, a dense screen must not get a heavier file than the one that was there.
            let is_offered = |other: &File| match self.core {
                None => other.size.width <= MAX_SRCSET_WIDTH.max(file.size.width),
                Some(core) => {
                    let is_allowed = core.max_srcset_width == 0 || other.size.width <= core.max_srcset_width;
                    is_allowed && other.size.width <= file.size.width && !other.is_extra
                }
            };
            image.srcset = candidates::by_width(self.attachment, file, src, is_offered);
        }
        if !image.srcset.has_widths() {
            return None;
        }
        if let Some(sizes) = &self.options.sizes {
            // The site knows the layout, and has said what it is.
            image.sizes = Some(sizes.into());
            candidates::add_extra_widths(&mut image.srcset, self.attachment, |width, _| Some(width));
            return None;
        }
        let need = Need::of(self.flow, width, file.size);
        let auto = match image.sizes.as_deref() {
            Some(written) if need.is_some() && sizes::is_default(written, width) => sizes::has_auto(written),
            // `auto` measures the box, so it would blur a picture that overflows it.
            None if need.is_some() || self.fills_gaps() => {
                let is_uncropped = need.map_or(!self.is_cropped(), |need| need.overflow <= 1.0);
                image.lazy && is_uncropped && self.core.is_none_or(|core| core.auto_sizes)
            }
            _ => return None,
        };
        image.sizes = Some(sizes::write(need, width, auto).into());
        let need = need?;
        let describe = |width, core_widths: &[u32]| need.describe_width(width, core_widths, auto);
        candidates::add_extra_widths(&mut image.srcset, self.attachment, describe);

        // A script that zooms may show the chosen file larger than its box.
        let dense = self.options.fittings.dense && !self.surroundings.swapped_by_script;
        let fittings = Fittings { dense, ..self.options.fittings };
        // Two boxes that share one of core's files would each fetch a copy of their own.
        let is_wanted = (fittings.widths || fittings.dense) && !self.is_repeated;
        is_wanted.then_some(Fitter { attachment: self.attachment, need, auto, fittings })
    }

    fn is_cropped(&self) -> bool {
        let covers = Style(&self.tag.text("style").unwrap_or_default()).fills_box() == Some(true);
        covers || self.surroundings.fills_box
    }

    /// Where core knew the attachment and gave no `srcset`, the site wants none. It gives none to the original of a
    /// scaled image.
    fn may_add_srcset(&self, file: &File, src: &Address<'_>) -> bool {
        let is_original = self.attachment.original.as_ref().is_some_and(|original| original.name == file.name);
        let core_knew = self.tag.attachment_id() == Some(self.attachment.id)
            || self.tag.classes().any(|class| class.starts_with(b"attachment-") || class == b"wp-post-image");
        let core_declined = self.core.is_some() && core_knew && !is_original;
        let is_layout_known = self.core.is_none() || self.flow.in_image_block || self.options.sizes.is_some();
        src.names(&file.name) && !core_declined && is_layout_known && !self.surroundings.swapped_by_script
    }

    fn sources(&self, image: &ResponsiveImage<'a>) -> Vec<Source<'a>> {
        if self.is_swapped_unseen() && image.srcset.is_empty() {
            return Vec::new();
        }
        let may_mix = self.options.markup == Markup::Img;
        let source = |&format| {
            let srcset = candidates::in_format(self.attachment, (&image.src, &image.srcset), format, may_mix)?;
            let sizes = image.sizes.clone().filter(|_| srcset.has_widths());
            Some(Source { format: Some(format), srcset, sizes, ..Source::default() })
        };
        self.attachment.formats(&self.options.formats).iter().filter_map(source).collect()
    }
}

/// Browsers accept a unit of `px`.
fn pixels(text: &str) -> Option<u32> {
    text.trim_ascii().trim_end_matches("px").parse().ok().filter(|&pixels| pixels > 0)
}
