//! Which part of a picture a crop keeps.

use crate::geometry::{Crop, Point, Region, Size};

#[derive(Debug, Clone, Copy)]
pub struct Aim {
    /// The share of the spare width and height that is cut from the left and the top.
    anchor: [f64; 2],
    /// `focus` and `zoom` count only with this.
    uses_focus: bool,
    pub focus: [f64; 2],
    pub zoom: f64,
    /// Our guess at the subject stands in for imgix's faces, entropy and edges.
    pub seeks_subject: bool,
}

impl Default for Aim {
    fn default() -> Self {
        Self { anchor: [0.5; 2], uses_focus: false, focus: [0.5; 2], zoom: 1.0, seeks_subject: false }
    }
}

impl Aim {
    /// Takes one word of `crop`. On failure, the words that it knows.
    pub fn add(&mut self, word: &str) -> Result<(), String> {
        match word {
            "left" => self.anchor[0] = 0.0,
            "right" => self.anchor[0] = 1.0,
            "top" => self.anchor[1] = 0.0,
            "bottom" => self.anchor[1] = 1.0,
            "center" => {}
            "focalpoint" => self.uses_focus = true,
            "faces" | "face" | "entropy" | "edges" => self.seeks_subject = true,
            _ => return Err("top, bottom, left, right, focalpoint, faces, entropy or edges".into()),
        }
        Ok(())
    }

    /// The region of `input` to show at `size`. `subject` is in shares of the input's sides.
    pub fn region(&self, input: Size, size: Size, subject: Option<Point>) -> Region {
        if !self.uses_focus {
            let [x, y] = self.anchor;
            return subject.map_or(Crop::Anchor { x, y }, |Point { x, y }| Crop::Focus { x, y }).region(input, size);
        }
        let (whole, widest) = (Region::whole(input), Crop::CENTER.region(input, size));
        let [width, height] = [widest.width, widest.height].map(|side| (side / self.zoom).round().max(1.0));
        let start = |share: f64, side: f64, whole: f64| (whole * share - side / 2.0).floor().clamp(0.0, whole - side);
        let [x, y] = self.focus;
        Region { x: start(x, width, whole.width), y: start(y, height, whole.height), width, height }
    }
}
