//! One file of an attachment, with its copies.

use std::sync::LazyLock;

use regex::Regex;

use super::fitting::{CopyKey, Fitting};
use super::format::Format;
use super::metadata::{Copies, SubSize};
use crate::geometry::Size;

pub struct File {
    pub name: String,
    pub size: Size,
    /// How an extra size is cropped. Empty for the whole picture, and for core's files.
    pub crop: String,
    /// An extra size: a width or crop of ours, which WordPress does not list.
    pub is_extra: bool,
    /// Their names, by format.
    copies: [Option<String>; Format::ALL.len()],
    fitted_copies: Vec<(Fitting, String)>,
}

impl File {
    pub(super) fn new(name: &str, size: Size, stored: &Copies<'_>) -> Self {
        let copy = |format| {
            let (_, copy) = stored.entries().iter().find(|(key, _)| *key == CopyKey::Ordinary(format))?;
            (!copy.file.is_empty()).then(|| copy.file.to_owned())
        };
        let fitted = stored.entries().iter().filter_map(|(key, copy)| match *key {
            CopyKey::Fitted(fitting) if !copy.file.is_empty() => Some((fitting, copy.file.to_owned())),
            _ => None,
        });
        let (copies, fitted_copies) = (Format::ALL.map(copy), fitted.collect());
        Self { name: name.to_owned(), size, crop: String::new(), is_extra: false, copies, fitted_copies }
    }

    pub(super) fn of_size(stored: &SubSize<'_>, is_extra: bool) -> Self {
        let file = Self::new(stored.file, Size::new(stored.width.0, stored.height.0), &stored.copies);
        Self { crop: stored.crop.0.unwrap_or_default().to_owned(), is_extra, ..file }
    }

    pub fn copy(&self, format: Format) -> Option<&str> {
        self.copies[format as usize].as_deref()
    }

    pub fn fitted_copy(&self, wanted: Fitting) -> Option<&str> {
        self.fitted_copies.iter().find(|(fitting, _)| *fitting == wanted).map(|(_, name)| name.as_str())
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        std::iter::once(&self.name).chain(self.copies.iter().flatten()).map(String::as_str)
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

/// The suffix, such as `-e1700000000000`, that core's image editor gives to every file of one edit.
pub(super) fn edit(name: &str) -> Option<&str> {
    static SUFFIX: LazyLock<Regex> = LazyLock::new(|| Regex::new("-e[0-9]{13}").expect("a valid pattern"));
    SUFFIX.find(name).map(|suffix| suffix.as_str())
}
