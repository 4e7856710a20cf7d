//! What imgix's size parameters mean for one picture.

use super::response::Refusal;
use crate::geometry::{Crop, Region, Resize, Size};

/// imgix's canvas. A result that `dpr` or its shape would take past this is shrunk to fit.
pub const MAX_SIDE: f64 = 8192.0;

#[derive(Debug, Clone, Copy)]
pub struct Framing {
    pub rect: Option<Rect>,
    pub width: Option<Length>,
    pub height: Option<Length>,
    /// Width over height. Counts only with [`Fit::Crop`].
    pub ratio: Option<f64>,
    pub density: f64,
    pub fit: Fit,
    pub crop: Crop,
    pub may_enlarge: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    Clip,
    Crop,
    /// As `Clip`, but never larger than the source.
    Max,
}

#[derive(Debug, Clone, Copy)]
pub enum Length {
    Pixels(f64),
    Share(f64),
}

#[derive(Debug, Clone, Copy)]
pub struct Rect {
    pub x: Offset,
    pub y: Offset,
    pub size: Size,
}

#[derive(Debug, Clone, Copy)]
pub enum Offset {
    At(Length),
    /// The share of the spare room that lies before the rectangle.
    Aligned(f64),
}

impl Default for Framing {
    fn default() -> Self {
        let (fit, crop) = (Fit::Clip, Crop::CENTER);
        Self { rect: None, width: None, height: None, ratio: None, density: 1.0, fit, crop, may_enlarge: true }
    }
}

impl Framing {
    pub fn of(&self, source: Size) -> Result<Resize, Refusal> {
        let (left, top, part) = self.rect.map_or(Ok((0, 0, source)), |rect| rect.within(source))?;
        let size = self.size(part);
        let is_reshaped = self.fit == Fit::Crop && (self.ratio.is_some() || self.width.and(self.height).is_some());
        let kept = if is_reshaped { self.crop.region(part, size) } else { Region::whole(part) };
        Ok(Resize { region: Region { x: kept.x + f64::from(left), y: kept.y + f64::from(top), ..kept }, size })
    }

    fn size(&self, part: Size) -> Size {
        let whole = Region::whole(part);
        let width = self.width.map(|length| length.of(part.width) * self.density);
        let height = self.height.map(|length| length.of(part.height) * self.density);
        let ratio = match (self.fit, self.ratio, width.zip(height)) {
            (Fit::Crop, Some(ratio), _) => ratio,
            (Fit::Crop, None, Some((width, height))) => width / height,
            _ => whole.width / whole.height,
        };
        // Every bound is put as a width, and the tightest wins.
        let natural = whole.width.min(whole.height * ratio);
        let asked = [width, height.map(|height| height * ratio)].into_iter().flatten().reduce(f64::min);
        let largest = if self.may_enlarge && self.fit != Fit::Max { f64::INFINITY } else { natural };
        let width = asked.unwrap_or(natural).min(largest).min(MAX_SIDE).min(MAX_SIDE * ratio);
        let side = |pixels: f64| (pixels.round() as u32).max(1);
        Size::new(side(width), side(width / ratio))
    }
}

impl Length {
    fn of(self, whole: u32) -> f64 {
        match self {
            Self::Pixels(pixels) => pixels,
            Self::Share(share) => share * f64::from(whole),
        }
    }
}

impl Rect {
    /// The left, top and size of what lies inside the picture.
    fn within(self, source: Size) -> Result<(u32, u32, Size), Refusal> {
        let span = |offset: Offset, length: u32, whole: u32| {
            let start = match offset {
                Offset::At(start) => start.of(whole) as u32,
                Offset::Aligned(share) => (f64::from(whole.saturating_sub(length)) * share) as u32,
            };
            (start < whole).then(|| (start, length.min(whole - start)))
        };
        match (span(self.x, self.size.width, source.width), span(self.y, self.size.height, source.height)) {
            (Some((left, width)), Some((top, height))) => Ok((left, top, Size::new(width, height))),
            _ => Err(Refusal::Parameter(format!("rect: expected a rectangle that starts within {source}"))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::parameters::Parameters;
    use super::*;

    fn frame(query: &str, source: Size) -> Option<Resize> {
        Parameters::parse(query).and_then(|parameters| parameters.framing.of(source)).ok()
    }

    #[test]
    fn parameters_have_their_documented_meanings() {
        let cases = [
            ("", "0,0 900x600 to 900x600"),
            ("w=300", "0,0 900x600 to 300x200"),
            ("h=0.5", "0,0 900x600 to 450x300"),
            ("w=100&h=100", "0,0 900x600 to 100x67"),
            ("w=1800", "0,0 900x600 to 1800x1200"),
            ("w=1800&fit=max", "0,0 900x600 to 900x600"),
            ("w=300&dpr=2", "0,0 900x600 to 600x400"),
            ("w=8000&dpr=5", "0,0 900x600 to 8192x5461"),
            ("w=300&ar=1:1", "0,0 900x600 to 300x200"),
            ("w=100&fit=crop", "0,0 900x600 to 100x67"),
            ("ar=9:1&fit=crop", "0,250 900x100 to 900x100"),
            ("w=280&ar=2:1&fit=crop", "0,75 900x450 to 280x140"),
            ("w=300&h=100&ar=1:1&fit=crop", "150,0 600x600 to 100x100"),
            ("w=100&h=100&fit=crop&crop=top,right", "300,0 600x600 to 100x100"),
            ("w=100&h=100&fit=crop&fp-x=0.4", "150,0 600x600 to 100x100"),
            ("w=100&h=100&fit=crop&crop=focalpoint&fp-x=0.4", "60,0 600x600 to 100x100"),
            ("rect=100,50,400,200&w=0.5", "100,50 400x200 to 200x100"),
            ("rect=right,middle,400,200", "500,200 400x200 to 400x200"),
            ("rect=0.5,500,999,999&ar=1&fit=crop&crop=left", "450,500 100x100 to 100x100"),
        ];
        for (query, expected) in cases {
            let Resize { region: Region { x, y, width, height }, size } = frame(query, Size::new(900, 600)).unwrap();
            assert_eq!(format!("{x},{y} {width}x{height} to {size}"), expected, "{query}");
        }
    }

    #[test]
    fn whatever_is_accepted_stays_within_the_source_and_the_canvas() {
        let names = ["w", "h", "ar", "dpr", "fp-x", "fp-y"];
        let numbers = ["0", "0.0001", "0.3", "1", "2", "5", "777", "8192", "8193", "-1", "1e99", "NaN", "inf", "1:0"];
        let others = ["fit=crop", "fit=max", "crop=focalpoint", "crop=bottom", "rect=3,0.9,4294967295,1"];
        let mut random = fastrand::Rng::with_seed(7);
        let mut accepted = 0;
        for _ in 0..50_000 {
            let mut pair = || format!("{}={}", random.choice(names).unwrap(), random.choice(numbers).unwrap());
            let query = [pair(), pair(), random.choice(others).unwrap().into(), random.choice(others).unwrap().into()];
            let [width, height] = [(); 2].map(|()| random.choice([1, 2, 7, 600, 4032, 65_535]).unwrap());
            let source = Size::new(width, height);
            if let Some(Resize { region, size }) = frame(&query.join("&"), source) {
                assert!(Region::whole(source).contains(&region) && region.width.min(region.height) >= 1.0, "{query:?}");
                assert!(size.area() > 0 && size.width.max(size.height) <= 8192, "{query:?}");
                accepted += 1;
            }
        }
        assert!(accepted > 5000);
    }
}
