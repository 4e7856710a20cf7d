//! The addresses of an attachment's files at the service that resizes the site's images, when there is one.

use std::sync::LazyLock;

use regex::Regex;

use super::attachment::Attachment;
use super::file::File;
use crate::geometry::{Crop, Region, Size, geometric_widths};
use crate::markup::html::{Address, Candidate, Descriptor, Srcset};
use crate::url::Parameters;

/// Twice imgix's, which halves the number of long URLs in a page and of images for the service to cache.
const WIDTH_TOLERANCE: f64 = 0.16;

impl Attachment {
    /// The attached file with any parameters. An offloader's address for it goes before the local one.
    pub fn origin_url(&self, parameters: Parameters) -> Option<String> {
        self.url_in(self.homes.last()?, self.full(), parameters)
    }

    /// What stands in for an extra size that would otherwise have to be made. Without `crop` it is the whole picture.
    pub fn origin_extra_size(&self, size: Size, crop: Option<Crop>) -> Option<String> {
        let mut parameters = Parameters::default().with("w", size.width);
        if let Some(crop) = crop {
            let Region { x, y, width, height } = crop.region(self.full().size, size);
            let rect = format!("{x},{y},{width},{height}");
            parameters = parameters.with("rect", rect).with("h", size.height).with("fit", "crop");
        }
        self.origin_url(parameters).filter(|_| !self.animated)
    }

    /// What stands in for the address of one of the attachment's files.
    pub fn origin_file(&self, url: &str) -> Option<String> {
        Served::find(self, url)?.url()
    }

    fn url_in(&self, home: &str, file: &File, parameters: Parameters) -> Option<String> {
        static CORE_FOLDER: LazyLock<Regex> =
            LazyLock::new(|| Regex::new("^([0-9]{4}/[0-9]{2}/)?$").expect("a valid pattern"));
        // Plugins give SVGs the metadata of a picture too.
        static RASTER: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(r"(?i)\.(jpe?g|jpe|png|gif|webp|avif)$").expect("a valid pattern"));

        let origin = self.origin.as_ref().filter(|_| RASTER.is_match(&file.name))?;
        if !origin.any_folder && !CORE_FOLDER.is_match(&self.folder) {
            return None;
        }
        origin.url(&[home, &file.name].concat(), parameters)
    }
}

/// Between the narrowest and the widest file, any width is now to be had. A `srcset` with densities, or
/// with a file that is not the attachment's, keeps its candidates.
pub fn serve_srcset(srcset: &mut Srcset<'_>, attachment: &Attachment) {
    let found: Vec<_> = srcset.0.iter().map(|candidate| Served::find(attachment, &candidate.url)).collect();
    let as_described = srcset.0.iter().zip(&found).map(|(candidate, served)| {
        served.filter(|served| candidate.descriptor == Descriptor::Width(served.file.size.width))
    });
    if let Some(steps) = as_described.collect::<Option<Vec<_>>>().and_then(|files| in_even_steps(&files)) {
        return *srcset = steps;
    }
    for (candidate, served) in srcset.0.iter_mut().zip(found) {
        if let Some(url) = served.and_then(|served| served.url()) {
            candidate.url = url.into();
        }
    }
}

fn in_even_steps(files: &[Served<'_>]) -> Option<Srcset<'static>> {
    let width_of = |served: &Served<'_>| served.file.size.width;
    let (narrowest, widest) = (files.iter().map(width_of).min()?, files.iter().map(width_of).max()?);
    let candidate = |width| {
        let covering = files.iter().filter(|served| width_of(served) >= width).min_by_key(|served| width_of(served))?;
        Some(Candidate { url: covering.url_at(width)?.into(), descriptor: Descriptor::Width(width) })
    };
    let widths = geometric_widths(narrowest, widest, WIDTH_TOLERANCE).ok()?;
    widths.into_iter().map(candidate).collect::<Option<_>>().map(Srcset)
}

/// One of an attachment's files, at one of its addresses.
#[derive(Clone, Copy)]
struct Served<'a> {
    attachment: &'a Attachment,
    home: &'a str,
    file: &'a File,
}

impl<'a> Served<'a> {
    /// Services flatten animations, and an address with a query has been through one already.
    fn find(attachment: &'a Attachment, url: &str) -> Option<Self> {
        attachment.origin.as_ref().filter(|_| !attachment.animated)?;
        let address = Some(Address::parse(url)).filter(|address| !address.has_query)?;
        let home = attachment.homes.iter().find(|home| address.is_in(home))?;
        Some(Self { attachment, home, file: attachment.file(&address)? })
    }

    fn url(&self) -> Option<String> {
        self.url_at(self.file.size.width)
    }

    /// Where a crop was taken from is not recorded, so a cropped file is its own input.
    fn url_at(&self, width: u32) -> Option<String> {
        let full = self.attachment.full();
        let input = if self.file.is_same_shape(full) && self.file.is_same_edit(full) { full } else { self.file };
        self.attachment.url_in(self.home, input, Parameters::default().with("w", width))
    }
}

#[cfg(test)]
mod tests {
    use serde::Deserialize;
    use serde_json::json;

    use super::*;
    use crate::markup::Metadata;

    #[test]
    fn an_extra_size_names_its_part_of_the_attached_file() {
        let origin = json!({ "routes": { "a.test": "b.test" }, "parameters": "", "key": "", "any_folder": true, "version": "7" });
        let metadata =
            json!({ "base_url": "//a.test", "file": "sea.jpg", "width": 900, "height": 600, "url_origin": origin });
        let attachment = Attachment::new(1, &Metadata::deserialize(&metadata).unwrap()).unwrap();

        let whole = attachment.origin_extra_size(Size::new(300, 200), None);
        let square = attachment.origin_extra_size(Size::new(100, 100), Some(Crop::Anchor { x: 1.0, y: 0.5 }));

        assert_eq!(whole.unwrap(), "https://b.test/sea.jpg?v=7&w=300");
        assert_eq!(square.unwrap(), "https://b.test/sea.jpg?fit=crop&h=100&rect=300%2C0%2C600%2C600&v=7&w=100");
    }
}
