//! A slot, measured for one picture.

use super::request::{Grouping, Request};
use crate::error::{Error, Result};
use crate::geometry::layout::{Extent, Layout, Length, Media, Position, Slot};
use crate::geometry::{Size, geometric_widths};
use crate::markup::files::{Attachment, File};

/// Widths across a range are 1.4 apart, so each file has about twice the pixels of the one before.
const RANGE_TOLERANCE: f64 = 0.2;

pub struct Frame<'a> {
    pub media: Media,
    pub length: Length,
    /// The least width, in CSS pixels.
    pub width: u32,
    /// The most that it is drawn at, in CSS pixels. It is infinite for one that grows with the screen.
    pub widest: f32,
    /// The greatest box that the picture fills without being enlarged.
    pub size: Size,
    /// `None` shows the whole picture.
    pub crop: Option<Position>,
    pub needed_files: Vec<NeededFile<'a>>,
}

/// A file that a frame needs.
pub struct NeededFile<'a> {
    pub size: Size,
    pub choice: Choice<'a>,
}

pub enum Choice<'a> {
    /// A registered size that exists.
    File(&'a File),
    /// A registered size that is made when it is first asked for by this name.
    OnDemand(String),
    /// Any file of the right size and crop will do.
    AnyFile,
}

impl<'a> Frame<'a> {
    pub fn all(attachment: &'a Attachment, request: &Request) -> Result<Vec<Self>> {
        let measure = |slot| Self::measure(slot, attachment, request);
        let names = match request.layout()? {
            Layout::Slots(slots) => return slots.into_iter().map(measure).collect::<Result<_>>().map(Self::bounded),
            Layout::Registered(names) => names,
        };
        let slot = |name| Slot { length: Length::Fitted, ..Slot::fixed(Media::Always, Extent::Registered(name)) };
        let mut frames = names.into_iter().map(slot).map(measure).collect::<Result<Vec<_>>>()?;
        frames.sort_by_key(|frame| frame.width);
        frames.dedup_by_key(|frame| frame.width);
        for index in 1..frames.len() {
            frames[index].media = Media::From(frames[index - 1].width);
        }
        frames.reverse();
        Ok(frames)
    }

    /// A frame that follows the viewport does so until an earlier one takes over.
    fn bounded(mut frames: Vec<Self>) -> Vec<Self> {
        let mut viewport = f32::INFINITY;
        for frame in &mut frames {
            if let Length::Viewport { percent, less_pixels } = frame.length {
                frame.widest = (viewport * percent as f32 / 100.0 - less_pixels as f32).floor();
            }
            if let Media::From(width) = frame.media {
                viewport = viewport.min(width as f32);
            }
        }
        frames
    }

    pub fn merges_with(&self, next: &Self) -> bool {
        self.crop == next.crop
            && is_same_shape(self.size, next.size)
            && self.media.fits_in_sizes()
            && next.media.fits_in_sizes()
    }

    /// As a length in a `sizes` attribute.
    pub fn css_width(&self) -> String {
        // Rounded down, so that a file of just the right width is not passed over.
        let vw = |percent: f64| format!("{}vw", (percent * 100.0 + 1e-6).floor() / 100.0);
        match self.length {
            Length::Fixed | Length::Fitted => format!("{}px", self.width),
            Length::Viewport { percent, less_pixels: 0 } => vw(percent),
            Length::Viewport { percent, less_pixels } => format!("calc({} - {less_pixels}px)", vw(percent)),
        }
    }

    fn measure(slot: Slot, attachment: &'a Attachment, request: &Request) -> Result<Self> {
        let full = attachment.full().size;
        let own_ratio = f64::from(full.width) / f64::from(full.height);
        let position = slot.position.unwrap_or(request.position()?);
        let ratio = slot.ratio.or(request.ratio()?).filter(|_| !attachment.animated);
        let ratio = ratio.filter(|&ratio| shaped(full.width, ratio).height.abs_diff(full.height) > 1);
        let (min, max) = match &slot.extent {
            Extent::Registered(name) => return Self::registered(name, &slot, attachment, request),
            Extent::Widths { min, max } => (*min, *max),
            Extent::Height(height) => {
                let width = ((f64::from(*height) * ratio.unwrap_or(own_ratio)).round() as u32).max(1);
                (width, width)
            }
        };

        let widest = ratio.map_or(full.width, |ratio| full.width.min((f64::from(full.height) * ratio) as u32)).max(1);
        let size = |width: u32| match ratio {
            Some(ratio) => Size::new(width.min(widest), shaped(width.min(widest), ratio).height.min(full.height)),
            None => full.with_width(width.min(widest)),
        };
        let mut widths: Vec<_> = request.densities()?.iter().map(|it| (f64::from(max) * it).ceil() as u32).collect();
        if min < max && request.grouping != Grouping::Density {
            widths = geometric_widths(min, widths.into_iter().max().unwrap_or(max), RANGE_TOLERANCE)?;
        }
        Ok(Self {
            media: slot.media,
            length: slot.length,
            width: min,
            widest: max as f32,
            size: size(max),
            crop: ratio.map(|_| position),
            needed_files: widths
                .into_iter()
                .map(|width| NeededFile { size: size(width), choice: Choice::AnyFile })
                .collect(),
        })
    }

    fn registered(name: &str, slot: &Slot, attachment: &'a Attachment, request: &Request) -> Result<Self> {
        let full = attachment.full();
        let needed = |name: &str| {
            let made = request.made.get(name).and_then(|made| attachment.files.iter().find(|file| file.name == *made));
            if let Some(file) = made.or((name == "full").then_some(full)) {
                return Ok(NeededFile { size: file.size, choice: Choice::File(file) });
            }
            let registered = request.registered.get(name).ok_or_else(|| {
                let names: Vec<_> = request.registered.keys().map(String::as_str).collect();
                Error::Argument(format!("layout: expected one of the sizes {}, full; got `{name}`", names.join(", ")))
            })?;
            Ok(match registered.subsize.of(full.size) {
                None => NeededFile { size: full.size, choice: Choice::File(full) },
                Some(it) if registered.on_demand => NeededFile { size: it.size, choice: Choice::OnDemand(name.into()) },
                Some(it) => NeededFile { size: it.size, choice: Choice::AnyFile },
            })
        };
        let base = needed(name)?;
        let size = if attachment.animated { full.size.with_width(base.size.width) } else { base.size };
        let mut needed_files = vec![base];
        for variant in request.density_variants(name) {
            // A picture too small for a cropped variant gives it another shape.
            needed_files.extend(Some(needed(variant)?).filter(|variant| is_same_shape(variant.size, size)));
        }
        let crop = request.registered.get(name).and_then(|it| it.subsize.crop).map_or(Position::Focal, Position::of);
        let crop = (!is_same_shape(size, full.size)).then_some(crop);
        let (media, length, width) = (slot.media.clone(), slot.length, size.width);
        Ok(Self { media, length, width, widest: width as f32, size, crop, needed_files })
    }
}

/// Within a pixel at the smaller of the two.
pub fn is_same_shape(one: Size, other: Size) -> bool {
    let (small, large) = if one.width < other.width { (one, other) } else { (other, one) };
    // A tall picture's height is less exact than its width.
    let slack = (large.height / large.width).max(1);
    large.with_width(small.width).height.abs_diff(small.height) <= slack
}

fn shaped(width: u32, ratio: f64) -> Size {
    Size::new(width, ((f64::from(width) / ratio).round() as u32).max(1))
}
