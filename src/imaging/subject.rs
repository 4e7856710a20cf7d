//! Guesses where the subject of a picture is: what differs in colour from the edges, and is in focus.

use super::input::Input;
use super::output::{Output, OutputKind};
use crate::error::Result;
use crate::geometry::{Point, Size, View};

/// The picture is judged as a square grid of cells, whatever its shape.
const CELLS: usize = 32;
const CELL_PIXELS: usize = 6;
const SIDE: usize = CELLS * CELL_PIXELS;

/// A colour counts as background if about this many of the edge's cells have it.
const LIKE_EDGE_CELLS: usize = 24;

/// In cells. Wide enough that a subject outweighs a bright speck.
const SUBJECT_RADIUS: f64 = 3.5;

/// In cells. Photographers seldom put the subject at the very edge.
const CENTER_RADIUS: f64 = 14.0;

struct Cell {
    x: f64,
    y: f64,
    /// Lightness, red against green, and yellow against blue.
    color: [f64; 3],
    detail: f64,
}

/// The centre, when nothing stands out.
pub fn find_subject(input: &mut Input, threads: usize) -> Result<Point> {
    find_subject_in(input, input.upright_view(), threads)
}

pub fn find_subject_in(input: &mut Input, view: View, threads: usize) -> Result<Point> {
    let view = view.scaled_to(Size::new(SIDE as u32, SIDE as u32));
    let samples = input.render_one(Output::new(view, OutputKind::Samples), threads)?;
    let colors: Vec<_> = samples.as_chunks().0.iter().map(|&rgb| opponent(rgb)).collect();
    let cells: Vec<_> = (0..CELLS * CELLS).map(|index| Cell::new(&colors, index % CELLS, index / CELLS)).collect();
    Ok(densest(&cells, &interest(&cells)).unwrap_or(Point { x: 0.5, y: 0.5 }))
}

/// Hue tells a subject from its ground better than lightness does, which shade and sky vary.
fn opponent(rgb: [u8; 3]) -> [f64; 3] {
    let [red, green, blue] = rgb.map(f64::from);
    [0.3 * red + 0.6 * green + 0.1 * blue, 2.0 * (red - green), (red + green) / 2.0 - blue]
}

impl Cell {
    fn new(colors: &[[f64; 3]], column: usize, row: usize) -> Self {
        let span = |cell: usize| cell * CELL_PIXELS..(cell + 1) * CELL_PIXELS;
        let light = |x: usize, y: usize| colors[y.min(SIDE - 1) * SIDE + x.min(SIDE - 1)][0];
        let mut cell = Self { x: column as f64 + 0.5, y: row as f64 + 0.5, color: [0.0; 3], detail: 0.0 };
        let share = 1.0 / (CELL_PIXELS * CELL_PIXELS) as f64;
        for (x, y) in span(row).flat_map(|y| span(column).map(move |x| (x, y))) {
            cell.color.iter_mut().zip(colors[y * SIDE + x]).for_each(|(mean, value)| *mean += value * share);
            let around =
                light(x.saturating_sub(1), y) + light(x + 1, y) + light(x, y.saturating_sub(1)) + light(x, y + 1);
            cell.detail += (light(x, y) - around / 4.0).abs() * share;
        }
        cell
    }

    fn is_on_edge(&self) -> bool {
        self.x.min(self.y) < 1.0 || self.x.max(self.y) > CELLS as f64 - 1.0
    }

    fn rarity(&self, edge: &[&Cell]) -> f64 {
        let squared = |other: &Cell| self.color.iter().zip(other.color).map(|(a, b)| (a - b).powi(2)).sum::<f64>();
        let mut distances: Vec<_> = edge.iter().map(|other| squared(other).sqrt()).collect();
        distances.select_nth_unstable_by(LIKE_EDGE_CELLS, f64::total_cmp);
        distances[..LIKE_EDGE_CELLS].iter().sum::<f64>() / LIKE_EDGE_CELLS as f64
    }

    /// 1 at the point, falling off as a bell curve.
    fn nearness(&self, x: f64, y: f64, radius: f64) -> f64 {
        (-((self.x - x).powi(2) + (self.y - y).powi(2)) / (2.0 * radius * radius)).exp()
    }
}

/// How far each cell is above the average. The constants keep a smooth subject, or one in its ground's colours, in
/// play.
fn interest(cells: &[Cell]) -> Vec<f64> {
    let edge: Vec<_> = cells.iter().filter(|cell| cell.is_on_edge()).collect();
    let middle = CELLS as f64 / 2.0;
    let scores: Vec<_> = cells.iter().map(|cell| (cell.rarity(&edge) + 5.0) * (cell.detail + 0.5)).collect();
    // The margin keeps the noise of a plain picture from counting.
    let threshold = scores.iter().sum::<f64>() / scores.len() as f64 + 1.0;
    let above =
        |(cell, score): (&Cell, f64)| (score - threshold).max(0.0) * cell.nearness(middle, middle, CENTER_RADIUS);
    cells.iter().zip(scores).map(above).collect()
}

/// The centre of mass around the place where interest is densest.
fn densest(cells: &[Cell], interest: &[f64]) -> Option<Point> {
    let interesting: Vec<_> = cells.iter().zip(interest).filter(|(_, weight)| **weight > 0.0).collect();
    let around = |center: &Cell, radius: f64| {
        interesting.iter().fold([0.0; 3], |[mass, x, y], (cell, weight)| {
            let weight = *weight * cell.nearness(center.x, center.y, radius);
            [mass + weight, x + weight * cell.x, y + weight * cell.y]
        })
    };
    let masses = interesting.iter().map(|(cell, _)| (cell, around(cell, SUBJECT_RADIUS)[0]));
    let (peak, _) = masses.max_by(|one, other| one.1.total_cmp(&other.1))?;
    let [mass, x, y] = around(peak, 2.0 * SUBJECT_RADIUS);
    Some(Point { x: x / mass / CELLS as f64, y: y / mass / CELLS as f64 })
}
