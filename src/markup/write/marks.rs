//! The attributes that we leave on a tag, for the plugin's scripts and stylesheet and for our own later passes.

use crate::markup::html::{Change, Kind, Outline};

/// Lets the plugin's inline script, `php/assets/fallback.js`, put an image back as core wrote it.
pub const FALLBACK: &str = "data-ferrotype";
/// On what waits for a loader. Unlike the loader's class, it stays, so that our stylesheet can rely on it.
pub const LAZY: &str = "data-ferrotype-lazy";
/// On what is finished, so that the pass over the whole page does not apply other settings to it.
pub const DONE: &str = "data-ferrotype-done";

/// The value of [`FALLBACK`]. A number says that so many candidates at the start of `srcset` stand for core's,
/// and that the rest are ours.
///
/// Where there were none, a script could change the picture by setting `src`, which a `srcset` or a `source` now
/// overrules. The mark is then the name in `src`, which tells when that has happened.
pub fn fallback(src: &str, core_candidates: usize) -> String {
    if core_candidates > 0 {
        return core_candidates.to_string();
    }
    let path = src.split(['?', '#']).next().unwrap_or(src);
    path.rsplit('/').next().unwrap_or(path).to_owned()
}

/// Puts [`DONE`] on every image and embed.
pub fn mark_done(html: &[u8]) -> Vec<u8> {
    let outline = Outline::parse(html).unwrap_or_default();
    let mut marked = Vec::with_capacity(html.len());
    let mut copied = 0;
    for (index, node) in outline.nodes.iter().enumerate() {
        let tag = outline.tag(html, index);
        if matches!(node.kind, Kind::Image | Kind::Embed) && !tag.has(DONE) {
            marked.extend(&html[copied..node.span.start]);
            tag.write(&[(DONE, Change::Set(String::new()))], &mut marked);
            copied = node.span.end;
        }
    }
    marked.extend(&html[copied..]);
    marked
}
