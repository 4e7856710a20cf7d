//! What a template asks for.

use indexmap::IndexMap;
use serde::Deserialize;
use serde_json::Value;

use crate::error::{Error, Result};
use crate::geometry::Subsize;
use crate::geometry::layout::{Grid, Layout, Position};
use crate::markup::files::Format;

const MAX_DENSITY: f64 = 4.0;
const MAX_DENSITIES: usize = 6;

#[derive(Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Request {
    pub layout: Value,
    pub grid: Grid,
    pub nth: u32,
    /// For the slots that have no ratio or crop position of their own.
    pub ratio: Option<Value>,
    pub crop: Option<String>,
    pub densities: Option<Vec<f64>>,
    pub grouping: Grouping,
    pub formats: Vec<Format>,
    pub placeholder: bool,
    /// Whether to offer dense copies, which is safe only where the image is drawn as the layout says.
    pub dense: bool,
    pub focal_point: Option<[f64; 2]>,
    /// Whether the caller is trusted to have files made.
    pub makes_files: bool,
    /// The file of each registered size that the attachment has.
    pub made: IndexMap<String, String>,
    #[serde(skip)]
    pub registered: IndexMap<String, RegisteredSize>,
}

#[derive(Clone, Copy)]
pub struct RegisteredSize {
    pub subsize: Subsize,
    pub on_demand: bool,
}

/// Which slots share a variant.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Grouping {
    /// Neighbours of one shape.
    Shape,
    /// None.
    Slot,
    /// None, and files are told apart by density alone, since CSS has no `sizes`.
    Density,
}

impl Default for Request {
    fn default() -> Self {
        Self {
            layout: Value::Null,
            grid: Grid::default(),
            nth: 1,
            ratio: None,
            crop: None,
            densities: None,
            grouping: Grouping::Shape,
            formats: Format::ALL.into(),
            placeholder: true,
            dense: false,
            focal_point: None,
            makes_files: true,
            made: IndexMap::new(),
            registered: IndexMap::new(),
        }
    }
}

impl Request {
    pub(super) fn layout(&self) -> Result<Layout> {
        let is_size = |name: &str| name == "full" || self.registered.contains_key(name);
        Layout::read(&self.layout, &self.grid, self.nth, &is_size).map_err(|error| error.about("layout"))
    }

    pub(super) fn ratio(&self) -> Result<Option<f64>> {
        self.ratio.as_ref().map(Layout::ratio).transpose().map_err(|error| error.about("ratio"))
    }

    pub(super) fn position(&self) -> Result<Position> {
        self.crop.as_deref().map_or(Ok(Position::Focal), Position::parse).map_err(|error| error.about("crop"))
    }

    pub(super) fn densities(&self) -> Result<&[f64]> {
        let densities = self.densities.as_deref().unwrap_or(&[1.0, 2.0]);
        let are_valid = densities.iter().all(|density| (1.0..=MAX_DENSITY).contains(density));
        if !are_valid || !(1..=MAX_DENSITIES).contains(&densities.len()) {
            return Err(Error::Argument(format!(
                "densities: expected 1 to {MAX_DENSITIES} numbers from 1 to {MAX_DENSITY}, got {densities:?}"
            )));
        }
        Ok(densities)
    }

    /// The registered sizes such as `large@2x` that go with `name`: all of them, unless densities were asked for.
    pub(super) fn density_variants(&self, name: &str) -> impl Iterator<Item = &String> {
        self.registered.keys().filter(move |other| {
            let density = other.strip_prefix(name).and_then(|it| it.strip_prefix('@')?.strip_suffix('x')?.parse().ok());
            density.is_some_and(|density: f64| self.densities.as_ref().is_none_or(|asked| asked.contains(&density)))
        })
    }
}
