//! The plugin's way into the pipeline: open a file, then ask for outputs. The bytes come back, and nothing is written.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::settings::Settings;
use super::sizes::Sizes;
use crate::error::{Error, Result};
use crate::geometry::Step;
use crate::imaging::{self, Encoding, ExistingFile, Format, Job, Order, Output, OutputKind};

/// One output to make.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Request<'a> {
    /// Whether the steps start from the picture as viewers show it, rather than as it is stored.
    #[serde(default)]
    upright: bool,
    #[serde(default)]
    steps: Vec<Step>,
    #[serde(rename = "output")]
    kind: OutputKind,
    #[serde(default, borrow, rename = "counterpart")]
    existing: Option<ExistingRequest<'a>>,
}

/// An [`ExistingFile`], with steps in the place of its view.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "struct CounterpartRequest")]
struct ExistingRequest<'a> {
    bytes: &'a [u8],
    #[serde(default)]
    steps: Option<Vec<Step>>,
    #[serde(default)]
    part: Option<[f64; 4]>,
}

#[derive(Serialize)]
pub struct Header {
    pub mime_type: Format,
    /// As stored, before the EXIF `orientation` is applied.
    pub width: u32,
    pub height: u32,
    pub orientation: u16,
    pub animated: bool,
    pub gain_map: bool,
}

#[derive(Serialize)]
pub struct Rendered {
    /// Some pixel of the input is not opaque.
    pub transparent: bool,
    /// In the order of the requests.
    pub outputs: Vec<Outcome<Vec<u8>>>,
}

/// One of several results, which may fail alone.
pub type Outcome<T> = std::result::Result<T, Failure>;

#[derive(Serialize)]
pub struct Failure {
    pub error: String,
    pub is_limit: bool,
}

/// An open image. It keeps its pixels between renders, and the limits that it was opened under.
pub struct Input(imaging::Input);

/// Refuses a file that is no image or is past the limits, from its first bytes alone.
pub fn check(path: &Path, settings: &Settings) -> Result<()> {
    imaging::check_file(path, &settings.limits())
}

/// Renders several inputs at once, each with its own requests, within `memory` bytes.
pub fn render_all<'a>(
    batch: impl Iterator<Item = (&'a mut Input, &'a [Request<'a>])>,
    memory: u64,
    settings: &Settings,
) -> Result<Vec<Outcome<Rendered>>> {
    let jobs = batch.map(|(input, requests)| input.job(requests)).collect::<Result<_>>()?;
    let results = imaging::render_jobs(jobs, settings.threads(), memory);
    Ok(results.into_iter().map(|result| Ok(result?.into())).collect())
}

impl Input {
    pub fn open(path: &Path, settings: &Settings) -> Result<Self> {
        imaging::Input::open(path, settings.limits()).map(Self)
    }

    /// `name` is for error messages.
    pub fn from_bytes(bytes: &[u8], name: &str, settings: &Settings) -> Result<Self> {
        imaging::Input::from_bytes(bytes, name, settings.limits()).map(Self)
    }

    pub fn header(&self) -> Header {
        let &imaging::Header { format, size, orientation, animated, gain_map, .. } = self.0.header();
        Header {
            mime_type: format,
            width: size.width,
            height: size.height,
            orientation: orientation.to_exif(),
            animated,
            gain_map,
        }
    }

    /// Of the file's bytes. It is stored, to tell later whether the file has changed.
    pub fn hash(&self) -> String {
        format!("{:016x}", xxhash_rust::xxh3::xxh3_64(self.0.bytes()))
    }

    /// Has the sub-sizes and the placeholder made along with the next render, since WordPress will ask for them next.
    pub fn expect_sizes(&mut self, encoding: Encoding, sizes: &Sizes) {
        let whole = self.0.upright_view();
        let resizes = sizes.made_at_once().into_iter().filter_map(|(_, subsize)| subsize.of(whole.size));
        let files = resizes.map(|resize| Output::new(whole.resized(resize), OutputKind::File(encoding)));
        self.0.expect(files.chain([Output::new(whole, OutputKind::Placeholder)]).collect());
    }

    /// In shares of the upright picture's width and height.
    pub fn find_subject(&mut self, settings: &Settings) -> Result<[f64; 2]> {
        imaging::find_subject(&mut self.0, settings.threads()).map(|point| [point.x, point.y])
    }

    pub fn render(&mut self, requests: &[Request<'_>], settings: &Settings) -> Result<Rendered> {
        self.job(requests)?.run(settings.threads()).map(Rendered::from)
    }

    fn job<'a>(&'a mut self, requests: &[Request<'a>]) -> Result<Job<'a>> {
        let orders = requests.iter().map(|request| request.order(&self.0)).collect::<Result<_>>()?;
        Ok(Job { input: &mut self.0, orders })
    }
}

impl<'a> Request<'a> {
    fn order(&self, input: &imaging::Input) -> Result<Order<'a>> {
        let start = if self.upright { input.upright_view() } else { input.view() };
        let existing = match &self.existing {
            Some(ExistingRequest { bytes, steps, part }) => {
                let view = steps.as_deref().map(|steps| start.after(steps)).transpose()?;
                Some(ExistingFile { bytes, view, part: *part })
            }
            None => None,
        };
        Ok(Order { output: Output::new(start.after(&self.steps)?, self.kind), existing })
    }
}

impl From<imaging::Rendered> for Rendered {
    fn from(imaging::Rendered { results, transparent }: imaging::Rendered) -> Self {
        Self { transparent, outputs: results.into_iter().map(|result| result.map_err(Failure::from)).collect() }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self { error: error.to_string(), is_limit: matches!(error, Error::Limit(_)) }
    }
}
