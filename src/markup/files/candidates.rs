//! Chooses which of an attachment's files a browser may pick from.

use std::collections::BTreeMap;

use super::attachment::Attachment;
use super::file::File;
use super::format::Format;
use crate::markup::html::{Address, Candidate, Descriptor, Srcset};

/// The files that show what `shown` does, narrowest first. Empty when there is no choice to make.
pub fn by_width(
    attachment: &Attachment,
    shown: &File,
    src: &Address<'_>,
    is_offered: impl Fn(&File) -> bool,
) -> Srcset<'static> {
    let mut files: BTreeMap<u32, &File> = (attachment.files.iter())
        .filter(|file| file.shows_same(shown) && is_offered(file))
        .map(|file| (file.size.width, file))
        .collect();
    let is_listed = attachment.files.iter().any(|file| file.name == shown.name);
    files.extend(is_listed.then_some((shown.size.width, shown)));
    if files.len() < 2 {
        return Srcset::default();
    }
    Srcset(files.into_iter().map(|(width, file)| candidate(src, file, width)).collect())
}

/// A candidate that is one of an attachment's files, served just as it is stored.
pub struct Listed<'a> {
    pub file: &'a File,
    pub address: Address<'a>,
    /// Its `w` descriptor, which only an extra size's may put below its width.
    pub described: u32,
}

/// The candidates of a `srcset` of widths. `None` if something has changed its addresses or its descriptors.
pub fn listed<'a>(srcset: &'a Srcset<'_>, attachment: &'a Attachment) -> Option<Vec<Listed<'a>>> {
    let listed = srcset.0.iter().map(|candidate| {
        let (Descriptor::Width(described), address) = (candidate.descriptor, Address::parse(&candidate.url)) else {
            return None;
        };
        let file = file_at(attachment, &address)?;
        (file.is_extra || described == file.size.width).then_some(Listed { file, address, described })
    });
    listed.collect()
}

/// Appends the extra sizes that lie between those of a `srcset`, unless something has changed its addresses.
///
/// `describe` gets a file's width and the listed ones, and gives the width to offer it as, if any.
pub fn add_extra_widths(
    srcset: &mut Srcset<'_>,
    attachment: &Attachment,
    describe: impl Fn(u32, &[u32]) -> Option<u32>,
) {
    if !attachment.files.iter().any(|file| file.is_extra) {
        return;
    }
    let listed = srcset.0.iter().map(|candidate| {
        let address = Address::parse(&candidate.url);
        let file = file_at(attachment, &address)?;
        (candidate.descriptor == Descriptor::Width(file.size.width)).then_some((file, address))
    });
    let Some(listed) = listed.collect::<Option<Vec<_>>>() else { return };
    let Some((widest, address)) = listed.iter().max_by_key(|(file, _)| file.size.width) else { return };
    let widths: Vec<_> = listed.iter().map(|(file, _)| file.size.width).collect();
    let extras: BTreeMap<u32, &File> = (attachment.files.iter())
        .filter(|file| file.is_extra && file.shows_same(widest))
        .filter(|file| file.size.width < widest.size.width && !widths.contains(&file.size.width))
        .filter_map(|file| Some((describe(file.size.width, &widths)?, file)))
        .collect();
    let extras: Vec<_> = extras.into_iter().map(|(width, file)| candidate(address, file, width)).collect();
    srcset.0.extend(extras);
}

fn candidate(neighbour: &Address<'_>, file: &File, width: u32) -> Candidate<'static> {
    Candidate { url: neighbour.neighbour(&file.name).into(), descriptor: Descriptor::Width(width) }
}

/// The file that is served from this address just as it is stored.
fn file_at<'a>(attachment: &'a Attachment, address: &Address<'_>) -> Option<&'a File> {
    let file = attachment.files.iter().find(|file| address.names(&file.name))?;
    (!address.has_query && attachment.is_home(address)).then_some(file)
}

/// What `src` and `srcset` offer together, in another format.
///
/// With `may_mix`, as in an `img`'s own `srcset`, a candidate without a copy keeps its base file. Otherwise it rules
/// the format out, since a `source` names one type.
pub fn in_format(
    attachment: &Attachment,
    (src, srcset): (&str, &Srcset<'_>),
    format: Format,
    may_mix: bool,
) -> Option<Srcset<'static>> {
    let src_is_candidate = !srcset.has_widths() && srcset.0.iter().all(|it| it.descriptor != Descriptor::PLAIN);
    // After the others, which the fallback script counts from the start.
    let offered = (srcset.0.iter().map(|candidate| (candidate.url.as_ref(), candidate.descriptor)))
        .chain(src_is_candidate.then_some((src, Descriptor::PLAIN)));

    let mut is_new = false;
    let converted = offered.map(|(url, descriptor)| {
        let copy = copy_of(attachment, url, descriptor, format);
        is_new |= copy.as_ref().is_some_and(|copy| copy != url);
        let url = copy.or_else(|| may_mix.then(|| url.to_owned()))?;
        Some(Candidate { url: url.into(), descriptor })
    });
    converted.collect::<Option<_>>().filter(|_| is_new).map(Srcset)
}

fn copy_of(attachment: &Attachment, url: &str, descriptor: Descriptor, format: Format) -> Option<String> {
    let address = Address::parse(url);
    let file = file_at(attachment, &address)?;
    // Another width than the file's means that a service resizes it on the way.
    let is_resized = !file.is_extra && matches!(descriptor, Descriptor::Width(width) if width != file.size.width);
    let copy = file.copy(format).filter(|_| !is_resized)?;
    Some(if copy == file.name { url.to_owned() } else { address.neighbour(copy) })
}
