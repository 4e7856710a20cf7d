//! One module for each format, and the choice between them.

mod avif;
mod gif;
mod jpeg;
mod png;
pub(super) mod webp;

use super::color::{self, Profile};
use super::format::Format;
use super::header::Header;
use super::metadata::Metadata;
use super::pipeline::Slot;
use super::placeholder;
use super::raster::{Frame, Picture, Pixels};
use super::rendition::{Encoding, Output, Rendition};
use super::schedule::Schedule;
use super::source::Source;
use crate::error::{Error, Result};
use crate::geometry::Orientation;

pub use jpeg::decoder_shrink;

pub fn read_header(bytes: &[u8]) -> Result<Header> {
    let header = match Format::sniff(bytes)? {
        Format::Jpeg => jpeg::read_header(bytes),
        Format::Png => png::read_header(bytes),
        Format::Gif => gif::read_header(bytes),
        Format::WebP => webp::read_header(bytes),
        Format::Avif => avif::read_header(bytes),
    }?;
    if header.size.area() == 0 {
        return Err(header.format.damaged(format_args!("its size is {}", header.size)));
    }
    Ok(header)
}

/// The first frame. A decoder that can stream leaves its work on the schedule.
/// No rendition will shrink the picture by less than `least_shrink`.
pub fn decode<'a>(bytes: &'a [u8], header: &Header, least_shrink: f64, schedule: &mut Schedule<'a>) -> Result<Picture> {
    let pixels = match header.format {
        Format::Jpeg => return jpeg::decode(bytes, header, least_shrink, schedule),
        Format::Png => png::decode(bytes, header),
        Format::Gif => gif::decode(bytes),
        Format::WebP => webp::decode(bytes),
        Format::Avif => avif::decode(bytes, header),
    }?;
    Ok(picture_from(pixels, header))
}

fn picture_from(mut pixels: Pixels, header: &Header) -> Picture {
    let icc = header.icc.as_deref();
    if let Some(curve) = icc.filter(|_| pixels.layout.is_gray()).and_then(color::gray_to_srgb) {
        let channels = pixels.layout.channels();
        pixels.samples.iter_mut().step_by(channels).for_each(|gray| *gray = curve[usize::from(*gray)]);
    }
    Picture::from_pixels(&pixels, icc.filter(|_| !pixels.layout.is_gray()).and_then(Profile::unless_srgb))
}

fn cut_short(format: Format, detail: impl std::fmt::Display) -> Error {
    Error::Truncated(format!("this {} is truncated: {detail}", format.name()))
}

/// What an encoder needs to know beside the pixels.
pub struct Context<'a> {
    pub header: &'a Header,
    pub source_bytes: usize,
    pub profile: Option<Profile>,
    pub is_graphic: bool,
    pub metadata: Metadata,
}

impl<'a> Context<'a> {
    pub fn new(source: &'a Source, picture: &Picture, rendition: &Rendition) -> Self {
        let header = source.header();
        // Pixels that were not turned still need the tag that tells viewers to turn them.
        let orientation = if rendition.view.is_turned { Orientation::UPRIGHT } else { header.orientation };
        let metadata = match rendition.output {
            Output::File(encoding) if encoding.keep_metadata => header.metadata.everything(orientation),
            Output::File(_) => header.metadata.credits(orientation),
            Output::Placeholder | Output::Samples => Metadata::default(),
        };
        Self {
            header,
            source_bytes: source.bytes().len(),
            profile: picture.profile.clone(),
            is_graphic: picture.is_graphic,
            metadata,
        }
    }

    /// For outputs that cannot carry a profile.
    fn srgb_pixels(&self, frame: &Frame) -> Pixels {
        let pixels = frame.pixels(frame.rows());
        match &self.profile {
            Some(profile) => profile.to_srgb(pixels),
            None => pixels,
        }
    }
}

/// AVIF gains nothing from 4:2:0: at equal quality its full chroma costs fewer bytes.
pub fn is_economical(output: &Output) -> bool {
    matches!(output, Output::File(encoding @ Encoding { format: Format::Jpeg, .. }) if jpeg::takes_half_chroma(encoding))
}

/// Schedules the encoder for when the frame is filled.
pub fn encode<'a>(frame: Frame, output: Output, context: Context<'a>, slot: &'a Slot, schedule: &mut Schedule<'a>) {
    if let Output::File(encoding @ Encoding { format: Format::Jpeg, .. }) = output {
        return jpeg::encode(frame, encoding, context, slot, schedule);
    }
    let awaited = frame.clone();
    schedule.add(
        move || awaited.has_rows(&awaited.rows()),
        move |_| {
            slot.get_or_init(|| encode_whole(&frame, output, &context));
            Ok(())
        },
    );
}

fn encode_whole(frame: &Frame, output: Output, context: &Context) -> Result<Vec<u8>> {
    match output {
        Output::Placeholder => placeholder::data_uri(context.srgb_pixels(frame)).map(String::into_bytes),
        Output::Samples => Ok(context.srgb_pixels(frame).into_opaque().into_color().samples),
        Output::File(encoding) => match encoding.format {
            Format::Png => png::encode(frame, &encoding, context),
            Format::Gif => gif::encode(frame, context),
            Format::WebP => webp::encode(frame, &encoding, context),
            Format::Avif => avif::encode(frame, &encoding, context),
            Format::Jpeg => unreachable!("JPEG is encoded in strips"),
        },
    }
}

/// The library behind each format, with its version where it reports one.
pub fn versions() -> Vec<(&'static str, String)> {
    vec![
        ("JPEG", "libjpeg-turbo (mozjpeg)".into()),
        ("PNG", "png".into()),
        ("GIF", "gif".into()),
        ("WebP", webp::version()),
        ("AVIF", avif::version()),
    ]
}

/// Joins measured `(from, to)` points, in rising order, with straight lines.
fn interpolate(points: &[(u8, u8)], from: u8) -> u8 {
    let pair = points.windows(2).find(|pair| from <= pair[1].0).expect("the points span every quality");
    let [(x0, y0), (x1, y1)] = [pair[0], pair[1]].map(|(x, y)| (f32::from(x), f32::from(y)));
    (y0 + (y1 - y0) * (f32::from(from) - x0) / (x1 - x0)).round() as u8
}
