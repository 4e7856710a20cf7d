//! Tells the forms of a layout apart.

use serde::Deserialize;
use serde_json::{Map, Value};

use super::{Extent, Grid, Layout, Length, MAX_PIXELS, MAX_SLOTS, Media, Position, Slot, nth};
use crate::error::{Error, Result};

const SLOT_KEYS: [&str; 7] = ["media", "width", "height", "size", "vw", "ratio", "crop"];

impl Layout {
    /// `nth` is the image's position in its list, from 1. A string that `is_size` accepts names a registered size.
    pub fn read(layout: &Value, grid: &Grid, nth: u32, is_size: &dyn Fn(&str) -> bool) -> Result<Self> {
        match layout {
            Value::String(name) if is_size(name) => Ok(Self::Registered(vec![name.clone()])),
            Value::String(rules) => grid.slots(rules).map(Self::Slots),
            Value::Number(_) => Ok(Self::Slots(vec![Slot::fixed(Media::Always, Extent::width(pixels(layout)?))])),
            Value::Array(items) if !(1..=MAX_SLOTS).contains(&items.len()) => {
                Err(Error::Argument(format!("expected 1 to {MAX_SLOTS} sizes or slots, got {}", items.len())))
            }
            Value::Array(items) if items.iter().all(Value::is_string) => {
                Ok(Self::Registered(items.iter().filter_map(Value::as_str).map(String::from).collect()))
            }
            Value::Array(items) => slots(items).map(Self::Slots),
            Value::Object(fields) if fields.keys().any(|key| SLOT_KEYS.contains(&key.as_str())) => {
                slots(std::slice::from_ref(layout)).map(Self::Slots)
            }
            Value::Object(choices) => Self::choose(choices, grid, nth, is_size),
            _ => Err(Error::Argument(format!("expected a grid string, a width, sizes or slots, got {layout}"))),
        }
    }

    /// Reads every choice, so that a mistake shows before the list is long enough to reach it.
    fn choose(choices: &Map<String, Value>, grid: &Grid, nth: u32, is_size: &dyn Fn(&str) -> bool) -> Result<Self> {
        let mut chosen = None;
        for (pattern, layout) in choices {
            let is_accepted = nth::accepts(pattern, nth).ok_or_else(|| {
                let keys = SLOT_KEYS.join(", ");
                Error::Argument(format!("expected a position such as `3n+1` or one of {keys}, got `{pattern}`"))
            })?;
            let layout = Self::read(layout, grid, nth, is_size).map_err(|it| it.about(&format!("for `{pattern}`")))?;
            chosen = chosen.or(is_accepted.then_some(layout));
        }
        chosen.ok_or_else(|| Error::Argument(format!("expected a layout for position {nth}; the key `n` takes any")))
    }

    /// Width over height, as a number or as text such as `16/9`.
    pub fn ratio(ratio: &Value) -> Result<f64> {
        let quotient = |text: &str| {
            let (width, height) = text.split_once(['/', ':']).unwrap_or((text, "1"));
            Some(width.trim().parse::<f64>().ok()? / height.trim().parse::<f64>().ok()?)
        };
        (ratio.as_f64().or_else(|| quotient(ratio.as_str()?)))
            .filter(|ratio| (0.01..=100.0).contains(ratio))
            .ok_or_else(|| Error::Argument(format!("expected a ratio from 0.01 to 100, such as 16/9, got {ratio}")))
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a slot's keys and values")]
struct Written {
    media: Option<String>,
    width: Option<Value>,
    height: Option<Value>,
    size: Option<String>,
    vw: Option<f64>,
    ratio: Option<Value>,
    crop: Option<String>,
}

fn slots(items: &[Value]) -> Result<Vec<Slot>> {
    let read = |(index, item): (usize, &Value)| {
        let written = Written::deserialize(item).map_err(|error| Error::Argument(error.to_string()));
        let slot = written.and_then(Written::slot).and_then(|slot| match slot.media {
            _ if index + 1 == items.len() => Ok(Slot { media: Media::Always, ..slot }),
            Media::Always => Err(Error::Argument("expected `media`, which only the last slot goes without".into())),
            _ => Ok(slot),
        });
        slot.map_err(|error| error.about(&format!("slot {}", index + 1)))
    };
    items.iter().enumerate().map(read).collect()
}

impl Written {
    fn slot(self) -> Result<Slot> {
        let mut ratio = self.ratio.as_ref().map(Layout::ratio).transpose()?;
        let extent = match (&self.width, &self.height, self.size, ratio) {
            (Some(width), None, None, _) => widths(width)?,
            (None, Some(height), None, _) => Extent::Height(pixels(height)?),
            (Some(width), Some(height), None, None) => {
                ratio = Some(f64::from(pixels(width)?) / f64::from(pixels(height)?));
                widths(width)?
            }
            (None, None, Some(name), None) => Extent::Registered(name),
            _ => return Err(Error::Argument("expected `size`, or one or two of `width`, `height` and `ratio`".into())),
        };
        let length = match self.vw {
            None => Length::Fixed,
            Some(percent) if percent > 0.0 && percent <= 1000.0 => Length::Viewport { percent, less_pixels: 0 },
            Some(other) => return Err(Error::Argument(format!("expected `vw` above 0 and up to 1000, got {other}"))),
        };
        Ok(Slot {
            media: Media::parse(&self.media.unwrap_or_default())?,
            extent,
            length,
            ratio,
            position: self.crop.as_deref().map(Position::parse).transpose()?,
        })
    }
}

fn widths(width: &Value) -> Result<Extent> {
    match width.as_array().map(Vec::as_slice) {
        None => pixels(width).map(Extent::width),
        Some([min, max]) if pixels(min)? <= pixels(max)? => Ok(Extent::Widths { min: pixels(min)?, max: pixels(max)? }),
        Some(_) => Err(Error::Argument(format!("expected a width or [least, greatest], got {width}"))),
    }
}

fn pixels(value: &Value) -> Result<u32> {
    let number = value.as_f64().or_else(|| value.as_str()?.parse().ok());
    (number.filter(|pixels| (1.0..=MAX_PIXELS.into()).contains(pixels)).map(|pixels| pixels.round() as u32))
        .ok_or_else(|| Error::Argument(format!("expected 1 to {MAX_PIXELS} pixels, got {value}")))
}
