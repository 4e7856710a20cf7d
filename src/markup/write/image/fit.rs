//! Offers the copies that are fitted to an image's box, and notes those that are yet to be made.
//!
//! The commonest screens each get a file of just their width, where the next one up is much heavier. And a candidate
//! that no screen at 1× would choose, however wide, gives way to a copy for dense screens.

use std::collections::BTreeSet;

use crate::markup::files::{Attachment, Fitting, Format, candidates};
use crate::markup::html::{Candidate, Descriptor, Srcset};
use crate::markup::room::Need;
use crate::markup::write::options::Fittings;

/// A width is worth a file of its own when that has at most this share of the pixels of the one chosen otherwise.
const WORTHWHILE_SHARE: f32 = 0.9;

/// By attachment, the size of a base file and the key of a copy that it lacks: `1024x683 image/avif;w=1024;dense`.
pub type MissingCopies = BTreeSet<(u64, String)>;

/// An image whose `sizes` is ours.
#[derive(Clone, Copy)]
pub struct Fitter<'a> {
    pub attachment: &'a Attachment,
    pub need: Need,
    pub auto: bool,
    pub fittings: Fittings,
}

/// A candidate that is there, or should be.
#[derive(Clone, Copy)]
struct Offer {
    described: u32,
    width: u32,
    /// Its place in the `srcset`, unless it is a new one.
    index: Option<usize>,
    /// One of the commonest screens takes it.
    is_chosen: bool,
}

impl Fitter<'_> {
    /// `copies` is `base` in `format`. The candidates that it has keep their places, which the fallback script counts.
    pub fn fit(&self, base: &Srcset<'_>, format: Format, copies: &mut Srcset<'_>, missing: &mut MissingCopies) {
        let Some(listed) = candidates::listed(base, self.attachment) else { return };
        let covers = || listed.iter().filter(|it| !it.file.is_extra);
        let offers = listed.iter().enumerate().map(|(index, it)| Offer {
            described: it.described,
            width: it.file.size.width,
            index: Some(index),
            is_chosen: false,
        });
        let core_widths: Vec<_> = covers().map(|it| it.described).collect();
        let widest = self.need.widest();
        // Whether a narrower candidate serves every screen at 1×: once all are made, and as things are.
        let (mut will_be_covered, mut is_covered) = (false, false);
        for offer in self.with_common_screens(offers.collect(), &core_widths) {
            let is_dense = self.fittings.dense && will_be_covered && Fitting::may_be_dense(offer.width, widest);
            let mut is_there = offer.index.is_some();
            if offer.is_chosen
                && (is_dense || !is_there)
                && let Some(cover) = covers().filter(|it| it.described >= offer.width).min_by_key(|it| it.described)
            {
                let fitting = Fitting { format, width: offer.width, is_dense };
                match cover.file.fitted_copy(fitting) {
                    None => _ = missing.insert((self.attachment.id, fitting.describe_missing(cover.file.size))),
                    Some(_) if is_dense && !is_covered => {}
                    Some(name) => {
                        let url = cover.address.neighbour(name).into();
                        match offer.index {
                            Some(index) => copies.0[index].url = url,
                            None => copies.0.push(Candidate { url, descriptor: Descriptor::Width(offer.described) }),
                        }
                        is_there = true;
                    }
                }
            }
            will_be_covered |= offer.described as f32 >= widest;
            is_covered |= is_there && offer.described as f32 >= widest;
        }
    }

    /// Adds what those screens lack, and marks what they choose. The narrowest comes first.
    fn with_common_screens(&self, mut offers: Vec<Offer>, core_widths: &[u32]) -> Vec<Offer> {
        offers.sort_unstable_by_key(|offer| offer.described);
        for (asked, width) in self.need.on_common_screens(self.auto) {
            let place = offers.partition_point(|offer| offer.described < asked).min(offers.len() - 1);
            let chosen = &mut offers[place];
            let is_worthwhile = (width as f32 / chosen.width as f32).powi(2) <= WORTHWHILE_SHARE;
            let described = self.need.describe_width(width, core_widths, self.auto);
            match described.filter(|it| self.fittings.widths && is_worthwhile && (asked..chosen.described).contains(it))
            {
                Some(described) => offers.insert(place, Offer { described, width, index: None, is_chosen: true }),
                None => chosen.is_chosen = true,
            }
        }
        offers
    }
}
