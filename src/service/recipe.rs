//! Everything that decides a response's bytes, apart from the source.

use super::device::Request;
use super::framing::{Framing, Length};
use super::parameters::Parameters;
use super::response::Refusal;
use crate::geometry::{Region, Size};
use crate::imaging::{Encoding, Format, Output, Rendition, Source};

/// imgix's defaults, without and with `auto=compress`.
const QUALITY: u8 = 75;
const COMPRESSED_QUALITY: u8 = 45;

/// imgix does not publish its scale. On this one, 20 softens a picture and 100 leaves only its colours.
const BLUR_PER_SIGMA: f64 = 5.0;

/// Past this, AVIF takes longer to make than a visitor will wait.
const MAX_AUTOMATIC_AVIF_PIXELS: u64 = 8_000_000;

#[derive(Debug)]
pub struct Recipe {
    framing: Framing,
    quality: u8,
    blur: f64,
    format: Option<Format>,
    progressive: bool,
    compress: bool,
    /// With `auto=format`, the modern formats that the browser shows, best first.
    accepted: Option<Vec<Format>>,
}

impl Recipe {
    /// Comes with the names of the request headers that went into it.
    pub fn new(parameters: &Parameters, request: &Request) -> (Self, Vec<&'static str>) {
        let &Parameters { mut framing, format, progressive, blur, auto_compress: compress, .. } = parameters;
        let mut quality = parameters.quality.unwrap_or(if compress { COMPRESSED_QUALITY } else { QUALITY });
        let mut vary = Vec::new();
        let accepted = parameters.auto_format.then(|| {
            vary.push("Accept");
            [Format::Avif, Format::WebP].into_iter().filter(|format| request.accepts(format.mime_type())).collect()
        });
        if parameters.adapts {
            let width = Some(Length::Pixels(request.wanted_width(&mut vary)));
            framing = Framing { width, density: 1.0, may_enlarge: false, ..framing };
            vary.push("Save-Data");
            if request.saves_data() {
                quality -= quality / 3;
            }
        }
        (Self { framing, quality, blur, format, progressive, compress, accepted }, vary)
    }

    pub fn make(&self, source: &mut Source, threads: usize) -> Result<Vec<u8>, Refusal> {
        let whole = source.upright_view();
        let resize = self.framing.of(whole.size)?;
        // Only a first frame can be rendered, so an animation that is merely to be scaled goes out as it is.
        let is_only_scaled = resize.region == Region::whole(whole.size) && self.blur == 0.0;
        if source.header().animated && is_only_scaled && self.format.is_none_or(|it| it == source.header().format) {
            return Ok(source.bytes().to_vec());
        }
        let format = self.choose_format(source, resize.size, threads)?;
        let encoding = Encoding {
            sibling: matches!(format, Format::Avif | Format::WebP),
            progressive: self.progressive,
            ..Encoding::new(format, self.quality)
        };
        let rendition = Rendition::new(whole.resized(resize), Output::File(encoding));
        Ok(source.render_one(Rendition { blur: (self.blur / BLUR_PER_SIGMA) as f32, ..rendition }, threads)?)
    }

    fn choose_format(&self, source: &mut Source, size: Size, threads: usize) -> Result<Format, Refusal> {
        let is_quick = |format: &Format| *format != Format::Avif || size.area() <= MAX_AUTOMATIC_AVIF_PIXELS;
        if let Some(format) = self.accepted.iter().flatten().copied().find(is_quick).or(self.format) {
            return Ok(format);
        }
        let own = source.header().format;
        let gives_way = match own {
            Format::Avif | Format::WebP => self.accepted.is_some(),
            Format::Png | Format::Gif => self.compress,
            Format::Jpeg => false,
        };
        if !gives_way {
            return Ok(own);
        }
        // The source keeps its pixels, so this look costs no second decode.
        Ok(if source.render(&[], threads)?.transparent { Format::Png } else { Format::Jpeg })
    }
}
