//! The `sizes` of an image in a page.

use super::flow::{Crop, Flow};
use super::length;
use super::slot::{Floor, Viewports};
use super::style::Style;
use crate::geometry::Size;

/// A picture that overflows its box by less is as good as uncropped.
const CROP_TOLERANCE: f32 = 1.02;

/// Whether this is what core says of any image, which is therefore nobody's choice.
pub fn is_default(sizes: &str, width: u32) -> bool {
    let rest = sizes.strip_prefix("auto, ").unwrap_or(sizes).strip_prefix("(max-width: ");
    let widths = rest.and_then(|rest| rest.strip_suffix("px")?.split_once("px) 100vw, "));
    widths.is_some_and(|(first, second)| first == second && first.parse() == Ok(width))
}

/// `auto` goes in front where it is wanted and right. It measures the box, so it is wrong for a picture that overflows.
pub fn derive(flow: Flow, style: Style<'_>, size: Size, file: Size, wants_auto: bool) -> String {
    let ratio = file.width as f32 / file.height as f32;
    let (width, height) = (style.get("width"), style.get("height"));
    let limit = match (width.filter(|&width| width != "auto"), height.and_then(length::pixels)) {
        (Some(width), _) => length::pixels(width),
        (None, _) if flow.stretches => None,
        (None, Some(height)) if width.is_some() => {
            Some(height * style.get("aspect-ratio").and_then(length::ratio).unwrap_or(ratio))
        }
        (None, _) => Some(size.width as f32),
    };
    let mut slot = flow.slot.limited(limit);
    let mut floor = None;
    let mut overflows = false;
    match own_crop(style).unwrap_or(flow.crop) {
        Crop::Ratio(narrow, wide) if ratio / narrow.min(wide) > CROP_TOLERANCE => {
            let [narrow, wide] = [narrow, wide].map(|of_box| (ratio / of_box).max(1.0));
            slot = slot.scaled(Viewports::All, narrow).scaled(Viewports::AbovePhones, wide / narrow);
            overflows = true;
        }
        Crop::Height(Floor(height, unit)) => (floor, overflows) = (Some(Floor(height * ratio, unit)), true),
        Crop::Unknown => slot = Flow::default().slot.limited(Some(size.width as f32)),
        Crop::Ratio(..) | Crop::None => {}
    }
    let mut sizes = String::with_capacity(96);
    sizes.push_str(if wants_auto && !overflows { "auto, " } else { "" });
    slot.write(floor, &mut sizes);
    sizes
}

fn own_crop(style: Style<'_>) -> Option<Crop> {
    if style.fills_box() != Some(true) {
        return None;
    }
    let by_height = || style.get("height").map(Crop::of_height).filter(|crop| !matches!(crop, Crop::Unknown));
    style.get("aspect-ratio").and_then(Crop::of_ratio).or_else(by_height)
}
