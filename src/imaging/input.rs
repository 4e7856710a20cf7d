//! An open image, which keeps its decoded pixels between renders.

use std::path::Path;

use super::codecs::animation;
use super::gain_map::GainMap;
use super::header::Header;
use super::input_file::InputFile;
use super::output::{Output, Rendered};
use super::pipeline;
use super::raster::Decoded;
use crate::error::Result;
use crate::geometry::{Orientation, View};
use crate::limits::Limits;

/// An encoded picture. It is decoded when first rendered, and keeps its pixels for later outputs.
pub struct Input {
    file: InputFile,
    decoded: Option<Decoded>,
    /// Outputs that the caller is likely to ask for next.
    expected: Vec<Output>,
    /// Those of them that have been made.
    ready: Vec<(Output, Vec<u8>)>,
}

impl Input {
    pub fn open(path: &Path, limits: Limits) -> Result<Self> {
        InputFile::open(path, limits).map(Self::new)
    }

    /// `name` is for error messages.
    pub fn from_bytes(bytes: &[u8], name: &str, limits: Limits) -> Result<Self> {
        InputFile::from_bytes(bytes, name, limits).map(Self::new)
    }

    fn new(file: InputFile) -> Self {
        Self { file, decoded: None, expected: Vec::new(), ready: Vec::new() }
    }

    pub fn header(&self) -> &Header {
        &self.file.header
    }

    pub fn bytes(&self) -> &[u8] {
        &self.file.bytes
    }

    pub fn limits(&self) -> Limits {
        self.file.limits
    }

    /// The whole picture as stored.
    pub fn view(&self) -> View {
        View::whole(self.file.header.size)
    }

    /// The whole picture as viewers show it.
    pub fn upright_view(&self) -> View {
        match self.file.header.orientation {
            Orientation::UPRIGHT => self.view(),
            turn => self.view().turned(turn),
        }
    }

    /// Has these made along with the next render, while the decoder leaves the other threads idle.
    pub fn expect(&mut self, outputs: Vec<Output>) {
        self.expected = outputs;
    }

    pub fn render(&mut self, outputs: &[Output], threads: usize) -> Result<Rendered> {
        let (moving, still): (Vec<_>, Vec<_>) = outputs.iter().copied().partition(animation::is_asked_of);
        let Rendered { results, transparent } = self.render_stills(&still, threads)?;
        let moving = animation::render(&self.file, &moving, threads).into_iter();
        let mut moving = moving.map(|result| result.map_err(|error| error.about(&self.file.name)));
        let mut still = results.into_iter();
        let next = |output| if animation::is_asked_of(output) { moving.next() } else { still.next() };
        Ok(Rendered { results: outputs.iter().filter_map(next).collect(), transparent })
    }

    fn render_stills(&mut self, outputs: &[Output], threads: usize) -> Result<Rendered> {
        let early: Vec<_> = outputs.iter().map(|wanted| self.take_ready(wanted)).collect();
        let expected = std::mem::take(&mut self.expected);
        let missing = outputs.iter().zip(&early).filter(|(_, early)| early.is_none()).map(|(wanted, _)| *wanted);
        let work: Vec<_> = missing.chain(expected.iter().copied()).collect();

        // Taken out, so that an error or a panic cannot leave half-filled planes behind.
        let cached = self.decoded.take();
        let (decoded, mut made) =
            pipeline::render(&self.file, cached, &work, threads).map_err(|error| error.about(&self.file.name))?;
        if let Some(map) = GainMap::of(&self.file) {
            map.add_to(&mut made, &work, threads);
        }

        let mut made = made.into_iter().map(|result| result.map_err(|error| error.about(&self.file.name)));
        let results = early.into_iter().filter_map(|early| early.map(Ok).or_else(|| made.next())).collect();
        self.ready.extend(expected.into_iter().zip(made).filter_map(|(output, bytes)| Some((output, bytes.ok()?))));
        Ok(Rendered { results, transparent: self.decoded.insert(decoded).is_transparent() })
    }

    fn take_ready(&mut self, wanted: &Output) -> Option<Vec<u8>> {
        let index = self.ready.iter().position(|(output, _)| output == wanted)?;
        Some(self.ready.swap_remove(index).1)
    }

    pub fn render_one(&mut self, output: Output, threads: usize) -> Result<Vec<u8>> {
        self.render(&[output], threads)?.results.remove(0)
    }

    pub fn forget_pixels(&mut self) {
        self.decoded = None;
    }
}
