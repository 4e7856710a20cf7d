//! The gain map of an HDR photograph: a second JPEG after the first, which says how far to brighten each part of it.
//!
//! A JPEG output gets the same view of the map, and the numbers that give it its meaning. Nothing else of the second
//! picture is passed on, and whatever is wrong with it costs only the map.

mod apple;
mod index;
mod parameters;
mod write;

use self::parameters::Parameters;
use super::codecs::jpeg_segments::Jpeg;
use super::format::Format;
use super::input_file::InputFile;
use super::metadata::Metadata;
use super::output::{Encoding, Output, OutputKind};
use super::pipeline;
use crate::error::Result;
use crate::geometry::{Region, Size, View};

/// Phones append previews and depth maps too, but only a few.
const MAX_PICTURES: usize = 16;

pub struct GainMap {
    file: InputFile,
    parameters: Parameters,
}

impl GainMap {
    /// Goes by the pictures that follow the first, as libultrahdr does. The file's own index of them is often wrong
    /// once a program has edited its metadata.
    pub fn of(input: &InputFile) -> Option<Self> {
        if !input.header.gain_map || input.header.format != Format::Jpeg {
            return None;
        }
        // A scan escapes every 0xFF, so this is the start of another picture.
        let rest = Jpeg::read(&input.bytes)?.rest;
        let (bytes, parameters) =
            memchr::memmem::find_iter(rest, b"\xFF\xD8\xFF").take(MAX_PICTURES).find_map(|at| {
                let bytes = &rest[at..];
                Some((bytes, Parameters::read(&Jpeg::read(bytes)?, &input.header.metadata)?))
            })?;
        let mut file = InputFile::from_bytes(bytes, "gain map", input.limits).ok()?;
        // The samples are gains, not colours, and lie as the first picture is stored.
        (file.header.icc, file.header.metadata) = (None, Metadata::default());
        file.header.orientation = Default::default();
        Some(Self { file, parameters })
    }

    /// Gives the map to each of `made` that can hold one.
    pub fn add_to(&self, made: &mut [Result<Vec<u8>>], outputs: &[Output], threads: usize) {
        let (pictures, maps): (Vec<_>, Vec<_>) = (made.iter_mut().zip(outputs))
            .filter_map(|(picture, output)| Some((picture.as_mut().ok()?, self.output_for(output)?)))
            .unzip();
        if maps.is_empty() {
            return;
        }
        let Ok((_, maps)) = pipeline::render(&self.file, None, &maps, threads) else { return };
        for (picture, map) in pictures.into_iter().zip(maps) {
            if let Some(joined) = map.ok().and_then(|map| write::join(picture, &map, &self.parameters)) {
                *picture = joined;
            }
        }
    }

    /// `None` also for a picture with a margin, which the map does not cover.
    fn output_for(&self, picture: &Output) -> Option<Output> {
        let OutputKind::File(Encoding { format: Format::Jpeg, quality, .. }) = picture.kind else { return None };
        let view = self.view_like(&picture.view);
        let blur = picture.blur * view.size.width as f32 / picture.view.size.width as f32;
        let kind = OutputKind::File(Encoding::new(Format::Jpeg, quality));
        picture.canvas.is_none().then(|| Output { blur, ..Output::new(view, kind) })
    }

    /// Viewers stretch a map over its picture, whatever its size. It stays as coarse beside the picture as it was.
    fn view_like(&self, picture: &View) -> View {
        let input = picture.orientation.size(self.file.header.size);
        let across = f64::from(input.width) / f64::from(picture.input.width);
        let down = f64::from(input.height) / f64::from(picture.input.height);
        let Region { x, y, width, height } = picture.region;
        let side = |pixels: u32, share: f64| ((f64::from(pixels) * share).round() as u32).clamp(1, pixels);
        View {
            input,
            region: Region { x: x * across, y: y * down, width: width * across, height: height * down },
            size: Size::new(side(picture.size.width, across), side(picture.size.height, down)),
            ..*picture
        }
    }
}
