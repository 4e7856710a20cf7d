//! Script mode: an image that waits for a loader, and its noscript image for readers without scripts.

use std::borrow::Cow;

use base64::prelude::{BASE64_STANDARD, Engine};

use super::description::ResponsiveImage;
use crate::geometry::Size;
use crate::markup::html::{Candidate, Change, Descriptor, Srcset, Tag};
use crate::markup::write::marks;
use crate::markup::write::options::Script;

impl ResponsiveImage<'_> {
    /// Like [`render`](Self::render), but a lazy image with a known box keeps its addresses in `data-` attributes.
    pub fn render_for_script(&self, tag: Tag<'_>, script: &Script, html: &mut Vec<u8>) {
        // In the noscript image, such an attribute would end the `noscript` and turn the rest of its text into markup.
        let ends_noscript = tag.bytes.windows(10).any(|bytes| bytes.eq_ignore_ascii_case(b"</noscript"));
        let Some(size) = self.size.filter(|_| self.lazy && !ends_noscript) else { return self.render(tag, html) };

        let waiting = self.waiting(size, script);
        let mut changes = waiting.changes(tag);
        match changes.iter_mut().find(|(name, _)| *name == "class") {
            Some((_, Change::Prepend(classes, _))) => classes.extend([" ", script.class()]),
            _ => changes.push(("class", Change::Prepend(script.class().into(), b' '))),
        }
        changes.extend(tag.has("loading").then_some(("loading", Change::Remove)));
        changes.push((marks::LAZY, Change::Set(String::new())));
        changes.push(("data-src", Change::Set(self.src.to_string())));
        changes.extend((!self.srcset.is_empty()).then(|| ("data-srcset", Change::Set(self.srcset.to_string()))));
        changes.extend((waiting.sizes != self.sizes).then(|| ("data-sizes", Change::Set("auto".into()))));
        waiting.write(tag, &changes, html);

        // Without scripts nothing loads lazily. `auto` then fetches a file as wide as the window, and often a second.
        let noscript = self.with_fixed_sizes();
        let mut changes = noscript.changes(tag);
        changes.extend(tag.has("id").then_some(("id", Change::Remove)));
        html.extend(b"<noscript>");
        noscript.write(tag, &changes, html);
        html.extend(b"</noscript>");
    }

    fn with_fixed_sizes(&self) -> Self {
        let mut image = Self { sizes: self.sizes.as_deref().map(without_auto), ..self.clone() };
        for source in &mut image.sources {
            source.sizes = source.sizes.as_deref().map(without_auto);
        }
        image
    }

    fn waiting(&self, size: Size, script: &Script) -> Self {
        let mut image = Self { placeholder: None, lazy: false, ..self.with_fixed_sizes() };
        image.src = self.stand_in(size).into();
        // `sizes` is invalid without a `srcset`, and lozad does not set it.
        image.srcset = if self.srcset.has_widths() { self.stand_in_for(&self.srcset, size) } else { Srcset::default() };
        for source in &mut image.sources {
            source.attributes.push(("data-srcset".into(), source.srcset.to_string()));
            // A valid `source` has a `srcset`, but under a loader that ignores sources it would show for good.
            let size = source.size.unwrap_or(size);
            source.srcset = if script.loader { self.stand_in_for(&source.srcset, size) } else { Srcset::default() };
        }
        image
    }

    fn stand_in_for(&self, srcset: &Srcset<'_>, size: Size) -> Srcset<'static> {
        let descriptor = if srcset.has_widths() { Descriptor::Width(size.width) } else { Descriptor::PLAIN };
        Srcset(vec![Candidate { url: self.stand_in(size).into(), descriptor }])
    }

    /// The placeholder in an SVG of the image's size. Its own few pixels would give the box another shape.
    fn stand_in(&self, Size { width, height }: Size) -> String {
        let picture = self.placeholder.map_or_else(String::new, |placeholder| {
            let href = placeholder.data_uri;
            format!(r#"<image width="100%" height="100%" preserveAspectRatio="xMidYMid slice" href="{href}"/>"#)
        });
        let svg =
            format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}">{picture}</svg>"#);
        format!("data:image/svg+xml;base64,{}", BASE64_STANDARD.encode(svg))
    }
}

/// Browsers accept `auto` only beside `loading="lazy"`.
fn without_auto(sizes: &str) -> Cow<'static, str> {
    let rest = if sizes == "auto" { "100vw" } else { sizes.strip_prefix("auto,").unwrap_or(sizes) };
    rest.trim_ascii().to_owned().into()
}
