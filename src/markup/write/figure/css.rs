//! Writes a [`Figure`] as a background.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use super::{Figure, Variant};
use crate::error::{Error, Result};
use crate::markup::html::{Descriptor, Srcset};

/// What could end a quoted URL, or the `style` element around it.
const IN_URL: &AsciiSet = &CONTROLS.add(b'"').add(b'\\').add(b'<').add(b'>');

impl Figure {
    /// The figure must have been described by density. `with_ratio` also gives the element each variant's shape.
    pub fn css(&self, selector: &str, with_ratio: bool) -> Result<String> {
        if selector.trim().is_empty() || selector.contains(['<', '{', '}', ';']) || selector.contains("/*") {
            return Err(Error::Argument(format!("selector: expected a CSS selector, got `{selector}`")));
        }
        let rules = |variant: &Variant| {
            let rules = format!(
                "{selector}{{{}}}:where({selector}){{{}}}",
                variant.images(self.placeholder.as_deref()),
                variant.defaults(with_ratio)
            );
            variant.media.as_ref().map(|media| format!("@media {media}{{{rules}}}")).unwrap_or(rules)
        };
        // In a style sheet it is the last match that counts.
        Ok(self.variants.iter().rev().map(rules).collect())
    }
}

impl Variant {
    /// The first declaration is for browsers that cannot read the second.
    fn images(&self, placeholder: Option<&str>) -> String {
        let copies = self.sources.iter().map(|it| (&it.srcset, format!(" type(\"{}\")", it.mime_type)));
        let mut options = Vec::new();
        for (srcset, mime_type) in copies.chain([(&self.srcset, String::new())]) {
            for candidate in Srcset::parse(srcset).unwrap_or_default().0 {
                if let Descriptor::Density(density) = candidate.descriptor {
                    options.push(format!("{} {density}x{mime_type}", url(&candidate.url)));
                }
            }
        }
        let beneath = placeholder.map(|data_uri| format!(",url({data_uri})")).unwrap_or_default();
        format!("background-image:{};background-image:image-set({}){beneath}", url(&self.src), options.join(","))
    }

    /// These have no specificity, so any rule of the theme's wins.
    fn defaults(&self, with_ratio: bool) -> String {
        let position = self.position.as_deref().unwrap_or("50%");
        let size = self.size().filter(|_| with_ratio);
        let ratio = size.map(|size| format!(";width:100%;aspect-ratio:{}/{}", size.width, size.height));
        format!("background-size:cover;background-position:{position}{}", ratio.unwrap_or_default())
    }
}

fn url(address: &str) -> String {
    format!("url(\"{}\")", utf8_percent_encode(address, IN_URL))
}
