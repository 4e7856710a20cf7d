//! Offers an animation's moving copies.
//!
//! Only its original moves: the sizes are stills, and have no copies. So a candidate is only ever swapped for its own
//! copy, and what moved still moves, and what stood still stays still.

use super::describe::Occurrence;
use super::description::ResponsiveImage;
use super::fit::{Fitter, MissingCopies};
use crate::markup::files::{File, Format};
use crate::markup::html::{Candidate, Descriptor, Srcset};
use crate::markup::room::{Need, sizes};
use crate::markup::write::options::Fittings;

impl<'a> Occurrence<'a> {
    /// Adds narrower copies to the one that `image` offers in the place of `file`, where its box is known.
    pub(super) fn fit_animation(&self, image: &mut ResponsiveImage<'a>, file: &File, missing: &mut MissingCopies) {
        let is_free = image.srcset.is_empty() && image.sizes.is_none() && image.size.is_some();
        // Two boxes that share the one file would each fetch a copy of their own.
        let is_wanted = self.options.fittings.widths && !self.is_repeated && !self.surroundings.swapped_by_script;
        // The file's width and not the attribute's, which may understate a box that the whole file has filled so far.
        let width = file.size.width;
        let need =
            Need::of(self.flow, width, file.size).filter(|_| is_free && is_wanted && self.options.sizes.is_none());
        let (Some(need), [source]) = (need, &mut image.sources[..]) else { return };

        let whole = |url| Srcset(vec![Candidate { url, descriptor: Descriptor::Width(width) }]);
        let mut copies = whole(source.srcset.0[0].url.clone());
        let fittings = Fittings { widths: true, dense: false };
        let fitter = Fitter { attachment: self.attachment, need, auto: false, fittings };
        fitter.fit(&whole(image.src.clone()), Format::Webp, &mut copies, missing);
        if copies.0.len() > 1 {
            // Without `auto`, which would hold the box at its attributes if the fallback script took the `srcset` away.
            (source.srcset, source.sizes) = (copies, Some(sizes::write(Some(need), width, false).into()));
        }
    }
}
