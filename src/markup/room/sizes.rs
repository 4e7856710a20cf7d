//! The `sizes` of an image in a page.
//!
//! Core says of every image that it is as wide as the screen, up to its `width`. We say less where less is certain,
//! and never more: a wider file than core's would be sharper, but heavier too.

use super::flow::{Crop, Flow};
use super::slot::{PHONES_END, Slot, Viewports};
use crate::geometry::Size;

/// A picture that overflows its box by less is as good as uncropped.
const CROP_TOLERANCE: f32 = 1.02;

/// The pixel ratios of common screens.
const DENSITIES: [f32; 8] = [1.0, 1.25, 1.5, 1.75, 2.0, 2.625, 3.0, 3.5];

/// A file that is described as narrower is drawn wider under `width: auto`, on a screen of an uncommon density.
const LEAST_DESCRIBED: f32 = 0.9;

/// The viewport's width and the pixel ratio of a phone, a laptop, a desktop monitor and a retina laptop.
const COMMON_SCREENS: [(f32, f32); 4] = [(393.0, 3.0), (1440.0, 1.0), (1920.0, 1.0), (1440.0, 2.0)];

/// Fitted widths are rounded up to this, so that boxes that differ a little share a file.
const WIDTH_UNIT: u32 = 16;

const AUTO: &str = "auto, ";

/// How wide a picture can be drawn, where that is certain.
#[derive(Debug, Clone, Copy)]
pub struct Need {
    slot: Slot,
    /// The picture's width over its box's. It is above 1 for a picture that is cropped at its sides.
    pub overflow: f32,
    /// The same on phones and above them, of which that is the greater.
    overflows: [f32; 2],
    /// The image's `width`, at which core's `sizes` stops.
    width: u32,
}

impl Need {
    pub fn of(flow: Flow, width: u32, file: Size) -> Option<Self> {
        let ratio = file.width as f32 / file.height as f32;
        let overflow_in = |of_box: f32| Some(ratio / of_box).filter(|&it| it > CROP_TOLERANCE).unwrap_or(1.0);
        let [narrow, wide] = match flow.crop {
            _ if !flow.in_image_block => return None,
            Crop::None => [1.0; 2],
            Crop::Ratio(narrow, wide) => [narrow, wide].map(overflow_in),
            Crop::Height(_) | Crop::ScreenHeight(_) | Crop::Unknown => return None,
        };
        let slot = flow.slot.scaled(Viewports::All, narrow).scaled(Viewports::AbovePhones, wide / narrow);
        Some(Self { slot, overflow: narrow.max(wide), overflows: [narrow, wide], width })
    }

    /// The widest that the picture is drawn in any viewport. It is infinite for one that grows with the screen.
    pub fn widest(self) -> f32 {
        self.slot.widest_up_to(f32::INFINITY).ceil()
    }

    /// The `w` that each of the commonest screens looks for, and the width of a file that may be described so.
    /// The widest comes first.
    pub fn on_common_screens(self, auto: bool) -> [(u32, u32); COMMON_SCREENS.len()] {
        let slot = self.slot.within_screen().limited(Some(self.width as f32));
        let mut needs = COMMON_SCREENS.map(|(viewport, density)| {
            let here = self.overflows[usize::from(viewport > PHONES_END)];
            let (here, most) = if auto { (here, self.overflow) } else { (1.0, 1.0) };
            let asked = (slot.width_in(viewport) / here * density).ceil().max(1.0);
            (asked as u32, u32::from((asked * most).ceil() as u16).next_multiple_of(WIDTH_UNIT))
        });
        needs.sort_unstable_by(|one, other| other.cmp(one));
        needs
    }

    /// The `w` descriptor for an extra size that is `file` pixels wide, beside `core_widths`. It may be less than
    /// the file's width, so that the file is never chosen where it is too narrow. `None` leaves the file out.
    ///
    /// `auto` measures the box, so under it a cropped picture's file counts as the box that it can cover. And where
    /// core's `sizes` is too small, as for a stretched image, it is the gap to core's next file that keeps the picture
    /// sharp on a dense screen. Ours must stay below what such a screen asks for.
    pub fn describe_width(self, file: u32, core_widths: &[u32], auto: bool) -> Option<u32> {
        let has_core_file = |from: u32, to: u32| core_widths.iter().any(|width| (from..=to).contains(width));
        let covered = (file as f32 / if auto { self.overflow } else { 1.0 }) as u32;
        let is_understated = self.slot.widest_up_to(f32::INFINITY) > self.width as f32;
        let mut asked = DENSITIES.into_iter().map(|density| (self.width as f32 * density) as u32);
        let taken_by = asked.find(|&asked| is_understated && asked <= covered && !has_core_file(asked, covered));
        let described = taken_by.map_or(covered, |asked| asked.saturating_sub(1));
        let is_useful = described as f32 >= covered as f32 * LEAST_DESCRIBED && !has_core_file(described, file);
        (is_useful && self.slot.fits_screen()).then_some(described)
    }
}

/// Whether this is core's `(max-width: 800px) 100vw, 800px`, which no author has chosen and so may be replaced.
pub fn is_default(sizes: &str, width: u32) -> bool {
    let rest = sizes.strip_prefix(AUTO).unwrap_or(sizes).strip_prefix("(max-width: ");
    let widths = rest.and_then(|rest| rest.strip_suffix("px")?.split_once("px) 100vw, "));
    widths.is_some_and(|(first, second)| first == second && first.parse() == Ok(width))
}

pub fn has_auto(sizes: &str) -> bool {
    sizes.starts_with(AUTO)
}

/// Without a `need`, this is core's value.
pub fn write(need: Option<Need>, width: u32, auto: bool) -> String {
    let mut sizes = String::with_capacity(96);
    sizes.push_str(if auto { AUTO } else { "" });
    need.map_or(Slot::SCREEN, |need| need.slot.within_screen()).limited(Some(width as f32)).write(&mut sizes);
    sizes
}
