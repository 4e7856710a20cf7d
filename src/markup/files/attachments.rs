//! The attachments that a page has been told about, and which of them an image shows.

use std::cell::OnceCell;
use std::collections::HashMap;

use super::attachment::Attachment;
use crate::markup::html::Address;

#[derive(Default)]
pub struct Attachments {
    attachments: HashMap<u64, Attachment>,
    /// Most pages name every image's ID and never need this.
    ids_by_name: OnceCell<HashMap<String, Vec<u64>>>,
}

impl Attachments {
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
