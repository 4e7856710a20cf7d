//! What core's stylesheets make of one element's classes.

use super::flow::{Arrangement, Crop, Family, Flow};
use super::length;
use super::options::Widths;
use super::slot::{Floor, Slot, Viewports};
use super::style::Style;
use super::tag::Tag;

/// Core's stylesheet gives a cover block at least this height.
const COVER_HEIGHT: Floor = Floor(430.0, "px");

pub struct Element<'a> {
    pub tag: Tag<'a>,
    pub style: Style<'a>,
    pub widths: &'a Widths,
}

impl Element<'_> {
    /// The room that its parent gives it.
    pub fn place(&self, parent: Flow, family: &Family, ordinal: u32, siblings: u32) -> Flow {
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
            Arrangement::Article => slot.limited(length::at_most(&self.widths.content)),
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
                slot.scaled(Viewports::All, 1.0 / narrow).scaled(Viewports::AbovePhones, narrow / wide)
            }
            Arrangement::Grid(viewports, columns) => slot.scaled(viewports, 1.0 / columns as f32),
            Arrangement::MediaText(viewports, share) if has("wp-block-media-text__media") => {
                flow.stretches = true;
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
    pub fn arrange(&self, mut flow: Flow) -> Flow {
        let has = |class| self.tag.has_class(class);
        let stacked = |unless_stacked: bool, viewports| if unless_stacked { Viewports::All } else { viewports };
        for class in self.tag.classes() {
            let arranges = match class {
                b"alignfull" | b"alignwide" => {
                    self.widen(&mut flow, class == b"alignfull");
                    continue;
                }
                b"wp-block-post-featured-image" => {
                    flow.stretches = true;
                    flow.slot = flow.slot.limited(self.style.get("width").and_then(length::pixels));
                    flow.crop = self.style.get("aspect-ratio").and_then(Crop::of_ratio).unwrap_or_default();
                    continue;
                }
                b"wp-block-cover" => {
                    (flow.stretches, flow.crop) = (true, self.cover_crop());
                    continue;
                }
                b"wp-block-cover__inner-container" => {
                    (flow.stretches, flow.crop) = (false, Crop::None);
                    continue;
                }
                b"is-layout-constrained" if self.widths.blocks => self.constrained(),
                b"entry-content" if !self.widths.blocks && !has("wp-block-post-content") => Arrangement::Article,
                b"wp-block-columns" => {
                    Arrangement::Columns(stacked(has("is-not-stacked-on-mobile"), Viewports::AboveTablets))
                }
                b"has-nested-images" => {
                    flow.stretches = has("is-cropped");
                    Arrangement::Gallery(self.count("columns-").unwrap_or(3))
                }
                b"wp-block-media-text" => {
                    flow.crop = if has("is-image-fill-element") { Crop::Unknown } else { Crop::None };
                    let columns = self.style.get("grid-template-columns").unwrap_or_default();
                    let share = columns.split(' ').find_map(length::share).unwrap_or(0.5).clamp(0.05, 0.95);
                    Arrangement::MediaText(stacked(!has("is-stacked-on-mobile"), Viewports::AbovePhones), share)
                }
                b"wp-block-post-template" if has("is-layout-grid") => self.grid(Viewports::AbovePhones, "columns-"),
                // Themes choose for themselves how these fold on small screens.
                b"products" => self.grid(Viewports::AboveTablets, "columns-"),
                b"gallery" => self.grid(Viewports::AboveTablets, "gallery-columns-"),
                _ => continue,
            };
            flow.is_divided |= !matches!(arranges, Arrangement::Constrained { .. } | Arrangement::Article);
            flow.arranges = arranges;
        }
        if self.widths.blocks && has("has-global-padding") {
            self.pad(&mut flow);
        }
        flow
    }

    fn widen(&self, flow: &mut Flow, is_full: bool) {
        flow.stretches |= self.tag.has_class("wp-block-image");
        if !self.widths.blocks && !flow.is_divided {
            flow.slot = Slot::default().limited(length::at_most(&self.widths.wide).filter(|_| !is_full));
        }
        if is_full {
            flow.slot.gutter = 0.0;
        }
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
        let own = self.tag.classes().find_map(|class| self.widths.containers.get(str::from_utf8(class).ok()?));
        let [content, wide] = own.map_or([&self.widths.content, &self.widths.wide], |[content, wide]| [content, wide]);
        Arrangement::Constrained { content: length::at_most(content), wide: length::at_most(wide) }
    }

    fn cover_crop(&self) -> Crop {
        let by_height = || self.style.get("min-height").map_or(Crop::Height(COVER_HEIGHT), Crop::of_height);
        self.style.get("aspect-ratio").and_then(Crop::of_ratio).unwrap_or_else(by_height)
    }

    fn grid(&self, viewports: Viewports, prefix: &str) -> Arrangement {
        self.count(prefix).map_or(Arrangement::None, |columns| Arrangement::Grid(viewports, columns))
    }

    fn count(&self, prefix: &str) -> Option<u32> {
        let number = |class: &[u8]| str::from_utf8(class).ok()?.strip_prefix(prefix)?.parse().ok();
        self.tag.classes().find_map(number).filter(|count| (1..=64).contains(count))
    }
}
