//! One module for each format, and the choice between them. A new format gets a module with `read_header`, `decode`
//! and `encode`, and an arm in each `match` below; `imaging/format.rs` lists the other steps.

pub mod animation;
mod avif;
mod context;
mod gif;
mod jpeg;
mod placeholder;
mod planes;
mod png;
mod quality;
mod scoring;
mod webp;

pub use context::{Context, Slot};
pub use jpeg::{decoder_shrink, segments as jpeg_segments};

use self::planes::into_planes;
use super::format::Format;
use super::header::Header;
use super::output::{Encoding, OutputKind};
use super::raster::{Decoded, Frame};
use super::schedule::Schedule;
use crate::error::Result;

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
/// No output will shrink the picture by less than `least_shrink`.
pub fn decode<'a>(bytes: &'a [u8], header: &Header, least_shrink: f64, schedule: &mut Schedule<'a>) -> Result<Decoded> {
    let pixels = match header.format {
        Format::Jpeg => return jpeg::decode(bytes, header, least_shrink, schedule),
        Format::Png => png::decode(bytes, header),
        Format::Gif => gif::decode(bytes),
        Format::WebP => webp::decode(bytes),
        Format::Avif => avif::decode(bytes, header),
    }?;
    Ok(into_planes(pixels, header))
}

/// Whether the frame may be made with half the chroma (4:2:0), as for a JPEG of ordinary quality.
///
/// AVIF gains nothing from 4:2:0: at equal quality its full chroma costs fewer bytes.
pub fn is_economical(kind: &OutputKind) -> bool {
    matches!(kind, OutputKind::File(encoding @ Encoding { format: Format::Jpeg, .. }) if jpeg::takes_half_chroma(encoding))
}

/// Schedules the encoder for when the frame is filled.
pub fn encode<'a>(frame: Frame, kind: OutputKind, context: Context<'a>, slot: &'a Slot, schedule: &mut Schedule<'a>) {
    if let OutputKind::File(encoding @ Encoding { format: Format::Jpeg, .. }) = kind {
        return jpeg::encode(frame, encoding, context, slot, schedule);
    }
    let awaited = frame.clone();
    schedule.add(
        move || awaited.has_rows(&awaited.rows()),
        move |_| {
            slot.get_or_init(|| encode_whole(&frame, kind, &context));
            Ok(())
        },
    );
}

fn encode_whole(frame: &Frame, kind: OutputKind, context: &Context) -> Result<Vec<u8>> {
    match kind {
        OutputKind::Placeholder => placeholder::data_uri(context.srgb_pixels(frame)).map(String::into_bytes),
        OutputKind::Samples => Ok(context.srgb_pixels(frame).into_opaque().into_color().samples),
        OutputKind::File(encoding) => match encoding.format {
            Format::Png => png::encode(frame, &encoding, context),
            Format::Gif => gif::encode(frame, context),
            Format::WebP => webp::encode(frame, &encoding, context),
            Format::Avif => avif::encode(frame, &encoding, context),
            Format::Jpeg => unreachable!("JPEG is encoded in strips"),
        },
    }
}

/// The codec behind each format, with its version where it reports one.
pub fn versions() -> Vec<(&'static str, String)> {
    vec![
        ("JPEG", "libjpeg-turbo (mozjpeg)".into()),
        ("PNG", "png".into()),
        ("GIF", "gif".into()),
        ("WebP", webp::version()),
        ("AVIF", avif::version()),
    ]
}
