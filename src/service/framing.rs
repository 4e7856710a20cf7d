//! What imgix's size parameters mean for one picture.

use super::aim::Aim;
use super::refusal::Refusal;
use crate::geometry::{Point, Region, Resize, Size};

/// imgix's canvas. A result that `dpr` or its shape would take past this is shrunk to fit.
pub const MAX_SIDE: f64 = 8192.0;

#[derive(Debug, Clone, Copy)]
pub struct Framing {
    pub rect: Option<Rect>,
    pub width: Option<Length>,
    pub height: Option<Length>,
    /// Width over height. Counts only with a fit that crops.
    pub ratio: Option<f64>,
    /// Bounds on the width and the height, which count only with [`Fit::Crop`].
    pub least: [f64; 2],
    pub greatest: [f64; 2],
    pub density: f64,
    pub fit: Fit,
    pub aim: Aim,
    pub may_enlarge: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fit {
    Clip,
    Crop,
    /// As `Clip`, but never larger than the input.
    Max,
    /// As `Crop`, but never larger than the input.
    Min,
    /// Stretches the picture to the box.
    Scale,
    /// As `Clip`, with a margin that fills the box.
    Fill,
    /// As `Max`, with a margin that fills the box.
    FillMax,
    /// As `Fill`, and the margin repeats the picture's edge.
    Clamp,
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
        Self {
            rect: None,
            width: None,
            height: None,
            ratio: None,
            least: [0.0; 2],
            greatest: [f64::INFINITY; 2],
            density: 1.0,
            fit: Fit::Clip,
            aim: Aim::default(),
            may_enlarge: true,
        }
    }
}

impl Framing {
    pub fn needs_subject(&self) -> bool {
        self.aim.seeks_subject && self.crops()
    }

    /// The picture, and the size of the result with its margin. `subject` is in shares of the input's sides.
    pub fn of(&self, input: Size, subject: Option<Point>) -> Result<(Resize, Size), Refusal> {
        let (left, top, part) = self.rect.map_or(Ok((0, 0, input)), |rect| rect.within(input))?;
        let (left, top, whole) = (f64::from(left), f64::from(top), Region::whole(part));
        let width = self.width.map(|length| length.of(part.width) * self.density);
        let height = self.height.map(|length| length.of(part.height) * self.density);
        let own_ratio = whole.width / whole.height;
        let box_ratio = width.zip(height).map(|(width, height)| width / height);
        let shape = if self.crops() { self.ratio.or(box_ratio) } else { box_ratio };

        // Every bound is put as a width, and the tightest wins.
        let fitted = |ratio: f64, may_enlarge: bool| {
            let natural = whole.width.min(whole.height * ratio);
            let asked = [width, height.map(|height| height * ratio)].into_iter().flatten().reduce(f64::min);
            let largest = if may_enlarge && self.may_enlarge { f64::INFINITY } else { natural };
            let width = asked.unwrap_or(natural).min(largest).min(MAX_SIDE).min(MAX_SIDE * ratio);
            Size::new(side(width), side(width / ratio))
        };
        let shaped = fitted(shape.unwrap_or(own_ratio), self.fit != Fit::Min);
        let size = match self.fit {
            Fit::Crop => self.bounded(shaped),
            Fit::Min | Fit::Scale => shaped,
            Fit::Clip | Fit::Max => fitted(own_ratio, self.fit == Fit::Clip),
            Fit::Fill | Fit::FillMax | Fit::Clamp => inside(fitted(own_ratio, self.fit != Fit::FillMax), shaped),
        };
        let canvas = if matches!(self.fit, Fit::Fill | Fit::FillMax | Fit::Clamp) { shaped } else { size };

        let is_reshaped = shape.is_some() || size != shaped || self.aim.zoom > 1.0;
        let subject = subject.map(|Point { x, y }| Point {
            x: (x * f64::from(input.width) - left) / whole.width,
            y: (y * f64::from(input.height) - top) / whole.height,
        });
        let kept = if self.crops() && is_reshaped { self.aim.region(part, size, subject) } else { whole };
        Ok((Resize { region: Region { x: kept.x + left, y: kept.y + top, ..kept }, size }, canvas))
    }

    fn crops(&self) -> bool {
        matches!(self.fit, Fit::Crop | Fit::Min)
    }

    fn bounded(&self, size: Size) -> Size {
        let bound = |pixels: u32, axis: usize| {
            let (least, greatest) = (self.least[axis] * self.density, self.greatest[axis] * self.density);
            side(f64::from(pixels).max(least).min(greatest).min(MAX_SIDE))
        };
        Size::new(bound(size.width, 0), bound(size.height, 1))
    }
}

fn side(pixels: f64) -> u32 {
    (pixels.round() as u32).max(1)
}

/// A box that had to be shrunk takes its picture with it.
fn inside(size: Size, outer: Size) -> Size {
    let (own, room) = (Region::whole(size), Region::whole(outer));
    let scale = (room.width / own.width).min(room.height / own.height).min(1.0);
    Size::new(side(own.width * scale), side(own.height * scale))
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
    fn within(self, input: Size) -> Result<(u32, u32, Size), Refusal> {
        let span = |offset: Offset, length: u32, whole: u32| {
            let start = match offset {
                Offset::At(start) => start.of(whole) as u32,
                Offset::Aligned(share) => (f64::from(whole.saturating_sub(length)) * share) as u32,
            };
            (start < whole).then(|| (start, length.min(whole - start)))
        };
        match (span(self.x, self.size.width, input.width), span(self.y, self.size.height, input.height)) {
            (Some((left, width)), Some((top, height))) => Ok((left, top, Size::new(width, height))),
            _ => Err(Refusal::Parameter(format!("rect: expected a rectangle that starts within {input}"))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::parameters::Parameters;
    use super::*;

    fn frame(query: &str, input: Size) -> Option<(Resize, Size)> {
        let framing = Parameters::parse(query).ok()?.framing;
        framing.of(input, framing.needs_subject().then_some(Point { x: 0.6, y: 0.5 })).ok()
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
            ("w=300&h=0", "0,0 900x600 to 300x200"),
            ("w=&h=100&fit=crop", "0,0 900x600 to 150x100"),
            ("w64=MzAw", "0,0 900x600 to 300x200"),
            ("w=100&h=100&fit=crop&crop=faces,top", "240,0 600x600 to 100x100"),
            ("w=100&h=100&fit=facearea", "240,0 600x600 to 100x100"),
            ("rect=400,0,500,100&ar=1&fit=crop&crop=entropy", "490,0 100x100 to 100x100"),
            ("w=100&h=100&fit=crop&crop=focalpoint&fp-x=0.4&fp-z=2", "210,150 300x300 to 100x100"),
            ("w=300&fit=crop&crop=focalpoint&fp-x=1&fp-y=0&fp-z=3", "600,0 300x200 to 300x200"),
            ("w=100&h=100&fit=min", "150,0 600x600 to 100x100"),
            ("w=2000&h=1000&fit=min", "0,75 900x450 to 900x450"),
            ("w=100&h=300&fit=scale", "0,0 900x600 to 100x300"),
            ("w=300&fit=scale", "0,0 900x600 to 300x200"),
            ("w=300&h=300&fit=fill", "0,0 900x600 to 300x200 on 300x300"),
            ("w=1800&h=1800&fit=clamp", "0,0 900x600 to 1800x1200 on 1800x1800"),
            ("w=1000&h=1000&fit=fillmax", "0,0 900x600 to 900x600 on 1000x1000"),
            ("w=300&max-h=100&fit=crop", "0,150 900x300 to 300x100"),
            ("w=300&min-h=300&fit=crop", "150,0 600x600 to 300x300"),
        ];
        for (query, expected) in cases {
            let (Resize { region, size }, canvas) = frame(query, Size::new(900, 600)).unwrap();
            let Region { x, y, width, height } = region;
            let margin = if canvas == size { String::new() } else { format!(" on {canvas}") };
            assert_eq!(format!("{x},{y} {width}x{height} to {size}{margin}"), expected, "{query}");
        }
    }

    #[test]
    fn whatever_is_accepted_stays_within_the_input_and_the_canvas() {
        let names = ["w", "h", "ar", "dpr", "fp-x", "fp-y", "fp-z", "min-w", "max-h"];
        let numbers = ["0", "0.0001", "0.3", "1", "2", "5", "777", "8192", "8193", "-1", "1e99", "NaN", "inf", "1:0"];
        let fits = ["crop", "max", "min", "scale", "fill", "fillmax"].map(|fit| format!("fit={fit}"));
        let others = ["crop=faces", "crop=focalpoint", "crop=bottom", "rect=3,0.9,4294967295,1"];
        let mut random = fastrand::Rng::with_seed(7);
        let mut accepted = 0;
        for _ in 0..50_000 {
            let mut pair = || format!("{}={}", random.choice(names).unwrap(), random.choice(numbers).unwrap());
            let query = [pair(), pair(), random.choice(&fits).unwrap().clone(), random.choice(others).unwrap().into()];
            let [width, height] = [(); 2].map(|()| random.choice([1, 2, 7, 600, 4032, 65_535]).unwrap());
            let input = Size::new(width, height);
            if let Some((Resize { region, size }, canvas)) = frame(&query.join("&"), input) {
                assert!(Region::whole(input).contains(&region) && region.width.min(region.height) >= 1.0, "{query:?}");
                assert!(size.area() > 0 && canvas.width.max(canvas.height) <= 8192, "{query:?}");
                assert!(size.width <= canvas.width && size.height <= canvas.height, "{query:?}");
                accepted += 1;
            }
        }
        assert!(accepted > 5000);
    }
}
