//! The attachments that the cases refer to.

use ferrotype::markup::{Attachment, Metadata};
use serde::Deserialize;
use serde_json::{Map, Value};

pub fn attachments() -> Vec<Attachment> {
    let stored: Map<String, Value> = serde_json::from_str(include_str!("attachments.json")).unwrap();
    let attachment = |(id, metadata): (&String, &Value)| {
        Attachment::new(id.parse().unwrap(), &Metadata::deserialize(metadata).unwrap())
    };
    stored.iter().filter_map(attachment).collect()
}
