//! Hands a [`Figure`] to the renderer.

use indexmap::IndexMap;
use serde::Deserialize;

use super::{Figure, Variant};
use crate::error::{Error, Result};
use crate::geometry::Size;
use crate::markup::files::Format;
use crate::markup::html::{Attribute, Srcset, Tag, write_attribute};
use crate::markup::write::image::{Attributes, Fit, Placeholder, ResponsiveImage, Source};
use crate::markup::write::marks;
use crate::markup::write::options::{Markup, Script};

const CENTER: &str = "50% 50%";

/// The author's part of the markup.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Html {
    pub img: IndexMap<String, String>,
    /// `None` leaves the wrapper out unless it is needed.
    pub picture: Option<IndexMap<String, String>>,
    pub source: IndexMap<String, String>,
    /// Gives each element its ratio in `data-aspectratio`.
    pub intrinsic: bool,
    pub markup: Markup,
    /// For a lazy image, in script mode.
    pub script: Option<Script>,
}

impl Html {
    /// A dimension that the author gave decides the other.
    fn resized(&self, size: Size) -> Size {
        let side = |name: &str| self.img.get(name)?.parse().ok().filter(|&pixels: &u32| pixels > 0);
        match (side("width"), side("height")) {
            (Some(width), Some(height)) => Size::new(width, height),
            (Some(width), None) => size.with_width(width),
            (None, Some(height)) => size.transposed().with_width(height).transposed(),
            (None, None) => size,
        }
    }
}

impl Figure {
    pub fn html(&self, html: &Html) -> Result<Vec<u8>> {
        let (last, conditional) = self.variants.split_last().ok_or(Error::Argument("expected a variant".into()))?;
        let needs_cropping = self.variants.iter().any(|variant| variant.needs_cropping);
        let mut sources = Vec::new();
        for variant in &self.variants {
            sources.extend(variant.to_sources(html)?);
        }
        // The `img` itself offers the last variant's own format.
        let Source { srcset, sizes, .. } = sources.pop().expect("every variant has a source");
        let fit = if self.cropped { Fit::Cover } else { Fit::Contain };
        let image = ResponsiveImage {
            attachment_id: self.id,
            src: last.src.as_str().into(),
            srcset,
            sizes,
            sources,
            wrapper: html.picture.as_ref().map(checked).transpose()?,
            size: last.size().map(|size| html.resized(size)),
            cropped: needs_cropping && conditional.is_empty(),
            placeholder: self.placeholder.as_deref().map(|data_uri| Placeholder { data_uri, fit, is_disguised: false }),
            lazy: html.img.get("loading").is_some_and(|loading| loading == "lazy"),
            fallback: Some(marks::fallback(&last.src, 0)),
        };
        let is_bare = html.markup == Markup::Img && conditional.is_empty() && html.picture.is_none();
        let image = if is_bare { image.without_wrapper() } else { image };

        let mut attributes = html.img.clone();
        attributes.extend(last.aspect_ratio().filter(|_| html.intrinsic));
        let style = self.declarations(last, needs_cropping) + attributes.get("style").map_or("", String::as_str);
        attributes.extend((!style.is_empty()).then(|| ("style".into(), style)));
        attributes.insert(marks::DONE.into(), String::new());
        let (bytes, attributes) = img_tag(&checked(&attributes)?);
        let mut output = Vec::new();
        let tag = Tag { bytes: &bytes, attributes: &attributes };
        match &html.script {
            Some(script) => image.render_for_script(tag, script, &mut output),
            None => image.render(tag, &mut output),
        }
        Ok(output)
    }

    fn declarations(&self, last: &Variant, needs_cropping: bool) -> String {
        let Some(size) = last.size().filter(|_| needs_cropping) else { return String::new() };
        let mut css = String::new();
        if self.variants.len() > 1 {
            // No one `aspect-ratio` suits every source. Containment hides the file's own ratio instead, which leaves
            // the one that the chosen source's `width` and `height` give.
            css = format!("contain:size;contain-intrinsic-size:{}px {}px;object-fit:cover;", size.width, size.height);
        }
        let mut positions = self.variants.iter().filter(|it| it.needs_cropping).filter_map(|it| it.position.as_deref());
        if let Some(position) = positions.rfind(|&position| position != CENTER) {
            css.extend(["object-position:", position, ";"]);
        }
        css
    }
}

impl Variant {
    /// One for each modern format, then one for its own.
    fn to_sources<'a>(&'a self, html: &'a Html) -> Result<Vec<Source<'a>>> {
        let mut attributes = checked(&html.source)?;
        attributes.extend(self.aspect_ratio().filter(|_| html.intrinsic));
        let source = |(format, srcset): (Option<Format>, &'a String)| {
            let srcset = Srcset::parse(srcset).ok_or_else(|| Error::Argument(format!("invalid srcset `{srcset}`")))?;
            let sizes = html.img.get("sizes").or(self.sizes.as_ref()).filter(|_| srcset.has_widths());
            Ok(Source {
                media: self.media.as_deref().map(Into::into),
                format,
                sizes: sizes.map(|sizes| sizes.as_str().into()),
                srcset,
                size: self.size().filter(|_| self.media.is_some()),
                attributes: attributes.clone(),
            })
        };
        let copies = self.sources.iter().map(|source| (Format::from_mime_type(&source.mime_type), &source.srcset));
        copies.chain([(None, &self.srcset)]).map(source).collect()
    }

    fn aspect_ratio(&self) -> Option<(String, String)> {
        let ratio = f64::from(self.width?) / f64::from(self.height?);
        Some(("data-aspectratio".into(), ((ratio * 1e4).round() / 1e4).to_string()))
    }
}

fn checked(attributes: &IndexMap<String, String>) -> Result<Attributes> {
    let check = |(name, value): (&String, &String)| {
        if name.is_empty() || !name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_:.@".contains(&byte)) {
            return Err(Error::Argument(format!("attributes: expected an attribute's name, got `{name}`")));
        }
        Ok((name.clone(), value.clone()))
    };
    attributes.iter().map(check).collect()
}

fn img_tag(attributes: &Attributes) -> (Vec<u8>, Vec<Attribute>) {
    let mut bytes = b"<img".to_vec();
    let mut places = Vec::new();
    for (name, value) in attributes {
        bytes.push(b' ');
        let name_place = bytes.len()..bytes.len() + name.len();
        write_attribute(name, value, &mut bytes);
        places.push(Attribute { value: Some(name_place.end + "=\"".len()..bytes.len() - 1), name: name_place });
    }
    bytes.push(b'>');
    (bytes, places)
}
