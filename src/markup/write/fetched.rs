//! The files that a page fetches as they are: preloads, videos' posters, and inline backgrounds that we leave alone.
//! An image that names one of them shares its download. Given a copy, the browser would fetch both.

use rustc_hash::FxHashSet;

use super::background;
use crate::markup::html::{Address, Kind, Srcset, Tag};

#[derive(Default)]
pub struct FetchedFiles(FxHashSet<String>);

impl FetchedFiles {
    pub fn note(&mut self, tag: Tag<'_>, kind: Kind, is_left_alone: bool) {
        match kind {
            Kind::Preload => self.0.extend(paths(tag, "href", "imagesrcset")),
            Kind::Embed => self.0.extend(tag.text("poster").map(|url| Address::parse(&url).path())),
            Kind::Background if is_left_alone => {
                self.0.extend(background::address(tag).map(|url| Address::parse(&url).path()));
            }
            _ => {}
        }
    }

    pub fn are_named_by(&self, image: Tag<'_>) -> bool {
        !self.0.is_empty() && paths(image, "src", "srcset").iter().any(|path| self.0.contains(path))
    }
}

fn paths(tag: Tag<'_>, single: &str, set: &str) -> Vec<String> {
    let set = tag.text(set).unwrap_or_default();
    let candidates = Srcset::parse(&set).unwrap_or_default().0.into_iter().map(|candidate| candidate.url);
    candidates.chain(tag.text(single)).map(|url| Address::parse(&url).path()).collect()
}
