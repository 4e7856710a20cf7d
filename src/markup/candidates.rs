//! Chooses which of an attachment's files a browser may pick from.

use std::collections::BTreeMap;

use super::address::Address;
use super::attachment::{Attachment, File};
use super::options::Format;
use super::srcset::{Candidate, Descriptor, Srcset};

/// The files that show what `shown` does, narrowest first. Empty when there is no choice to make.
pub fn by_width(attachment: &Attachment, shown: &File, src: &Address<'_>, max_width: u32) -> Srcset<'static> {
    let limit = if max_width == 0 { u32::MAX } else { max_width.max(shown.size.width) };
    let mut files: BTreeMap<u32, &File> = (attachment.files.iter())
        .filter(|file| file.size.width <= limit && file.is_same_shape(shown) && file.is_same_edit(shown))
        .filter(|file| file.crop == shown.crop)
        .map(|file| (file.size.width, file))
        .collect();
    if attachment.files.iter().any(|file| file.name == shown.name) {
        files.insert(shown.size.width, shown);
    }
    if files.len() < 2 || max_width == 1 {
        return Srcset::default();
    }
    let candidate = |(width, file): (u32, &File)| Candidate {
        url: src.neighbour(&file.name).into(),
        descriptor: Descriptor::Width(width),
    };
    Srcset(files.into_iter().map(candidate).collect())
}

/// What `src` and `srcset` offer together, in another format.
///
/// A browser that takes a `source` never goes back to the `img`, so one missing file rules the format out.
pub fn in_format(attachment: &Attachment, src: &str, srcset: &Srcset<'_>, format: Format) -> Option<Srcset<'static>> {
    let src_is_candidate = !srcset.has_widths() && srcset.0.iter().all(|it| it.descriptor != Descriptor::PLAIN);
    let offered = (src_is_candidate.then_some((src, Descriptor::PLAIN)).into_iter())
        .chain(srcset.0.iter().map(|candidate| (candidate.url.as_ref(), candidate.descriptor)));

    let mut is_new = false;
    let converted = offered.map(|(url, descriptor)| {
        let address = Address::parse(url);
        let file = attachment.files.iter().find(|file| address.names(&file.name))?;
        // Another width than the file's means that a service resizes it on the way.
        let is_resized = matches!(descriptor, Descriptor::Width(width) if width != file.size.width);
        if is_resized || address.has_query || !attachment.is_home(&address) {
            return None;
        }
        let sibling = file.sibling(format)?;
        is_new |= sibling != file.name;
        Some(Candidate { url: address.neighbour(sibling).into(), descriptor })
    });
    converted.collect::<Option<_>>().filter(|_| is_new).map(Srcset)
}
