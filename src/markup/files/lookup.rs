//! Guesses from an image's address what to look for in the media library, when its tag names no attachment.

use std::sync::LazyLock;

use regex::Regex;

use crate::markup::html::{Address, address};

/// The values of `_wp_attached_file` that an attachment with a file at `src` could have.
///
/// For `2024/05/sea-300x200.jpg` they are that, `sea.jpg`, `sea-scaled.jpg` and `sea-rotated.jpg` in the same folder.
pub fn possible_attached_files(src: &Address<'_>, base_url: &str, any_host: bool) -> Vec<String> {
    static NAME: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"^(.+?)(?:(?:-at[0-9]+-[0-9]+)?-[0-9]+x[0-9]+)?\.([A-Za-z]+)$").expect("a valid pattern")
    });

    let (Some(folder), Some(name)) = (upload_folder(src, base_url, any_host), NAME.captures(&src.name)) else {
        return Vec::new();
    };
    let (stem, extension) = (&name[1], &name[2]);
    let full_sizes = ["", "-scaled", "-rotated"].map(|suffix| format!("{folder}{stem}{suffix}.{extension}"));
    full_sizes.into_iter().chain([format!("{folder}{}", src.name)]).collect()
}

fn upload_folder<'a>(src: &'a Address<'_>, base_url: &str, any_host: bool) -> Option<&'a str> {
    static MONTH: LazyLock<Regex> = LazyLock::new(|| Regex::new("/([0-9]{4}/[0-9]{2}/)").expect("a valid pattern"));

    let base = format!("{}/", address::normalize(base_url.trim_end_matches('/')));
    let base_path = address::without_host(&base);
    let local = src.folder.strip_prefix(&base).or_else(|| src.folder.strip_prefix(base_path));
    if local.is_some() || !any_host {
        return local;
    }
    let month = MONTH.captures(&src.folder).and_then(|found| found.get(1));
    month.map(|month| month.as_str()).or_else(|| Some(src.folder.split_once(base_path)?.1))
}
