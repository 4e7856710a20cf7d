//! Takes the flow one step down, from a parent to an element, by the rules that hold for every block.

use super::blocks::{Element, IMAGE_BLOCKS};
use super::core_markup;
use super::flow::{Arrangement, Family, Flow};
use super::slot::Slot;
use crate::markup::html::length;

impl Element<'_> {
    /// Its flow, given its parent's and its place among that parent's children.
    pub fn flow(&self, parent: Flow, family: &Family, ordinal: u32, siblings: u32) -> Flow {
        let is_core_markup = core_markup::is_core_markup(self.tag, self.style, parent.in_image_block);
        if is_core_markup && parent.is_known {
            self.arrange(self.place(parent, family, ordinal, siblings))
        } else if self.starts_blocks(is_core_markup) {
            self.arrange(Flow::PAGE)
        } else {
            Flow::UNKNOWN
        }
    }

    /// Whatever a theme puts around these, they hold nothing but blocks, and are no wider than the screen.
    fn starts_blocks(&self, is_core_markup: bool) -> bool {
        if self.tag.has_class("wp-block-post-content") {
            return is_core_markup;
        }
        self.tag.has_class("wp-site-blocks") || self.tag.has_class("entry-content")
    }

    /// What its own classes make of that room.
    fn arrange(&self, mut flow: Flow) -> Flow {
        let has = |class| self.tag.has_class(class);
        let (Some(arranges), Some(crop)) = (self.arrangement(), self.crop(flow.crop)) else { return Flow::UNKNOWN };
        if !self.widths.blocks && (has("alignfull") || has("alignwide")) {
            // A classic theme lets these break out of their parent, as far as it likes.
            flow.slot = Slot::SCREEN;
        } else if has("alignfull") {
            flow.slot.gutter = 0.0;
        }
        match self.style.get("width").filter(|width| !["auto", "100%"].contains(width)).map(length::pixels) {
            // Only an image is held inside its parent whatever its width.
            Some(Some(pixels)) if self.tag.is("img") => flow.slot = flow.slot.limited(Some(pixels)),
            Some(_) => return Flow::UNKNOWN,
            None => {}
        }
        flow.in_image_block |= IMAGE_BLOCKS.into_iter().any(has);
        flow.is_divided |= !matches!(arranges, Arrangement::None | Arrangement::Constrained { .. });
        (flow.arranges, flow.crop) = (arranges, crop);
        if self.widths.blocks && has("has-global-padding") {
            self.pad(&mut flow);
        }
        flow
    }

    /// Core gives the page's padding to the outermost `has-global-padding`, and again to each that is `alignfull`.
    fn pad(&self, flow: &mut Flow) {
        let has_own = ["padding", "padding-left", "padding-right"].iter().any(|side| self.style.has(side));
        if !has_own && !flow.is_divided && (!flow.is_padded || self.tag.has_class("alignfull")) {
            flow.slot.gutter = self.widths.padding.iter().filter_map(|side| length::at_least(side)).sum();
        }
        flow.is_padded = true;
    }
}
