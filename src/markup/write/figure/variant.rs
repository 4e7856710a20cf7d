//! The image in one shape, under one condition.

use serde::{Deserialize, Serialize};

use super::dense;
use super::frame::{Choice, Frame};
use super::request::{Grouping, Request};
use super::stock::{Offer, Stock};
use crate::geometry::Size;
use crate::geometry::layout::{Length, Media};
use crate::markup::files::Format;
use crate::markup::html::{Candidate, Descriptor, Srcset};

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Variant {
    pub media: Option<String>,
    pub width: Option<u32>,
    pub height: Option<u32>,
    pub src: String,
    pub srcset: String,
    pub sizes: Option<String>,
    /// The same candidates in modern formats, in order of preference.
    pub sources: Vec<InFormat>,
    /// The candidates again, narrowest first.
    pub files: Vec<Listed>,
    /// Some file stands in for a crop that is not made yet, and the browser has to crop it.
    pub needs_cropping: bool,
    /// Where, as a CSS position.
    pub position: Option<String>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct InFormat {
    #[serde(rename = "type")]
    pub mime_type: String,
    pub srcset: String,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Listed {
    pub url: String,
    pub width: u32,
}

impl Variant {
    /// `frames` are neighbours of one shape.
    pub(super) fn of<'a>(frames: &[Frame<'a>], stock: &mut Stock<'a>, request: &Request) -> Self {
        let Frame { size, crop, .. } = *frames.iter().max_by_key(|it| it.size.width).expect("a group is not empty");
        let by_density = request.grouping == Grouping::Density
            || matches!(frames, [only] if only.length == Length::Fixed && only.width >= size.width);
        let descriptor = |offer: &Offer| match by_density {
            true => Descriptor::Density((u64::from(offer.width) * 100 / u64::from(size.width)).max(1) as f32 / 100.0),
            false => Descriptor::Width(offer.width),
        };
        let mut offers = offers(frames, stock, !by_density);
        offers.dedup_by_key(|offer| descriptor(offer));
        dense::fit(&mut offers, frames, stock);

        let srcset = |url: &dyn Fn(&Offer) -> Option<String>| {
            let candidate = |offer| Some(Candidate { url: url(offer)?.into(), descriptor: descriptor(offer) });
            offers.iter().map(candidate).collect::<Option<_>>().map(|candidates| Srcset(candidates).to_string())
        };
        let plain = srcset(&|offer| Some(offer.url.clone())).unwrap_or_default();
        // A browser that takes a `source` never goes back to the `img`, so one missing file rules a format out.
        let in_format = |&format: &Format| {
            let srcset = srcset(&|offer| offer.copies.iter().find(|it| it.0 == format).map(|it| it.1.clone()))?;
            (srcset != plain).then(|| InFormat { mime_type: format.mime_type().into(), srcset })
        };
        let shown = offers.iter().find(|offer| offer.width >= size.width).or(offers.last());
        Self {
            media: Media::any(&frames.iter().map(|frame| &frame.media).collect::<Vec<_>>()),
            width: Some(size.width),
            height: Some(size.height),
            src: shown.map(|offer| offer.url.clone()).unwrap_or_default(),
            sizes: (!by_density).then(|| sizes(frames)),
            sources: stock.formats().iter().filter_map(in_format).collect(),
            srcset: plain,
            files: offers.iter().map(|offer| Listed { url: offer.url.clone(), width: offer.width }).collect(),
            needs_cropping: offers.iter().any(|offer| offer.needs_cropping),
            position: Some(stock.css_position(size, crop)),
        }
    }

    pub(super) fn size(&self) -> Option<Size> {
        Some(Size::new(self.width?, self.height?)).filter(|size| size.area() > 0)
    }
}

/// Narrowest first.
fn offers<'a>(frames: &[Frame<'a>], stock: &mut Stock<'a>, fills_gaps: bool) -> Vec<Offer<'a>> {
    let needed_files = || frames.iter().flat_map(|frame| frame.needed_files.iter().map(|needed| (needed, frame.crop)));
    let mut offers: Vec<_> = needed_files().map(|(needed, crop)| stock.supply(needed, crop)).collect();

    // A list of registered sizes is the author's own choice of files.
    let is_free = needed_files().all(|(needed, crop)| crop.is_none() && matches!(needed.choice, Choice::AnyFile));
    if fills_gaps && is_free {
        let least = |frame: &Frame<'_>| if frame.length == Length::Fixed { frame.width } else { 0 };
        let greatest = offers.iter().map(|offer| offer.width).max();
        let others = stock.whole_between(frames.iter().map(least).min().unwrap_or(0), greatest.unwrap_or(0));
        // One that lacks a format would cost all the others theirs.
        let formats = offers.iter().map(|offer| offer.copies.len()).min().unwrap_or(0);
        offers.extend(others.filter(|offer| offer.copies.len() >= formats));
    }
    offers.sort_by_key(|offer| (offer.width, offer.needs_cropping));
    offers
}

fn sizes(frames: &[Frame<'_>]) -> String {
    if let [widest @ Frame { length: Length::Fitted, .. }, ..] = frames {
        return format!("(max-width: {0}) 100vw, {0}", widest.css_width());
    }
    let entry = |(index, frame): (usize, &Frame<'_>)| match frames.get(index + 1) {
        None => Some(frame.css_width()),
        Some(next) if matches!(frame.media, Media::From(_)) && next.css_width() == frame.css_width() => None,
        Some(_) => Some(format!("{} {}", frame.media.query()?, frame.css_width())),
    };
    frames.iter().enumerate().filter_map(entry).collect::<Vec<_>>().join(", ")
}
