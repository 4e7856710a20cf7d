//! Follows the room that an element has, from the page down through core's layouts, columns, grids and galleries.

use super::core_markup;
use super::element::Element;
use super::length;
use super::options::Widths;
use super::outline::Outline;
use super::slot::{Slot, Viewports};
use super::style::Style;

#[derive(Debug, Clone, Copy)]
pub struct Flow {
    /// Only core's blocks lie between the page's content and this element. Otherwise the rest says nothing.
    pub is_known: bool,
    pub slot: Slot,
    pub crop: Crop,
    pub arranges: Arrangement,
    /// In a block whose image core's stylesheet keeps inside the slot, in its own shape unless `crop` says otherwise.
    pub in_image_block: bool,
    pub is_padded: bool,
    pub is_divided: bool,
}

/// What makes a picture that covers its box wider than the box.
#[derive(Debug, Clone, Copy)]
pub enum Crop {
    None,
    /// The box's width over its height, on phones and above them.
    Ratio(f32, f32),
    /// The box's least height, in pixels.
    Height(f32),
    /// The box's least height, as a share of the viewport's.
    ScreenHeight(f32),
    Unknown,
}

/// What an element does to its children. The viewports are those in which they stand side by side.
#[derive(Debug, Clone, Copy)]
pub enum Arrangement {
    None,
    Constrained { content: Option<f32>, wide: Option<f32> },
    Columns(Viewports),
    Gallery(u32),
    Grid { viewports: Viewports, share: f32, widest: Option<f32> },
    MediaText(Viewports, f32),
}

/// What an element's width can depend on among its siblings.
#[derive(Clone, Default)]
pub struct Family {
    /// One of them is not core's, and may be hidden or sized by a stylesheet.
    pub has_stranger: bool,
    /// Columns with a width of their own, and the share of the row that those take.
    pub sized: u32,
    pub taken: f32,
    /// Of an image below.
    ratio: Option<f32>,
    /// In a cropped gallery, that of each child. A row is as tall as its tallest.
    pub cropped: Vec<f32>,
}

impl Flow {
    pub const UNKNOWN: Self = Self {
        is_known: false,
        slot: Slot::SCREEN,
        crop: Crop::None,
        arranges: Arrangement::None,
        in_image_block: false,
        is_padded: false,
        is_divided: false,
    };

    /// Where blocks start.
    pub const PAGE: Self = Self { is_known: true, ..Self::UNKNOWN };
}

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

fn families(outline: &Outline, html: &[u8]) -> Vec<Family> {
    let mut families = vec![Family::default(); outline.nodes.len()];
    for (index, node) in outline.nodes.iter().enumerate().rev() {
        let Some(parent) = node.parent else { continue };
        let tag = outline.tag(html, index);
        let own = || Some(tag.number("width")? / tag.number("height")?).filter(|ratio| ratio.is_normal());
        let ratio = if tag.is("img") { own() } else { families[index].ratio };
        let style = tag.text("style").unwrap_or_default();
        let family = &mut families[parent];
        family.has_stranger = family.has_stranger || !core_markup::is_cores(tag, Style(&style), false);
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

impl Crop {
    pub fn of_height(height: &str) -> Self {
        let of_screen = || length::number_before(height, "vh").map(|percent| Self::ScreenHeight(percent / 100.0));
        length::pixels(height).map(Self::Height).or_else(of_screen).unwrap_or(Self::Unknown)
    }
}
