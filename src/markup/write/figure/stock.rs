//! The files that exist, and the nearest to one that does not.

use std::collections::BTreeSet;

use serde::Serialize;

use super::frame::{Choice, NeededFile, is_same_shape};
use super::request::Request;
use crate::geometry::layout::Position;
use crate::geometry::{Region, Size};
use crate::markup::files::{Attachment, File, Fitting, Format};
use crate::markup::html::Address;

/// The missing sizes and copies, for the plugin to queue.
#[derive(Debug, Default, Serialize)]
pub struct Missing {
    #[serde(rename = "renditions")]
    pub extra_sizes: Vec<MissingSize>,
    /// Registered sizes that are made on demand.
    pub sizes: Vec<String>,
    /// Dense copies, each as the size of its base file and its key.
    pub copies: BTreeSet<String>,
}

#[derive(Debug, PartialEq, Eq, Serialize)]
pub struct MissingSize {
    pub width: u32,
    pub height: u32,
    pub crop: String,
}

/// A file that a browser can be given.
pub struct Offer<'a> {
    /// `None` when a service makes it.
    file: Option<&'a File>,
    pub url: String,
    /// Of the part that shows, when the browser does the cropping.
    pub width: u32,
    pub copies: Vec<(Format, String)>,
    pub needs_cropping: bool,
}

impl Offer<'_> {
    /// A service that resizes by URL also picks the format.
    fn served(url: String, size: Size) -> Self {
        Self { file: None, url, width: size.width, copies: Vec::new(), needs_cropping: false }
    }
}

pub struct Stock<'a> {
    attachment: &'a Attachment,
    address: Address<'a>,
    /// Core keeps the attached file's query on its sub-sizes too.
    query: &'a str,
    request: &'a Request,
    pub missing: Missing,
}

impl<'a> Stock<'a> {
    pub fn new(attachment: &'a Attachment, url: &'a str, request: &'a Request) -> Self {
        let query = url.find('?').map_or("", |start| &url[start..]);
        Self { attachment, address: Address::parse(url), query, request, missing: Missing::default() }
    }

    /// In order of preference.
    pub fn formats(&self) -> &'a [Format] {
        self.attachment.formats(&self.request.formats)
    }

    /// The needed file itself. Failing that it is noted as missing, and the nearest file stands in.
    pub fn supply(&mut self, needed: &NeededFile<'a>, crop: Option<Position>) -> Offer<'a> {
        let full = self.attachment.full();
        if self.attachment.animated {
            // Every file but the original is a still.
            return self.offer(self.attachment.original.as_ref().unwrap_or(full));
        }
        if let Choice::File(file) = needed.choice {
            return self.offer(file);
        }
        let size = needed.size;
        if self.request.makes_files
            && let Some(url) = self.attachment.origin_extra_size(size, crop.map(|it| it.crop(self.request.focal_point)))
        {
            return Offer::served(url, size);
        }
        let covering = self.alike(size, crop).filter(|it| it.size.width >= size.width).min_by_key(|it| it.size.width);
        if covering.is_none_or(|file| file.size.width != size.width) {
            self.note_missing(needed, crop);
        }
        if let Some(file) = covering {
            return self.offer(file);
        }
        let shown_width = |file: &File| file.size.width.min(size.transposed().with_width(file.size.height).height);
        let whole = self.alike(full.size, None).filter(|file| shown_width(file) >= size.width);
        let file = whole.min_by_key(|file| file.size.width).unwrap_or(full);
        Offer { width: shown_width(file), needs_cropping: crop.is_some(), ..self.offer(file) }
    }

    /// The files of the whole picture that cost nothing more to offer.
    pub fn whole_between(&self, least: u32, greatest: u32) -> impl Iterator<Item = Offer<'a>> {
        let files = self.alike(self.attachment.full().size, None).filter(|_| !self.attachment.animated);
        files.filter(move |file| (least..greatest).contains(&file.size.width)).map(|file| self.offer(file))
    }

    /// Puts the file's dense copy in the place of its ordinary one if it `may_swap`, or notes that there is none.
    pub fn lighten(&mut self, offer: &mut Offer<'_>, may_swap: bool) {
        let (Some(file), Some(fitting)) = (offer.file, self.dense_fitting(offer.width)) else { return };
        let Some((_, url)) = offer.copies.iter_mut().find(|(format, _)| *format == fitting.format) else { return };
        match file.fitted_copy(fitting) {
            Some(name) if may_swap => *url = self.url(name),
            Some(_) => {}
            None => self.note_dense_copy(file.size),
        }
    }

    pub fn note_dense_copy(&mut self, base: Size) {
        let fitting = self.dense_fitting(base.width).filter(|_| self.request.makes_files);
        self.missing.copies.extend(fitting.map(|fitting| fitting.describe_missing(base)));
    }

    /// Only in the preferred format, which nearly every browser takes.
    fn dense_fitting(&self, width: u32) -> Option<Fitting> {
        let is_wanted = self.request.dense && !self.attachment.animated && self.attachment.origin.is_none();
        is_wanted.then_some(Fitting { format: *self.formats().first()?, width, is_dense: true })
    }

    /// The `object-position` that shows what a crop keeps, or that keeps the focal point of a whole picture in view.
    pub fn css_position(&self, size: Size, crop: Option<Position>) -> String {
        let full = self.attachment.full().size;
        let [x, y] = crop.map_or(self.request.focal_point.unwrap_or([0.5; 2]), |crop| {
            let (part, whole) = (crop.crop(self.request.focal_point).region(full, size), Region::whole(full));
            let share = |cut: f64, spare: f64| if spare > 2.0 { cut / spare } else { 0.5 };
            [share(part.x, whole.width - part.width), share(part.y, whole.height - part.height)]
        });
        format!("{:.0}% {:.0}%", x * 100.0, y * 100.0)
    }

    fn alike(&self, size: Size, crop: Option<Position>) -> impl Iterator<Item = &'a File> + use<'a> {
        let (full, crop) = (self.attachment.full(), crop_name(crop));
        let files = self.attachment.files.iter();
        files.filter(move |file| file.crop == crop && is_same_shape(file.size, size) && file.is_same_edit(full))
    }

    fn note_missing(&mut self, needed: &NeededFile<'_>, crop: Option<Position>) {
        let missing = MissingSize { width: needed.size.width, height: needed.size.height, crop: crop_name(crop) };
        match &needed.choice {
            _ if !self.request.makes_files => {}
            Choice::OnDemand(name) => self.missing.sizes.push(name.clone()),
            _ if self.missing.extra_sizes.contains(&missing) => {}
            _ => self.missing.extra_sizes.push(missing),
        }
    }

    fn offer(&self, file: &'a File) -> Offer<'a> {
        let url = self.url(&file.name);
        if let Some(url) = self.attachment.origin_file(&url) {
            return Offer::served(url, file.size);
        }
        let copies = self.formats().iter().filter_map(|&format| Some((format, self.url(file.copy(format)?))));
        Offer { file: Some(file), url, width: file.size.width, copies: copies.collect(), needs_cropping: false }
    }

    fn url(&self, name: &str) -> String {
        self.address.neighbour(name) + self.query
    }
}

fn crop_name(crop: Option<Position>) -> String {
    crop.map(|crop| crop.to_string()).unwrap_or_default()
}
