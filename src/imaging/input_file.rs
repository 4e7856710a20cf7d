//! Reads the file that is to be decoded, and refuses one that is past the limits before memory is spent on it.

use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Read, Seek};
use std::path::Path;

use super::codecs;
use super::format::Format;
use super::header::Header;
use crate::error::{Error, Result};
use crate::geometry::Size;
use crate::limits::Limits;

/// An encoded picture whose header is sound and within `limits`.
pub struct InputFile {
    /// For error messages.
    pub(super) name: String,
    pub(super) bytes: Vec<u8>,
    pub(super) header: Header,
    pub(super) limits: Limits,
}

impl InputFile {
    pub fn open(path: &Path, limits: Limits) -> Result<Self> {
        let name = path.display().to_string();
        let mut file = open_checked(path, &limits).map_err(|error| error.about(&name))?;
        let mut bytes = Vec::new();
        file.rewind().and_then(|()| file.read_to_end(&mut bytes)).map_err(|error| unreadable(error).about(&name))?;
        Self::parse(bytes, name, limits)
    }

    pub fn from_bytes(bytes: &[u8], name: &str, limits: Limits) -> Result<Self> {
        check(&mut Cursor::new(bytes), bytes.len() as u64, &limits).map_err(|error| error.about(name))?;
        Self::parse(bytes.to_vec(), name.into(), limits)
    }

    fn parse(bytes: Vec<u8>, name: String, limits: Limits) -> Result<Self> {
        let header = codecs::read_header(&bytes).and_then(|header| limits.check_size(header.size).map(|()| header));
        Ok(Self { header: header.map_err(|error| error.about(&name))?, name, bytes, limits })
    }
}

/// Whether a file is in a format of ours and within the limits, from its first bytes alone.
pub fn check_file(path: &Path, limits: &Limits) -> Result<()> {
    open_checked(path, limits).map(drop).map_err(|error| error.about(&path.display().to_string()))
}

fn open_checked(path: &Path, limits: &Limits) -> Result<File> {
    let status = path.metadata().map_err(unreadable)?;
    if !status.is_file() {
        return Err(Error::File("expected a file, got a directory or a device".into()));
    }
    let file = File::open(path).map_err(unreadable)?;
    check(&mut BufReader::new(&file), status.len(), limits)?;
    Ok(file)
}

fn check(reader: &mut (impl BufRead + Seek), length: u64, limits: &Limits) -> Result<()> {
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
    Ok(())
}

fn unreadable(error: std::io::Error) -> Error {
    Error::File(format!("cannot read the file: {error}"))
}
