//! What core's stylesheets make of one element's classes. The order of the classes never matters.

use super::core_markup;
use super::flow::{Arrangement, Crop, Family, Flow};
use super::length;
use super::options::{Container, Widths};
use super::slot::{Slot, Viewports};
use super::style::Style;
use super::tag::Tag;

/// Core's stylesheet gives a cover block at least this height.
const COVER_HEIGHT: Crop = Crop::Height(430.0);

pub struct Element<'a> {
    pub tag: Tag<'a>,
    pub style: Style<'a>,
    pub widths: &'a Widths,
}

impl Element<'_> {
    /// Its flow, given its parent's and its place among that parent's children.
    pub fn flow(&self, parent: Flow, family: &Family, ordinal: u32, siblings: u32) -> Flow {
        let is_cores = core_markup::is_cores(self.tag, self.style, parent.in_image_block);
        if is_cores && parent.is_known {
            self.arrange(self.place(parent, family, ordinal, siblings))
        } else if self.starts_blocks(is_cores) {
            self.arrange(Flow::PAGE)
        } else {
            Flow::UNKNOWN
        }
    }

    /// Whatever a theme puts around these, they hold nothing but blocks, and are no wider than the screen.
    fn starts_blocks(&self, is_cores: bool) -> bool {
        if self.tag.has_class("wp-block-post-content") {
            return is_cores;
        }
        self.tag.has_class("wp-site-blocks") || self.tag.has_class("entry-content")
    }

    /// The room that its parent gives it.
    fn place(&self, parent: Flow, family: &Family, ordinal: u32, siblings: u32) -> Flow {
        let has = |class| self.tag.has_class(class);
        let mut flow = Flow { arranges: Arrangement::None, ..parent };
        let slot = parent.slot;
        flow.slot = match parent.arranges {
            Arrangement::None => slot,
            Arrangement::Constrained { .. } if has("alignfull") => slot,
            Arrangement::Constrained { wide, .. } if has("alignwide") => slot.limited(wide),
            // Core's layout does not limit a float.
            Arrangement::Constrained { .. } if has("alignleft") || has("alignright") => slot,
            Arrangement::Constrained { content, .. } => slot.limited(content),
            Arrangement::Columns(_) | Arrangement::Gallery(_) if family.has_stranger => return Flow::UNKNOWN,
            Arrangement::Columns(viewports) => match self.style.get("flex-basis") {
                Some(basis) => slot
                    .scaled(viewports, length::share(basis).filter(|&share| share > 0.0).unwrap_or(1.0))
                    .limited_on(viewports, length::pixels(basis)),
                None => {
                    let rest = if family.taken < 1.0 { 1.0 - family.taken } else { 1.0 };
                    slot.scaled(viewports, rest / siblings.saturating_sub(family.sized).max(1) as f32)
                }
            },
            Arrangement::Gallery(columns) => {
                // The last row's images grow to fill it.
                let in_row = |columns| siblings.saturating_sub(ordinal / columns * columns).clamp(1, columns) as f32;
                let (narrow, wide) = (in_row(columns.min(2)), in_row(columns));
                let tallest = |columns| {
                    let row = family.cropped.chunks(columns as usize).nth((ordinal / columns) as usize);
                    row.unwrap_or_default().iter().copied().fold(f32::INFINITY, f32::min)
                };
                flow.crop = Crop::Ratio(tallest(columns.min(2)), tallest(columns));
                let slot = slot.scaled(self.trusted(Viewports::All), 1.0 / narrow);
                slot.scaled(self.trusted(Viewports::AbovePhones), narrow / wide)
            }
            // It has rules of its own, which may make it span any number of columns.
            Arrangement::Grid { .. } if self.class_after("wp-container-content-").is_some() => slot,
            Arrangement::Grid { viewports, share, widest } => {
                slot.scaled(viewports, share).limited_on(viewports, widest)
            }
            Arrangement::MediaText(viewports, share) if has("wp-block-media-text__media") => {
                slot.scaled(viewports, share)
            }
            Arrangement::MediaText(viewports, share) => {
                flow.crop = Crop::None;
                slot.scaled(viewports, 1.0 - share)
            }
        };
        flow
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
        flow.in_image_block |=
            ["wp-block-image", "wp-block-media-text__media", "wp-block-post-featured-image"].into_iter().any(has);
        flow.is_divided |= !matches!(arranges, Arrangement::None | Arrangement::Constrained { .. });
        (flow.arranges, flow.crop) = (arranges, crop);
        if self.widths.blocks && has("has-global-padding") {
            self.pad(&mut flow);
        }
        flow
    }

    /// `None` where a child's width depends on what else is in the element.
    fn arrangement(&self) -> Option<Arrangement> {
        let has = |class| self.tag.has_class(class);
        let unless_stacked = |is_stacked, viewports| self.trusted(if is_stacked { viewports } else { Viewports::All });
        Some(if has("wp-block-columns") {
            Arrangement::Columns(unless_stacked(!has("is-not-stacked-on-mobile"), Viewports::AboveTablets))
        } else if has("has-nested-images") {
            Arrangement::Gallery(self.column_count().unwrap_or(3))
        } else if has("wp-block-media-text") {
            let columns = self.style.get("grid-template-columns").unwrap_or_default();
            let share = columns.split(' ').find_map(length::share).unwrap_or(0.5).clamp(0.05, 0.95);
            Arrangement::MediaText(unless_stacked(has("is-stacked-on-mobile"), Viewports::AbovePhones), share)
        } else if has("is-layout-grid") {
            grid(self.container()?, unless_stacked(has("wp-block-post-template"), Viewports::AbovePhones))?
        } else if has("is-layout-flex") {
            return None;
        } else if has("is-layout-constrained") && self.widths.blocks {
            self.constrained()
        } else {
            Arrangement::None
        })
    }

    /// A classic theme stacks blocks at breakpoints of its own, so they are sure to be side by side only on a desktop.
    fn trusted(&self, viewports: Viewports) -> Viewports {
        if self.widths.blocks { viewports } else { Viewports::Desktops }
    }

    /// The shape of the box that a picture in this element covers. `None` where its own style fixes a height.
    fn crop(&self, inherited: Crop) -> Option<Crop> {
        let has = |class| self.tag.has_class(class);
        let ratio = self.style.get("aspect-ratio").filter(|&ratio| ratio != "auto");
        let ratio = ratio.map(|ratio| length::ratio(ratio).map_or(Crop::Unknown, |ratio| Crop::Ratio(ratio, ratio)));
        let fills_parent = matches!(inherited, Crop::Ratio(..));
        if self.style.get("height").is_some_and(|height| height != "auto" && !(height == "100%" && fills_parent)) {
            return None;
        }
        Some(if has("wp-block-cover") {
            ratio.unwrap_or_else(|| self.style.get("min-height").map_or(COVER_HEIGHT, Crop::of_height))
        } else if has("wp-block-cover__inner-container") {
            Crop::None
        } else if has("is-image-fill-element") || has("is-image-fill") {
            Crop::Unknown
        } else if self.tag.is("img") || has("wp-block-post-featured-image") {
            ratio.unwrap_or(inherited)
        } else {
            inherited
        })
    }

    /// Core pads the outermost such element, and again each that spans the page.
    fn pad(&self, flow: &mut Flow) {
        let has_own = ["padding", "padding-left", "padding-right"].iter().any(|side| self.style.has(side));
        if !has_own && !flow.is_divided && (!flow.is_padded || self.tag.has_class("alignfull")) {
            flow.slot.gutter = self.widths.padding.iter().filter_map(|side| length::at_least(side)).sum();
        }
        flow.is_padded = true;
    }

    fn constrained(&self) -> Arrangement {
        let (content, wide) = match self.container() {
            Some(own) if !own.content.is_empty() => (&own.content, &own.wide),
            // Its rules are not at hand, as when the block came from a cache.
            None if self.class_after("wp-container-core-").is_some() => return Arrangement::None,
            _ => (&self.widths.content, &self.widths.wide),
        };
        Arrangement::Constrained { content: length::at_most(content), wide: length::at_most(wide) }
    }

    fn container(&self) -> Option<&Container> {
        self.tag.classes().find_map(|class| self.widths.containers.get(str::from_utf8(class).ok()?))
    }

    fn column_count(&self) -> Option<u32> {
        self.class_after("columns-")?.parse().ok().filter(|count| (1..=64).contains(count))
    }

    fn class_after(&self, start: &str) -> Option<&str> {
        self.tag.classes().find_map(|class| str::from_utf8(class.strip_prefix(start.as_bytes())?).ok())
    }
}

/// Reads the two forms of `grid-template-columns` whose columns have a greatest width.
fn grid(container: &Container, viewports: Viewports) -> Option<Arrangement> {
    let (count, column) = container.columns.strip_prefix("repeat(")?.split_once(", ")?;
    if let Some(count) = length::number_before(count, "").filter(|&count| count >= 1.0) {
        return Some(Arrangement::Grid { viewports, share: 1.0 / count, widest: None });
    }
    // A column grows until there is room for two of the narrowest, and the gap between them.
    let narrowest = column.strip_prefix("minmax(min(").filter(|_| count == "auto-fill");
    let narrowest = narrowest.and_then(|rest| length::pixels(rest.split_once(',')?.0));
    let widest = narrowest.zip(length::at_most(&container.gap)).map(|(narrowest, gap)| 2.0 * narrowest + gap);
    Some(Arrangement::Grid { viewports, share: 1.0, widest })
}
