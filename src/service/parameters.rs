//! The imgix parameters that the service understands.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use percent_encoding::percent_decode_str;

use super::framing::{Fit, Framing, MAX_SIDE};
use super::values::{Parsed, color, length, number, orientation, ratio, rect, word};
use crate::geometry::Orientation;
use crate::imaging::Format;

/// Without these a picture shows the same things at the same size. Any other that we lack is refused, since nobody
/// would notice that a watermark or a pixelated face had gone missing.
const WITHOUT_EFFECT: [&str; 16] = [
    "ch",
    "chromasub",
    "colorquant",
    "cs",
    "dpi",
    "faceindex",
    "facepad",
    "fill",
    "ixid",
    "ixlib",
    "lossless",
    "nr",
    "nrs",
    "sharp",
    "usm",
    "usmrad",
];

const FITS: [(&str, Fit); 9] = [
    ("clamp", Fit::Clamp),
    ("clip", Fit::Clip),
    ("crop", Fit::Crop),
    ("facearea", Fit::Crop),
    ("fill", Fit::Fill),
    ("fillmax", Fit::FillMax),
    ("max", Fit::Max),
    ("min", Fit::Min),
    ("scale", Fit::Scale),
];

/// Every browser that shows one of JPEG's successors shows JPEG too.
const FORMATS: [(&str, Format); 12] = [
    ("jpg", Format::Jpeg),
    ("jpeg", Format::Jpeg),
    ("pjpg", Format::Jpeg),
    ("jp2", Format::Jpeg),
    ("jxl", Format::Jpeg),
    ("jxr", Format::Jpeg),
    ("png", Format::Png),
    ("png8", Format::Png),
    ("png32", Format::Png),
    ("gif", Format::Gif),
    ("webp", Format::WebP),
    ("avif", Format::Avif),
];

const FLIPS: [(&str, Orientation); 4] = [
    ("h", Orientation::flip(true, false)),
    ("v", Orientation::flip(false, true)),
    ("hv", Orientation::flip(true, true)),
    ("vh", Orientation::flip(true, true)),
];

#[derive(Default)]
pub struct Parameters {
    /// Takes the place of the file's own.
    pub orientation: Option<Orientation>,
    pub flip: Orientation,
    pub framing: Framing,
    /// `w=auto`.
    pub adapts: bool,
    pub quality: Option<u8>,
    pub format: Option<Format>,
    pub progressive: bool,
    pub indexed: bool,
    pub blur: f64,
    pub fill_color: Option<[u8; 4]>,
    pub backdrop: Option<[u8; 4]>,
    pub auto_format: bool,
    pub auto_compress: bool,
    /// The URL changes with the picture, so its answer never does.
    pub is_versioned: bool,
}

impl Parameters {
    /// On failure, a message that starts with the parameter's name.
    pub fn parse(query: &str) -> Result<Self, String> {
        let mut parameters = Self::default();
        // URL builders write a null as a name with no value.
        for (name, value) in query.split('&').filter_map(|pair| pair.split_once('=')).filter(|it| !it.1.is_empty()) {
            let encoded = name.strip_suffix("64").zip(URL_SAFE_NO_PAD.decode(value).ok());
            let (plain_name, bytes) = encoded.unwrap_or_else(|| (name, percent_decode_str(value).collect()));
            let outcome = parameters.set(plain_name, &String::from_utf8_lossy(&bytes));
            let outcome = outcome.ok_or_else(|| format!("{name}: not supported"))?;
            outcome.map_err(|wanted| format!("{name}: expected {wanted}, got \"{value}\""))?;
        }
        Ok(parameters)
    }

    /// `None` for an unknown name.
    fn set(&mut self, name: &str, text: &str) -> Option<Parsed<()>> {
        let framing = &mut self.framing;
        let bound = || number(text, 1.0..=MAX_SIDE);
        Some(match name {
            "w" | "width" if text == "auto" => {
                self.adapts = true;
                Ok(())
            }
            "w" | "width" => length(text).map(|it| framing.width = it),
            "h" | "height" => length(text).map(|it| framing.height = it),
            "min-w" => bound().map(|it| framing.least[0] = it),
            "min-h" => bound().map(|it| framing.least[1] = it),
            "max-w" => bound().map(|it| framing.greatest[0] = it),
            "max-h" => bound().map(|it| framing.greatest[1] = it),
            "ar" => ratio(text).map(|it| framing.ratio = Some(it)),
            "dpr" => number(text, 0.01..=5.0).map(|it| framing.density = it),
            "fit" | "f" => word(text, &FITS).map(|it| {
                framing.fit = it;
                framing.aim.seeks_subject |= text == "facearea";
            }),
            "crop" => text.split(',').try_for_each(|item| framing.aim.add(item.trim())),
            "fp-x" => number(text, 0.0..=1.0).map(|it| framing.aim.focus[0] = it),
            "fp-y" => number(text, 0.0..=1.0).map(|it| framing.aim.focus[1] = it),
            "fp-z" => number(text, 0.0..=100.0).map(|it| framing.aim.zoom = it.max(1.0)),
            "rect" => rect(text).map(|it| framing.rect = Some(it)),
            "orient" | "or" => orientation(text).map(|it| self.orientation = Some(it).filter(|_| text != "0")),
            "flip" => word(text, &FLIPS).map(|it| self.flip = it),
            "q" => number(text, 0.0..=100.0).map(|it| self.quality = Some((it as u8).max(1))),
            "fm" => word(text, &FORMATS)
                .map(|it| (self.format, self.progressive, self.indexed) = (Some(it), text == "pjpg", text == "png8")),
            "blur" => number(text, 0.0..=2000.0).map(|it| self.blur = it),
            "fill-color" => color(text).map(|it| self.fill_color = Some(it)),
            "bg" => color(text).map(|it| self.backdrop = Some(it)),
            "auto" => text.split(',').try_for_each(|item| self.automate(item.trim())),
            "v" => {
                self.is_versioned = true;
                Ok(())
            }
            _ if WITHOUT_EFFECT.contains(&name) => Ok(()),
            _ => return None,
        })
    }

    fn automate(&mut self, what: &str) -> Parsed<()> {
        match what {
            "format" => self.auto_format = true,
            "compress" => self.auto_compress = true,
            "enhance" | "redeye" | "true" => {}
            _ => return Err("format, compress, enhance or redeye".into()),
        }
        Ok(())
    }
}
