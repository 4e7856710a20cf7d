use exif::Tag;
use serde::Serialize;

use super::exif::XP_COMMENT;
use super::{Metadata, iptc, xmp};

/// A caption shorter than this doubles as the title.
const MAX_TITLE_BYTES: usize = 80;

/// Core's `image_meta`: the same keys, the same order of preference, and numbers as text.
#[derive(Debug, Serialize)]
pub struct ImageMeta {
    aperture: String,
    credit: String,
    camera: String,
    caption: String,
    created_timestamp: String,
    copyright: String,
    focal_length: String,
    iso: String,
    shutter_speed: String,
    title: String,
    orientation: String,
    keywords: Vec<String>,
    alt: String,
}

impl ImageMeta {
    pub(in crate::imaging) fn read(metadata: &Metadata) -> Self {
        let (exif, iptc) = (metadata.parsed_exif(), metadata.iptc_records());
        let first_of = |datasets: &[u8]| datasets.iter().find_map(|&dataset| iptc.text(dataset));
        let (description, comment) = (exif.text(Tag::ImageDescription), exif.text(Tag::UserComment));
        let short_captions = [iptc.text(iptc::CAPTION), description.clone()];
        let comment_alone = comment.clone().filter(|_| short_captions.iter().all(Option::is_none));
        let title = first_of(&[iptc::HEADLINE, iptc::OBJECT_NAME]).or(short_captions
            .into_iter()
            .chain([comment_alone])
            .flatten()
            .find(|text| text.len() < MAX_TITLE_BYTES));
        let exif_caption = match (description, comment) {
            (Some(description), Some(comment)) if description != comment && title.as_ref() != Some(&description) => {
                Some(format!("{description} {comment}"))
            }
            (description, comment) => comment.or(description).or_else(|| exif.text(XP_COMMENT)),
        };
        let iptc_moment =
            iptc.text(iptc::DATE_CREATED).zip(iptc.text(iptc::TIME_CREATED)).map(|(date, time)| date + &time);
        let created = iptc_moment.or_else(|| exif.text(Tag::DateTimeDigitized)).and_then(|moment| timestamp(&moment));
        Self {
            aperture: number(exif.fraction(Tag::FNumber).map(|aperture| (aperture * 100.0).round() / 100.0)),
            credit: first_of(&[iptc::CREDIT, iptc::BYLINE]).or_else(|| exif.artist()).unwrap_or_default(),
            camera: exif.text(Tag::Model).unwrap_or_default(),
            caption: iptc.text(iptc::CAPTION).or(exif_caption).unwrap_or_default(),
            created_timestamp: created.unwrap_or_default().to_string(),
            copyright: iptc.text(iptc::COPYRIGHT).or_else(|| exif.text(Tag::Copyright)).unwrap_or_default(),
            focal_length: number(exif.fraction(Tag::FocalLength)),
            iso: number(exif.number(Tag::PhotographicSensitivity).map(f64::from)),
            shutter_speed: number(exif.fraction(Tag::ExposureTime)),
            title: title.unwrap_or_default(),
            orientation: number(exif.number(Tag::Orientation).map(f64::from)),
            keywords: iptc.texts(iptc::KEYWORDS).collect(),
            alt: metadata.xmp.as_deref().and_then(xmp::alt_text).unwrap_or_default(),
        }
    }
}

/// To PHP's 14 significant digits.
fn number(value: Option<f64>) -> String {
    format!("{:.13e}", value.unwrap_or_default()).parse::<f64>().unwrap_or_default().to_string()
}

/// EXIF's `2020:01:31 12:00:00` or IPTC's `20200131120000+0100`. Without a zone, the time is taken as UTC.
fn timestamp(moment: &str) -> Option<i64> {
    let compact: String = moment.chars().filter(|c| !matches!(c, ':' | ' ')).collect();
    let zoned = if compact.contains(['+', '-']) { compact } else { compact + "+0000" };
    Some(jiff::Timestamp::strptime("%Y%m%d%H%M%S%z", zoned).ok()?.as_second())
}
