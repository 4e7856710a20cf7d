//! EXIF, IPTC and XMP: what an input says about itself, and how much of that its outputs repeat.

mod exif;
mod image_meta;
mod iptc;
mod text;
mod xmp;

use self::exif::Exif;
pub use self::image_meta::ImageMeta;
use crate::geometry::Orientation;

/// The blocks as they are stored, without their containers' prefixes.
#[derive(Debug, Clone, Default)]
pub struct Metadata {
    /// A TIFF structure.
    pub exif: Option<Vec<u8>>,
    pub xmp: Option<Vec<u8>>,
    /// Photoshop's resources, which hold the IPTC records.
    pub photoshop: Option<Vec<u8>>,
}

impl Metadata {
    /// Some programs put JPEG's prefix into the other containers too.
    pub fn bare_exif(block: &[u8]) -> Vec<u8> {
        block.strip_prefix(b"Exif\0\0").unwrap_or(block).to_vec()
    }

    /// Adds credits that a container keeps in a form of its own.
    pub fn or_credits(self, artist: Option<&str>, copyright: Option<&str>) -> Self {
        let exif = self.exif.or_else(|| exif::write(artist, copyright, Orientation::UPRIGHT, None));
        Self { exif, ..self }
    }

    pub fn maker_note(&self) -> Option<Vec<u8>> {
        self.parsed_exif().maker_note()
    }

    /// For a block that has been cut down to the credits, and so has lost its own.
    pub fn or_maker_note(self, note: &[u8]) -> Self {
        let own = self.parsed_exif();
        if own.maker_note().is_some() {
            return self;
        }
        let (artist, copyright) = (own.artist(), own.text(::exif::Tag::Copyright));
        Self { exif: exif::write(artist.as_deref(), copyright.as_deref(), self.orientation(), Some(note)), ..self }
    }

    pub fn orientation(&self) -> Orientation {
        Orientation::from_exif(self.parsed_exif().number(::exif::Tag::Orientation).unwrap_or(1))
    }

    /// Who made the picture and who owns it. Location, camera and editing history stay behind.
    pub fn credits(&self, orientation: Orientation) -> Self {
        let (exif, records) = (self.parsed_exif(), self.iptc_records());
        // Only JPEG has a place for IPTC, so EXIF repeats it.
        let artist = exif.artist().or_else(|| records.text(iptc::BYLINE));
        let copyright = exif.text(::exif::Tag::Copyright).or_else(|| records.text(iptc::COPYRIGHT));
        Self {
            exif: exif::write(artist.as_deref(), copyright.as_deref(), orientation, None),
            xmp: self.xmp.as_deref().and_then(xmp::credits),
            photoshop: records.write(&[iptc::BYLINE, iptc::CREDIT, iptc::COPYRIGHT]),
        }
    }

    /// All but what is no longer true of an output.
    pub fn everything(&self, orientation: Orientation) -> Self {
        let mut copy = Self { xmp: self.xmp.as_deref().map(xmp::without_stale), ..self.clone() };
        if let Some(exif) = copy.exif.as_mut().filter(|_| orientation == Orientation::UPRIGHT) {
            let _ = image::metadata::Orientation::remove_from_exif_chunk(exif);
        }
        if !copy.parsed_exif().is_readable() || copy.orientation() != orientation {
            copy.exif = self.credits(orientation).exif;
        }
        copy
    }

    fn parsed_exif(&self) -> Exif {
        Exif::read(self.exif.as_deref())
    }

    fn iptc_records(&self) -> iptc::Records<'_> {
        iptc::Records::read(self.photoshop.as_deref().unwrap_or_default())
    }
}
