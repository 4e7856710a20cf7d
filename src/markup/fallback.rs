//! The mark by which the plugin's inline script, `php/assets/fallback.js`, puts an image back as core wrote it.

pub const ATTRIBUTE: &str = "data-ferrotype";

/// A number says that so many candidates at the start of `srcset` stand for core's, and that the rest are ours.
///
/// Where there were none, a script could change the picture by setting `src`, which a `srcset` or a `source` now
/// overrules. The mark is then the name in `src`, which tells when that has happened.
pub fn mark(src: &str, core_candidates: usize) -> String {
    if core_candidates > 0 {
        return core_candidates.to_string();
    }
    let path = src.split(['?', '#']).next().unwrap_or(src);
    path.rsplit('/').next().unwrap_or(path).to_owned()
}
