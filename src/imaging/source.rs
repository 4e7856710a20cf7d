use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Read, Seek};
use std::path::Path;

use super::format::Format;
use super::header::Header;
use super::raster::Picture;
use super::rendition::{Rendered, Rendition};
use super::{codecs, pipeline};
use crate::error::{Error, Result};
use crate::geometry::{Orientation, Size, View};
use crate::limits::Limits;

/// An encoded picture. It is decoded when first rendered, and keeps its pixels for later renditions.
pub struct Source {
    name: String,
    bytes: Vec<u8>,
    header: Header,
    limits: Limits,
    picture: Option<Picture>,
    /// Renditions that the caller is likely to ask for next.
    expected: Vec<Rendition>,
    /// Those of them that have been made.
    ready: Vec<(Rendition, Vec<u8>)>,
}

impl Source {
    pub fn open(path: &Path, limits: Limits) -> Result<Self> {
        let name = path.display().to_string();
        let (_, mut file) = Self::check_file(path, &limits)?;
        let mut bytes = Vec::new();
        file.rewind().and_then(|()| file.read_to_end(&mut bytes)).map_err(|error| unreadable(error).about(&name))?;
        Self::parse(bytes, name, limits)
    }

    /// `name` is for error messages.
    pub fn from_bytes(bytes: &[u8], name: &str, limits: Limits) -> Result<Self> {
        check(&mut Cursor::new(bytes), bytes.len() as u64, &limits).map_err(|error| error.about(name))?;
        Self::parse(bytes.to_vec(), name.into(), limits)
    }

    /// The format of a file that is within the limits, from its first bytes alone.
    pub fn check_file(path: &Path, limits: &Limits) -> Result<(Format, File)> {
        open_checked(path, limits).map_err(|error| error.about(&path.display().to_string()))
    }

    fn parse(bytes: Vec<u8>, name: String, limits: Limits) -> Result<Self> {
        let header = codecs::read_header(&bytes).and_then(|header| limits.check_size(header.size).map(|()| header));
        Ok(Self {
            header: header.map_err(|error| error.about(&name))?,
            name,
            bytes,
            limits,
            picture: None,
            expected: Vec::new(),
            ready: Vec::new(),
        })
    }

    pub fn header(&self) -> &Header {
        &self.header
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// The whole picture as stored.
    pub fn view(&self) -> View {
        View::whole(self.header.size)
    }

    /// The whole picture as viewers show it.
    pub fn upright_view(&self) -> View {
        match self.header.orientation {
            Orientation::UPRIGHT => self.view(),
            turn => self.view().turned(turn),
        }
    }

    /// Has these made along with the next render, while the decoder leaves the other threads idle.
    pub fn expect(&mut self, renditions: Vec<Rendition>) {
        self.expected = renditions;
    }

    pub fn render(&mut self, renditions: &[Rendition], threads: usize) -> Result<Rendered> {
        let early: Vec<_> = renditions.iter().map(|wanted| self.take_ready(wanted)).collect();
        let expected = std::mem::take(&mut self.expected);
        let missing = renditions.iter().zip(&early).filter(|(_, early)| early.is_none()).map(|(wanted, _)| *wanted);
        let work: Vec<_> = missing.chain(expected.iter().copied()).collect();

        // Taken out, so that an error or a panic cannot leave half-filled planes behind.
        let cached = self.picture.take();
        let (picture, made) =
            pipeline::render(self, cached, &work, threads).map_err(|error| error.about(&self.name))?;

        let mut made = made.into_iter().map(|output| output.map_err(|error| error.about(&self.name)));
        let outputs = early.into_iter().filter_map(|early| early.map(Ok).or_else(|| made.next())).collect();
        self.ready
            .extend(expected.into_iter().zip(made).filter_map(|(rendition, bytes)| Some((rendition, bytes.ok()?))));
        Ok(Rendered { outputs, transparent: self.picture.insert(picture).is_transparent() })
    }

    fn take_ready(&mut self, wanted: &Rendition) -> Option<Vec<u8>> {
        let index = self.ready.iter().position(|(rendition, _)| rendition == wanted)?;
        Some(self.ready.swap_remove(index).1)
    }

    pub fn render_one(&mut self, rendition: Rendition, threads: usize) -> Result<Vec<u8>> {
        self.render(&[rendition], threads)?.outputs.remove(0)
    }

    pub fn forget_pixels(&mut self) {
        self.picture = None;
    }
}

fn open_checked(path: &Path, limits: &Limits) -> Result<(Format, File)> {
    let status = path.metadata().map_err(unreadable)?;
    if !status.is_file() {
        return Err(Error::File("expected a file, got a directory or a device".into()));
    }
    let file = File::open(path).map_err(unreadable)?;
    Ok((check(&mut BufReader::new(&file), status.len(), limits)?, file))
}

fn check(reader: &mut (impl BufRead + Seek), length: u64, limits: &Limits) -> Result<Format> {
    let mut signature = Vec::new();
    reader.take(Format::SIGNATURE_BYTES as u64).read_to_end(&mut signature).map_err(unreadable)?;
    let format = Format::sniff(&signature)?;
    limits.check_file(length)?;
    reader.rewind().map_err(unreadable)?;
    // Where this quick look fails, the codec's own reading of the header names the cause.
    if let Ok(size) = imagesize::reader_size(reader) {
        // In a plain lossy WebP the top two bits of each side are a hint for scaling, which `imagesize` counts in.
        let mask = if format == Format::WebP && signature[12..].starts_with(b"VP8 ") { 0x3FFF } else { u32::MAX };
        let side = |pixels: usize| u32::try_from(pixels).unwrap_or(u32::MAX) & mask;
        limits.check_size(Size::new(side(size.width), side(size.height)))?;
    }
    Ok(format)
}

fn unreadable(error: std::io::Error) -> Error {
    Error::File(format!("cannot read the file: {error}"))
}
