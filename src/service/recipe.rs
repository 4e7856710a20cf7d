//! Everything that decides a response's bytes, apart from the input.

use super::device::Request;
use super::framing::{Fit, Framing, Length};
use super::parameters::Parameters;
use super::refusal::Refusal;
use crate::geometry::{Orientation, Region, Size};
use crate::imaging::{Canvas, Encoding, Format, Input, Margin, Output, OutputKind, find_subject_in};

/// imgix's defaults, without and with `auto=compress`.
const QUALITY: u8 = 75;
const COMPRESSED_QUALITY: u8 = 45;

/// imgix does not publish its scale. On this one, 20 softens a picture and 100 leaves only its colours.
const BLUR_PER_SIGMA: f64 = 5.0;

/// Past this, AVIF takes longer to make than a visitor will wait.
const MAX_AUTOMATIC_AVIF_PIXELS: u64 = 8_000_000;

/// Its `Debug` text goes into each cache entry's name, so renaming a field or a type in it empties the cache.
#[derive(Debug)]
pub struct Recipe {
    orientation: Option<Orientation>,
    flip: Orientation,
    framing: Framing,
    margin: Margin,
    backdrop: Option<[u8; 4]>,
    quality: u8,
    blur: f64,
    format: Option<Format>,
    progressive: bool,
    indexed: bool,
    compress: bool,
    /// With `auto=format`, the modern formats that the browser shows, best first.
    accepted: Option<Vec<Format>>,
}

impl Recipe {
    /// Comes with the names of the request headers that went into it.
    pub fn new(parameters: &Parameters, request: &Request) -> (Self, Vec<&'static str>) {
        let &Parameters { mut framing, format, progressive, indexed, blur, auto_compress: compress, .. } = parameters;
        let &Parameters { orientation, flip, backdrop, .. } = parameters;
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
        let margin = match framing.fit {
            Fit::Clamp => Margin::Edge,
            _ => parameters.fill_color.or(backdrop).map_or(Margin::Blank, Margin::Color),
        };
        let recipe = Self {
            orientation,
            flip,
            framing,
            margin,
            backdrop,
            quality,
            blur,
            format,
            progressive,
            indexed,
            compress,
            accepted,
        };
        (recipe, vary)
    }

    pub fn make(&self, input: &mut Input, threads: usize) -> Result<Vec<u8>, Refusal> {
        let own = input.header().orientation;
        let turn = self.orientation.unwrap_or(own).then(self.flip);
        let whole = if turn == own { input.upright_view() } else { input.view().turned(turn) };
        let subject = self.framing.needs_subject().then(|| find_subject_in(input, whole, threads)).transpose()?;
        let (resize, size) = self.framing.of(whole.size, subject)?;
        let has_canvas = size != resize.size || self.backdrop.is_some();
        let canvas = has_canvas.then_some(Canvas { size, margin: self.margin, backdrop: self.backdrop });
        // Only a first frame can be rendered, so an animation that is merely to be scaled goes out as it is.
        let is_whole = resize.region == Region::whole(whole.size) && size == resize.size;
        let is_only_scaled = is_whole && turn == own && self.blur == 0.0 && self.framing.fit != Fit::Scale;
        if input.header().animated && is_only_scaled && self.format.is_none_or(|it| it == input.header().format) {
            return Ok(input.bytes().to_vec());
        }
        let format = self.choose_format(input, size, threads)?;
        let encoding = Encoding {
            is_copy: matches!(format, Format::Avif | Format::WebP),
            progressive: self.progressive,
            indexed: self.indexed,
            ..Encoding::new(format, self.quality)
        };
        let output = Output::new(whole.resized(resize), OutputKind::File(encoding));
        Ok(input.render_one(Output { blur: (self.blur / BLUR_PER_SIGMA) as f32, canvas, ..output }, threads)?)
    }

    fn choose_format(&self, input: &mut Input, size: Size, threads: usize) -> Result<Format, Refusal> {
        let is_quick = |format: &Format| *format != Format::Avif || size.area() <= MAX_AUTOMATIC_AVIF_PIXELS;
        // Only JPEG keeps a gain map.
        let is_hdr = input.header().gain_map && input.header().format == Format::Jpeg;
        if let Some(format) = self.accepted.iter().flatten().copied().find(|it| !is_hdr && is_quick(it)).or(self.format)
        {
            return Ok(format);
        }
        let own = input.header().format;
        let gives_way = match own {
            Format::Avif | Format::WebP => self.accepted.is_some(),
            Format::Png | Format::Gif => self.compress,
            Format::Jpeg => false,
        };
        if !gives_way {
            return Ok(own);
        }
        // The input keeps its pixels, so this look costs no second decode.
        Ok(if input.render(&[], threads)?.transparent { Format::Png } else { Format::Jpeg })
    }
}
