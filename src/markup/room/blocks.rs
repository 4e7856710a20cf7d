//! What core's stylesheets make of each block. The order of an element's classes never matters.
//!
//! To add a block's layout:
//! 1. Name the block in [`BLOCKS`]. That is all, if its children are as wide as it is and `core_markup.rs` knows
//!    its other classes.
//! 2. If it sets them side by side, have [`Element::arrangement`] give its [`Arrangement`]. A new kind of arrangement
//!    also needs an arm in [`Element::place`], which works out one child's share. If that depends on siblings
//!    without an image, `html/outline.rs` must keep those, as it does columns, and `family.rs` sum them up.
//! 3. If it holds an image of its own, name it in [`IMAGE_BLOCKS`]. If it crops that image, see [`Element::crop`],
//!    and `fills_box` in `write/surroundings.rs` for its placeholder.
//! 4. Add a case to `tests/markup/cases/`.

use super::flow::{Arrangement, Crop, Family, Flow};
use super::slot::Viewports;
use super::widths::{Container, Widths};
use crate::markup::html::{Style, Tag, length};

/// What follows `wp-block-` in the classes of the blocks, and their parts, that keep their children inside their box.
pub const BLOCKS: [&str; 18] = [
    "column",
    "columns",
    "cover",
    "cover__image-background",
    "cover__inner-container",
    "details",
    "gallery",
    "group",
    "group__inner-container",
    "image",
    "media-text",
    "media-text__content",
    "media-text__media",
    "post-content",
    "post-featured-image",
    "post-template",
    "query",
    "quote",
];

/// The blocks whose `img` core's stylesheet keeps inside them. Only there is `sizes` worked out.
pub const IMAGE_BLOCKS: [&str; 3] = ["wp-block-image", "wp-block-media-text__media", "wp-block-post-featured-image"];
/// Core's stylesheet gives a cover block at least this height.
const COVER_HEIGHT: Crop = Crop::Height(430.0);

pub struct Element<'a> {
    pub tag: Tag<'a>,
    pub style: Style<'a>,
    pub widths: &'a Widths,
}

impl Element<'_> {
    /// What it does to its children. `None` where a child's width depends on what else is in the element.
    pub(super) fn arrangement(&self) -> Option<Arrangement> {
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

    /// The room that its parent gives it.
    pub(super) fn place(&self, parent: Flow, family: &Family, ordinal: u32, siblings: u32) -> Flow {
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

    /// The shape of the box that a picture in this element covers. `None` where its own style fixes a height.
    pub(super) fn crop(&self, inherited: Crop) -> Option<Crop> {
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

    /// A classic theme stacks blocks at breakpoints of its own, so they are sure to be side by side only on a desktop.
    fn trusted(&self, viewports: Viewports) -> Viewports {
        if self.widths.blocks { viewports } else { Viewports::Desktops }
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
