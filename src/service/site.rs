//! What the plugin has left on disk about a site, so that no request needs WordPress.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::refusal::Refusal;

#[derive(Deserialize)]
pub struct Site {
    pub key: String,
    pub uploads: PathBuf,
}

impl Site {
    /// The file is a line of PHP that exits, then JSON. Being read as data, it cannot linger in OPcache.
    pub fn load(storage: &Path, id: u64) -> Result<Self, Refusal> {
        let text = std::fs::read_to_string(storage.join(format!(".ht.site-{id}.php"))).map_err(|_| Refusal::Off)?;
        let site = text.split_once('\n').and_then(|(_, json)| serde_json::from_str::<Self>(json).ok());
        site.filter(|site| !site.key.is_empty()).ok_or_else(|| Refusal::Fault(format!("site {id} is misconfigured")))
    }
}
