//! Looks over each element's children before any of them is given its room.

use super::core_markup;
use super::flow::Family;
use crate::markup::html::{Outline, Style, length};

/// One for each of the outline's nodes, describing its children.
pub fn families(outline: &Outline, html: &[u8]) -> Vec<Family> {
    let mut families = vec![Family::default(); outline.nodes.len()];
    for (index, node) in outline.nodes.iter().enumerate().rev() {
        let Some(parent) = node.parent else { continue };
        let tag = outline.tag(html, index);
        let own = || Some(tag.number("width")? / tag.number("height")?).filter(|ratio| ratio.is_normal());
        let ratio = if tag.is("img") { own() } else { families[index].ratio };
        let style = tag.text("style").unwrap_or_default();
        let family = &mut families[parent];
        family.has_stranger = family.has_stranger || !core_markup::is_core_markup(tag, Style(&style), false);
        family.ratio = ratio.or(family.ratio);
        if outline.tag(html, parent).has_class("is-cropped") {
            family.has_stranger |= ratio.is_none();
            family.cropped.resize(outline.nodes[parent].children as usize + 1, f32::INFINITY);
            family.cropped[node.ordinal as usize] = ratio.unwrap_or(f32::INFINITY);
        }
        if let Some(basis) = Style(&style).get("flex-basis") {
            family.sized += 1;
            family.taken += length::share(basis).unwrap_or_default();
        }
    }
    families
}
