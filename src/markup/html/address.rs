//! An image's URL, taken apart far enough to recognise a file and to name its neighbours.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b'@');

pub struct Address<'a> {
    written_folder: &'a str,
    written_name: &'a str,
    /// Decoded, without a scheme, and ending in a slash unless empty.
    pub folder: Cow<'a, str>,
    pub name: Cow<'a, str>,
    /// A query may resize the picture or sign this one path, so it says nothing about other files.
    pub has_query: bool,
}

impl<'a> Address<'a> {
    pub fn parse(url: &'a str) -> Self {
        let url = url.trim_ascii();
        let url = url.split_once('#').map_or(url, |(before, _)| before);
        let (path, query) = url.split_once('?').unwrap_or((url, ""));
        let (written_folder, written_name) = split_name(path);
        Self {
            written_folder,
            written_name,
            folder: normalize(written_folder),
            name: decode(written_name),
            has_query: !query.is_empty(),
        }
    }

    /// Decoded, without the host and the query.
    pub fn path(&self) -> String {
        [without_host(&self.folder), &self.name].concat()
    }

    /// Core prints file names without encoding them, so both spellings occur.
    pub fn names(&self, file: &str) -> bool {
        self.name == file || self.written_name == file
    }

    /// `folder` is [normalized](normalize). An address without a host is taken to be on the folder's.
    pub fn is_in(&self, folder: &str) -> bool {
        self.folder == folder || self.folder == without_host(folder)
    }

    /// Another file in the same folder, on the host and scheme in use, fit for a `srcset`.
    pub fn neighbour(&self, file: &str) -> String {
        let mut url = String::with_capacity(self.written_folder.len() + file.len());
        if self.written_folder.contains(' ') {
            url.push_str(&self.written_folder.replace(' ', "%20"));
        } else {
            url.push_str(self.written_folder);
        }
        url.extend(utf8_percent_encode(file, ESCAPED));
        url
    }
}

/// The folder keeps its final slash.
pub fn split_name(path: &str) -> (&str, &str) {
    path.split_at(path.rfind('/').map_or(0, |slash| slash + 1))
}

/// Drops what two spellings of one address may differ in: the scheme and percent-encoding.
pub fn normalize(url: &str) -> Cow<'_, str> {
    decode(url.strip_prefix("https:").or_else(|| url.strip_prefix("http:")).unwrap_or(url))
}

pub fn without_host(normalized: &str) -> &str {
    match normalized.strip_prefix("//") {
        Some(rest) => rest.find('/').map_or("", |slash| &rest[slash..]),
        None => normalized,
    }
}

fn decode(text: &str) -> Cow<'_, str> {
    if text.contains('%') { percent_decode_str(text).decode_utf8_lossy() } else { text.into() }
}
