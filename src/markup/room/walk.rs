//! Follows the room that an element has, from the page down through core's layouts, columns, grids and galleries.

use super::blocks::Element;
use super::family::families;
use super::flow::{Family, Flow};
use super::widths::Widths;
use crate::markup::html::{Outline, Style};

/// One for each of the outline's nodes. `root` is the flow around the HTML.
pub fn flows(outline: &Outline, html: &[u8], widths: &Widths, root: Flow) -> Vec<Flow> {
    let families = families(outline, html);
    let no_family = Family::default();
    let mut flows: Vec<Flow> = Vec::with_capacity(outline.nodes.len());
    for (index, node) in outline.nodes.iter().enumerate() {
        let tag = outline.tag(html, index);
        let style = tag.text("style").unwrap_or_default();
        let (parent, family, siblings) = node
            .parent
            .map_or((root, &no_family, 1), |parent| (flows[parent], &families[parent], outline.nodes[parent].children));
        flows.push(Element { tag, style: Style(&style), widths }.flow(parent, family, node.ordinal, siblings));
    }
    flows
}
