//! Tells the elements that only core's stylesheets lay out from all others.
//!
//! We cannot read a theme's stylesheets. A class that core did not write is there to be styled or found by a script,
//! so nothing is known about the box of that element, nor about any box inside it.

use super::blocks::BLOCKS;
use crate::markup::html::{Style, Tag};

/// How the classes start that core gives to those blocks and their images.
const CLASS_STARTS: [&str; 15] = [
    "align",
    "are-",
    "attachment-",
    "columns-",
    "entry-content",
    "has-",
    "is-",
    "size-",
    "wp-block-",
    "wp-container-",
    "wp-duotone-",
    "wp-elements-",
    "wp-image-",
    "wp-lightbox-container",
    "wp-post-image",
];

/// A theme's block style, and a block that is hidden on some screens.
const OTHER_STARTS: [&str; 2] = ["is-style-", "wp-block-hidden-"];

const CORE_STYLES: [&str; 2] = ["is-style-default", "is-style-rounded"];

/// Inline, these can make a box larger than its parent.
const ESCAPES: [&str; 7] = ["display", "max-width", "min-width", "position", "scale", "transform", "zoom"];

/// Whether only core's stylesheets lay this element out.
///
/// `in_image_block` admits the link and the image, which have no block's class.
pub fn is_core_markup(tag: Tag<'_>, style: Style<'_>, in_image_block: bool) -> bool {
    // A post in a query loop has classes for its type, its tags and so on.
    if tag.is("li") && tag.has_class("wp-block-post") {
        return true;
    }
    let is_block = |class: &[u8]| class.strip_prefix(b"wp-block-").is_some_and(|name| is_any(name, &BLOCKS));
    let is_part = in_image_block && ["img", "a", "figure"].iter().any(|name| tag.is(name));
    (is_part || tag.classes().any(is_block)) && tag.classes().all(is_core_class) && stays_inside(style)
}

fn is_core_class(class: &[u8]) -> bool {
    let starts = |starts: &[&str]| starts.iter().any(|start| class.starts_with(start.as_bytes()));
    starts(&CLASS_STARTS) && (!starts(&OTHER_STARTS) || is_any(class, &CORE_STYLES))
}

fn is_any(name: &[u8], names: &[&str]) -> bool {
    names.iter().any(|other| other.as_bytes() == name)
}

fn stays_inside(style: Style<'_>) -> bool {
    style.declarations().all(|(name, value)| {
        let is_negative_margin = name.starts_with("margin") && value.split(' ').any(|side| side.starts_with('-'));
        !is_negative_margin && !ESCAPES.iter().any(|escape| name.eq_ignore_ascii_case(escape))
    })
}
