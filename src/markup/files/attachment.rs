//! The files of one attachment, and where they are served from.

use std::sync::LazyLock;

use regex::Regex;

use super::file::{File, edit};
use super::format::Format;
use super::metadata::{Copies, Metadata};
use crate::geometry::Size;
use crate::markup::html::{Address, address};
use crate::url::Origin;

pub struct Attachment {
    pub(crate) id: u64,
    /// Relative to the uploads folder; empty, or ending in a slash.
    pub(crate) folder: String,
    /// The folder's addresses: the site's own, then a CDN's or an offloader's. An image that is served from anywhere
    /// else may not have the other files beside it.
    pub(crate) homes: Vec<String>,
    /// The extra sizes, the sub-sizes, then the attached file.
    pub(crate) files: Vec<File>,
    /// The original, when the attached file is a scaled or rotated version. Its own size is not recorded.
    pub(crate) original: Option<File>,
    pub(crate) placeholder: Option<String>,
    pub(crate) animated: bool,
    pub(crate) origin: Option<Origin>,
}

impl Attachment {
    /// `None` for metadata that does not describe an image.
    pub fn new(id: u64, metadata: &Metadata<'_>) -> Option<Self> {
        let (folder, name) = address::split_name(metadata.file.0?);
        // Before WordPress 2.7 the path was absolute.
        let folder = folder.split_once("wp-content/uploads/").map_or(folder, |(_, relative)| relative);
        let size = Size::new(metadata.width.0.as_ref()?.0, metadata.height.0.as_ref()?.0);

        // An edit made while the plugin was off leaves the top-level keys describing the earlier picture.
        let copies = metadata.copies.entries();
        let current = copies.is_empty() || copies.iter().any(|(_, copy)| copy.file == name);
        let none = Copies::default();

        let sub_sizes = metadata.sizes.entries().iter().map(|(_, stored)| stored);
        let extra_sizes = metadata.extra_sizes.0.iter().flatten().filter_map(|stored| stored.0.as_ref());
        let files = (extra_sizes.filter(|stored| edit(stored.file) == edit(name)))
            .map(|stored| File::of_size(stored, true))
            .chain(sub_sizes.map(|stored| File::of_size(stored, false)))
            .chain([File::new(name, size, if current { &metadata.copies } else { &none })]);

        let base = address::normalize(metadata.base_url.trim_end_matches('/'));
        let mut homes = vec![[&base, "/", folder].concat()];
        homes.extend(metadata.url.0.map(|url| Address::parse(url).folder.into_owned()));

        Some(Self {
            id,
            folder: folder.to_owned(),
            homes,
            files: files.collect(),
            original: metadata.original_image.0.filter(|_| edit(name).is_none()).map(|it| File::new(it, size, &none)),
            placeholder: metadata.placeholder.0.filter(|uri| current && is_data_uri(uri)).map(str::to_owned),
            animated: current && metadata.animated.0 == Some(true),
            origin: metadata.url_origin.clone(),
        })
    }

    pub(crate) fn full(&self) -> &File {
        self.files.last().expect("the attached file is always there")
    }

    /// The formats to offer, where the site wants these. Only WebP is made of an animation, and it stands in for any.
    pub(crate) fn formats<'a>(&self, wanted: &'a [Format]) -> &'a [Format] {
        if self.animated && !wanted.is_empty() { &[Format::Webp] } else { wanted }
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.files.iter().chain(&self.original).flat_map(File::names)
    }

    /// The file that an address names, in any of its formats and in whatever folder.
    pub(crate) fn file(&self, address: &Address<'_>) -> Option<&File> {
        self.files.iter().chain(&self.original).find(|file| file.names().any(|name| address.names(name)))
    }

    pub(crate) fn is_home(&self, address: &Address<'_>) -> bool {
        self.homes.iter().any(|home| address.is_in(home))
    }

    /// Whether the address could be a mirror of our folder on any host. Each site of a network has a `2024/05/`.
    pub(crate) fn has_folder_of(&self, address: &Address<'_>) -> bool {
        let before = address.folder.strip_suffix(&self.folder);
        let is_of_our_site = || network_site(&address.folder) == network_site(&self.homes[0]);
        before.is_some_and(|before| before.ends_with('/') && is_of_our_site()) || self.is_home(address)
    }
}

/// The N of `/sites/N/`.
fn network_site(folder: &str) -> Option<u32> {
    folder.rsplit_once("/sites/")?.1.split('/').next()?.parse().ok()
}

/// It goes into a style as it is, so it must not be able to end the `url()`.
fn is_data_uri(uri: &str) -> bool {
    static URI: LazyLock<Regex> =
        LazyLock::new(|| Regex::new("^data:image/[a-z]+;base64,[A-Za-z0-9+/=]+$").expect("a valid pattern"));
    URI.is_match(uri)
}
