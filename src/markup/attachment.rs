//! The files of one picture, and where they are served from.

use std::sync::LazyLock;

use regex::Regex;

use super::address::{self, Address};
use super::metadata::{Metadata, MimeType, Sources, SubSize};
use super::options::Format;
use crate::geometry::Size;
use crate::url::Origin;

pub struct Attachment {
    pub(super) id: u64,
    /// Relative to the uploads folder; empty, or ending in a slash.
    pub(super) folder: String,
    /// The folder's addresses. Only there can we count on finding the other files.
    pub(super) homes: Vec<String>,
    /// The extra renditions, the sub-sizes, then the attached file.
    pub(super) files: Vec<File>,
    /// The upload, when the attached file is a scaled or rotated copy. Its own size is not recorded.
    pub(super) original: Option<File>,
    pub(super) placeholder: Option<String>,
    pub(super) animated: bool,
    pub(super) origin: Option<Origin>,
}

pub struct File {
    pub name: String,
    pub size: Size,
    /// How an extra rendition is cropped. Empty for the whole picture, and for core's files.
    pub crop: String,
    /// One of our own widths or crops, which core knows nothing of.
    pub is_extra: bool,
    avif: Option<String>,
    webp: Option<String>,
}

impl Attachment {
    /// `None` for metadata that does not describe an image.
    pub fn new(id: u64, metadata: &Metadata<'_>) -> Option<Self> {
        let (folder, name) = address::split_name(metadata.file.0?);
        // Before WordPress 2.7 the path was absolute.
        let folder = folder.split_once("wp-content/uploads/").map_or(folder, |(_, relative)| relative);
        let size = Size::new(metadata.width.0.as_ref()?.0, metadata.height.0.as_ref()?.0);

        // An edit made while the plugin was off leaves the top-level keys describing the earlier picture.
        let sources = metadata.sources.entries();
        let current = sources.is_empty() || sources.iter().any(|(_, sibling)| sibling.file == name);
        let none = Sources::default();

        let sub_sizes = metadata.sizes.entries().iter().map(|(_, entry)| entry);
        let renditions = metadata.ferrotype_renditions.0.iter().flatten().filter_map(|entry| entry.0.as_ref());
        let files = (renditions.filter(|entry| edit(entry.file) == edit(name)))
            .map(|entry| File { is_extra: true, ..File::of_entry(entry) })
            .chain(sub_sizes.map(File::of_entry))
            .chain([File::new(name, size, if current { &metadata.sources } else { &none })]);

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

    pub(super) fn full(&self) -> &File {
        self.files.last().expect("the attached file is always there")
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.files.iter().chain(&self.original).flat_map(File::names)
    }

    /// The file that an address names, in any of its formats and in whatever folder.
    pub(super) fn file(&self, address: &Address<'_>) -> Option<&File> {
        self.files.iter().chain(&self.original).find(|file| file.names().any(|name| address.names(name)))
    }

    pub(super) fn is_home(&self, address: &Address<'_>) -> bool {
        self.homes.iter().any(|home| address.is_in(home))
    }

    /// Whether the address could be a copy of our folder on any host. Another site of a network has the same months.
    pub(super) fn has_folder_of(&self, address: &Address<'_>) -> bool {
        let before = address.folder.strip_suffix(&self.folder);
        let is_of_our_site = || network_site(&address.folder) == network_site(&self.homes[0]);
        before.is_some_and(|before| before.ends_with('/') && is_of_our_site()) || self.is_home(address)
    }
}

impl File {
    fn new(name: &str, size: Size, sources: &Sources<'_>) -> Self {
        let sibling = |wanted: MimeType| {
            let (_, sibling) = sources.entries().iter().find(|(mime_type, _)| *mime_type == wanted)?;
            (!sibling.file.is_empty()).then(|| sibling.file.to_owned())
        };
        Self {
            name: name.to_owned(),
            size,
            crop: String::new(),
            is_extra: false,
            avif: sibling(MimeType::Avif),
            webp: sibling(MimeType::Webp),
        }
    }

    fn of_entry(entry: &SubSize<'_>) -> Self {
        let file = Self::new(entry.file, Size::new(entry.width.0, entry.height.0), &entry.sources);
        Self { crop: entry.crop.0.unwrap_or_default().to_owned(), ..file }
    }

    pub fn sibling(&self, format: Format) -> Option<&str> {
        match format {
            Format::Avif => self.avif.as_deref(),
            Format::Webp => self.webp.as_deref(),
        }
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        [Some(&self.name), self.avif.as_ref(), self.webp.as_ref()].into_iter().flatten().map(String::as_str)
    }

    /// Whether the two differ only in width.
    pub fn shows_same(&self, other: &File) -> bool {
        self.is_same_shape(other) && self.is_same_edit(other) && self.crop == other.crop
    }

    /// Sizes that an edit made impossible stay in the metadata, showing the earlier picture.
    pub fn is_same_edit(&self, other: &File) -> bool {
        edit(&self.name) == edit(&other.name)
    }

    /// Within a pixel, as core's `wp_image_matches_ratio` has it.
    pub fn is_same_shape(&self, other: &File) -> bool {
        let (small, large) = if self.size.width < other.size.width { (self, other) } else { (other, self) };
        large.size.with_width(small.size.width).height.abs_diff(small.size.height) <= 1
    }
}

/// The N of `/sites/N/`.
fn network_site(folder: &str) -> Option<u32> {
    folder.rsplit_once("/sites/")?.1.split('/').next()?.parse().ok()
}

fn edit(name: &str) -> Option<&str> {
    static SUFFIX: LazyLock<Regex> = LazyLock::new(|| Regex::new("-e[0-9]{13}").expect("a valid pattern"));
    SUFFIX.find(name).map(|suffix| suffix.as_str())
}

/// It goes into a style as it is, so it must not be able to end the `url()`.
fn is_data_uri(uri: &str) -> bool {
    static URI: LazyLock<Regex> =
        LazyLock::new(|| Regex::new("^data:image/[a-z]+;base64,[A-Za-z0-9+/=]+$").expect("a valid pattern"));
    URI.is_match(uri)
}
