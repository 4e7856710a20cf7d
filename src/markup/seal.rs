//! Marks rewritten HTML as finished, so that the pass over the whole page does not apply other settings to it.

use super::outline::{Kind, Outline};
use super::tag::Change;

pub const ATTRIBUTE: &str = "data-ferrotype-done";

pub fn seal(html: &[u8]) -> Vec<u8> {
    let outline = Outline::parse(html).unwrap_or_default();
    let mut sealed = Vec::with_capacity(html.len());
    let mut copied = 0;
    for (index, node) in outline.nodes.iter().enumerate() {
        let tag = outline.tag(html, index);
        if matches!(node.kind, Kind::Image | Kind::Embed) && !tag.has(ATTRIBUTE) {
            sealed.extend(&html[copied..node.span.start]);
            tag.write(&[(ATTRIBUTE, Change::Set(String::new()))], &mut sealed);
            copied = node.span.end;
        }
    }
    sealed.extend(&html[copied..]);
    sealed
}
