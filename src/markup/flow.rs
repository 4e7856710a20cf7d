//! Follows the room that an element has, from the page down through core's layouts, columns and galleries.

use super::element::Element;
use super::length;
use super::options::Widths;
use super::outline::Outline;
use super::slot::{Floor, Slot, Viewports};
use super::style::Style;

#[derive(Debug, Clone, Copy, Default)]
pub struct Flow {
    pub slot: Slot,
    /// An image here is stretched to the slot, whatever its `width`.
    pub stretches: bool,
    pub crop: Crop,
    pub arranges: Arrangement,
    pub is_padded: bool,
    pub is_divided: bool,
}

/// What makes a picture that covers its box wider than the box.
#[derive(Debug, Clone, Copy, Default)]
pub enum Crop {
    #[default]
    None,
    /// The box's width over its height, on phones and above them.
    Ratio(f32, f32),
    Height(Floor),
    Unknown,
}

/// What an element does to its children.
#[derive(Debug, Clone, Copy, Default)]
pub enum Arrangement {
    #[default]
    None,
    Constrained {
        content: Option<f32>,
        wide: Option<f32>,
    },
    /// A classic theme's content, whose wide blocks break out of it.
    Article,
    Columns(Viewports),
    Gallery(u32),
    Grid(Viewports, u32),
    MediaText(Viewports, f32),
}

/// What an element's width can depend on among its siblings.
#[derive(Clone, Default)]
pub struct Family {
    /// Columns with a width of their own, and the share of the row that those take.
    pub sized: u32,
    pub taken: f32,
    /// Of an image below.
    ratio: Option<f32>,
    /// In a cropped gallery, that of each child. A row is as tall as its tallest.
    pub cropped: Vec<f32>,
}

/// One for each of the outline's nodes. `is_content` says that the HTML is a post's content without its page.
pub fn flows(outline: &Outline, html: &[u8], widths: &Widths, is_content: bool) -> Vec<Flow> {
    let families = families(outline, html);
    // Only the template, which is not here, could say that a block theme keeps to its content width.
    let wide = length::at_most(&widths.wide);
    let arranges = if widths.blocks { Arrangement::Constrained { content: wide, wide } } else { Arrangement::Article };
    let root = if is_content { Flow { arranges, ..Flow::default() } } else { Flow::default() };

    let no_family = Family::default();
    let mut flows: Vec<Flow> = Vec::with_capacity(outline.nodes.len());
    for (index, node) in outline.nodes.iter().enumerate() {
        let tag = outline.tag(html, index);
        let style = tag.text("style").unwrap_or_default();
        let element = Element { tag, style: Style(&style), widths };
        let (parent, family, siblings) = node
            .parent
            .map_or((root, &no_family, 1), |parent| (flows[parent], &families[parent], outline.nodes[parent].children));
        let flow = element.place(parent, family, node.ordinal, siblings);
        flows.push(element.arrange(flow));
    }
    flows
}

fn families(outline: &Outline, html: &[u8]) -> Vec<Family> {
    let mut families = vec![Family::default(); outline.nodes.len()];
    for (index, node) in outline.nodes.iter().enumerate().rev() {
        let Some(parent) = node.parent else { continue };
        let tag = outline.tag(html, index);
        let side = |name| length::number_before(&tag.text(name)?, "");
        let own = || Some(side("width")? / side("height")?).filter(|ratio| ratio.is_normal());
        let ratio = if tag.is("img") { own() } else { families[index].ratio };
        let family = &mut families[parent];
        family.ratio = ratio.or(family.ratio);
        if let Some(ratio) = ratio.filter(|_| outline.tag(html, parent).has_class("is-cropped")) {
            family.cropped.resize(outline.nodes[parent].children as usize + 1, f32::INFINITY);
            family.cropped[node.ordinal as usize] = ratio;
        }
        if let Some(basis) = Style(&tag.text("style").unwrap_or_default()).get("flex-basis") {
            family.sized += 1;
            family.taken += length::share(basis).unwrap_or_default();
        }
    }
    families
}

impl Crop {
    pub fn of_ratio(ratio: &str) -> Option<Self> {
        length::ratio(ratio).map(|ratio| Self::Ratio(ratio, ratio))
    }

    pub fn of_height(height: &str) -> Self {
        let in_viewports = || length::number_before(height, "vh").map(|height| Floor(height, "vh"));
        length::pixels(height)
            .map(|height| Floor(height, "px"))
            .or_else(in_viewports)
            .map_or(Self::Unknown, Self::Height)
    }
}
