//! Finds the attachment that an image shows.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::sync::LazyLock;

use regex::Regex;

use super::address::{self, Address};
use super::attachment::Attachment;

#[derive(Default)]
pub struct Library {
    attachments: HashMap<u64, Attachment>,
    /// Most pages name every image's ID and never need this.
    ids_by_name: OnceCell<HashMap<String, Vec<u64>>>,
}

impl Library {
    pub fn add(&mut self, attachments: Vec<Attachment>) {
        self.attachments.extend(attachments.into_iter().map(|attachment| (attachment.id, attachment)));
        self.ids_by_name.take();
    }

    pub fn get(&self, id: u64) -> Option<&Attachment> {
        self.attachments.get(&id)
    }

    /// An import can leave `claimed_id` naming another picture, so the address has the last word.
    pub fn find(&self, src: &Address<'_>, claimed_id: Option<u64>) -> Option<u64> {
        let claimed = claimed_id.and_then(|id| self.get(id));
        if claimed.is_some_and(|attachment| attachment.has_folder_of(src) && attachment.file(src).is_some()) {
            return claimed_id;
        }
        let namesakes = self.ids_by_name().get(src.name.as_ref())?;
        namesakes.iter().copied().filter(|id| self.attachments[id].is_home(src)).min()
    }

    fn ids_by_name(&self) -> &HashMap<String, Vec<u64>> {
        self.ids_by_name.get_or_init(|| {
            let mut ids = HashMap::<_, Vec<_>>::new();
            for attachment in self.attachments.values() {
                attachment.names().for_each(|name| ids.entry(name.to_owned()).or_default().push(attachment.id));
            }
            ids
        })
    }
}

/// The values of `_wp_attached_file` that an attachment with a file at `src` could have.
pub fn possible_attached_files(src: &Address<'_>, base_url: &str, any_host: bool) -> Vec<String> {
    static NAME: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"^(.+?)(?:(?:-at[0-9]+-[0-9]+)?-[0-9]+x[0-9]+)?\.([A-Za-z]+)$").expect("a valid pattern")
    });

    let (Some(folder), Some(name)) = (upload_folder(src, base_url, any_host), NAME.captures(&src.name)) else {
        return Vec::new();
    };
    let (stem, extension) = (&name[1], &name[2]);
    let uploads = ["", "-scaled", "-rotated"].map(|suffix| format!("{folder}{stem}{suffix}.{extension}"));
    uploads.into_iter().chain([format!("{folder}{}", src.name)]).collect()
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
