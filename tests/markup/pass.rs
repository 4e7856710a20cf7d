//! One pass of the rewriter, as the first line of a case describes it: options in JSON.
//! The option `"wordpress": true` says that core has been over the HTML, as in the plugin's pages.

use ferrotype::markup::{Attachment, CorePass, Options, Page};
use serde_json::{Map, Value};

#[derive(Clone, Default)]
pub struct Pass {
    pub options: Options,
    pub core: Option<CorePass>,
}

impl Pass {
    pub fn read(line: &[u8]) -> serde_json::Result<Self> {
        let mut options: Map<String, Value> = serde_json::from_slice(line)?;
        let core = CorePass { eager_slots: Some(3), max_srcset_width: 2048, auto_sizes: true, in_layout: true };
        Ok(Self { core: options.remove("wordpress").map(|_| core), options: serde_json::from_value(options.into())? })
    }

    pub fn run(&self, html: &[u8], attachments: Vec<Attachment>) -> Vec<u8> {
        let mut page = Page::parse(html, self.options.clone());
        page.add(attachments);
        page.rewrite(self.core)
    }
}
