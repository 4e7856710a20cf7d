//! What an image's own tag and its ancestors allow us to do with it.

use super::marks;
use crate::markup::html::Tag;

/// The author has chosen the files, or a script will.
const CLOSED_ELEMENTS: [&str; 3] = ["picture", "template", "noscript"];

/// Another lazy loader, or the Interactivity API, is in charge of the address.
const MANAGED_ATTRIBUTES: [&str; 7] = [
    "data-src",
    "data-srcset",
    "data-lazy-src",
    "data-lazy-srcset",
    "data-original",
    "data-wp-bind--src",
    "data-wp-bind--srcset",
];

/// Signs of a script that assigns `src`, which has no effect beside a `source` or a new `srcset`.
const SWAP_ATTRIBUTES: [&str; 5] = ["data-large_image", "data-zoom-image", "onmouseover", "onmouseenter", "onerror"];

#[derive(Debug, Clone, Copy, Default)]
pub struct Surroundings {
    pub excluded: bool,
    pub swapped_by_script: bool,
    /// The picture is cropped to its box by core's stylesheets.
    pub fills_box: bool,
    /// The lightbox measures the image's parent, and styles the button that follows the image.
    in_lightbox: bool,
    /// This element styles its direct children, and would style a wrapper instead of the image.
    is_layout: bool,
    pub parent: Parent,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Parent {
    /// The element is at the top level of the HTML that we were given.
    #[default]
    Unknown,
    Layout,
    Plain,
}

impl Surroundings {
    pub fn of(tag: Tag<'_>, parent: Option<Self>, exclusions: &[String]) -> Self {
        let mut this = parent.map_or_else(Self::default, |parent| Self {
            is_layout: false,
            parent: if parent.is_layout { Parent::Layout } else { Parent::Plain },
            ..parent
        });
        this.excluded |= ["data-skip-lazy", marks::DONE, marks::FALLBACK].iter().any(|name| tag.has(name));
        this.excluded |= CLOSED_ELEMENTS.iter().any(|name| tag.is(name));
        // An editor would save what we wrote.
        this.excluded |= tag.raw("contenteditable").is_some_and(|value| !value.eq_ignore_ascii_case(b"false"));
        if tag.is("img") || tag.is("iframe") {
            // In WooCommerce's gallery, `data-src` is the file to zoom into.
            this.excluded |= MANAGED_ATTRIBUTES.iter().any(|name| tag.has(name)) && !tag.has("data-large_image");
            this.swapped_by_script |= SWAP_ATTRIBUTES.iter().any(|name| tag.has(name));
        }
        for class in tag.classes() {
            match class {
                b"skip-lazy" | b"rwp-not-responsive" => this.excluded = true,
                b"wp-lightbox-container" => this.in_lightbox = true,
                b"entry-content" | b"post-content" | b"textwidget" => this.is_layout = true,
                b"is-cropped" => this.fills_box |= tag.classes().any(|class| class == b"wp-block-gallery"),
                b"wp-block-cover__image-background" => this.fills_box = true,
                _ => this.is_layout |= class.starts_with(b"is-layout-"),
            }
            this.excluded |= exclusions.iter().any(|name| name.trim_start_matches('.').as_bytes() == class);
        }
        this
    }

    pub fn allow_wrapper(self, top_level_is_layout: bool) -> bool {
        let in_layout = self.parent == Parent::Layout || (self.parent == Parent::Unknown && top_level_is_layout);
        !(in_layout || self.in_lightbox || self.swapped_by_script)
    }
}
