//! Writes a file's sizes beside it and describes them in WordPress's shape, without WordPress.

use std::ffi::OsString;
use std::io::Write;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::format::Format;
use super::input::Input;
use super::metadata::ImageMeta;
use super::output::{Encoding, Output, OutputKind, optional_quality};
use crate::error::{Error, Result};
use crate::geometry::{Region, Size, Subsize, View};

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct AttachmentOptions {
    /// The input's by default.
    pub format: Option<Format>,
    #[serde(deserialize_with = "optional_quality")]
    pub quality: Option<u8>,
    pub progressive: bool,
    pub keep_metadata: bool,
}

#[derive(Debug, Serialize)]
pub struct AttachmentMetadata {
    #[serde(flatten)]
    pub size: Size,
    pub file: String,
    pub filesize: usize,
    pub sizes: IndexMap<String, SubSize>,
    pub image_meta: ImageMeta,
    /// None where it would show through.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub placeholder: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub animated: bool,
}

#[derive(Debug, Clone, Serialize)]
pub struct SubSize {
    pub file: String,
    #[serde(flatten)]
    pub size: Size,
    #[serde(rename = "mime-type")]
    pub format: Format,
    pub filesize: usize,
}

/// `input` is the content of `path`. Nothing is written unless every size could be made.
pub fn generate_attachment_metadata(
    path: &Path,
    input: &mut Input,
    subsizes: &[(String, Subsize)],
    options: &AttachmentOptions,
    threads: usize,
) -> Result<AttachmentMetadata> {
    let format = options.format.unwrap_or(input.header().format);
    let encoding = Encoding::new(format, options.quality.unwrap_or(format.default_quality()));
    let kind = OutputKind::File(Encoding {
        progressive: options.progressive,
        keep_metadata: options.keep_metadata,
        ..encoding
    });
    let whole = input.upright_view();
    let named: Vec<_> =
        subsizes.iter().filter_map(|(name, subsize)| Some((name, whole.resized(subsize.of(whole.size)?)))).collect();
    let mut views: Vec<View> = Vec::new();
    for (_, view) in &named {
        if !views.contains(view) {
            views.push(*view);
        }
    }

    let files = views.iter().map(|&view| Output::new(view, kind));
    let rendered =
        input.render(&files.chain([Output::new(whole, OutputKind::Placeholder)]).collect::<Vec<_>>(), threads)?;
    let mut files = rendered.results.into_iter().collect::<Result<Vec<_>>>()?;
    let placeholder = files.pop().filter(|_| !rendered.transparent).and_then(|uri| String::from_utf8(uri).ok());

    let mut written = Vec::new();
    for (index, (view, bytes)) in views.iter().zip(&files).enumerate() {
        let size_is_taken = views[..index].iter().any(|earlier| earlier.size == view.size);
        let target = subsize_path(path, view, size_is_taken, format);
        write_whole(&target, bytes)
            .map_err(|error| Error::File(format!("{}: cannot write the file: {error}", target.display())))?;
        written.push(SubSize { file: file_name(&target), size: view.size, format, filesize: bytes.len() });
    }
    let written_for =
        |view: &View| views.iter().zip(&written).find(|(made, _)| *made == view).map(|(_, sub_size)| sub_size.clone());
    Ok(AttachmentMetadata {
        size: whole.size,
        file: file_name(path),
        filesize: input.bytes().len(),
        sizes: named.iter().filter_map(|(name, view)| Some((name.to_string(), written_for(view)?))).collect(),
        image_meta: ImageMeta::read(&input.header().metadata),
        placeholder,
        animated: input.header().animated,
    })
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// Core's name, with two additions that keep different pictures in different files:
/// the offset of a second crop of the same size, and the input's extension when the format has another.
fn subsize_path(input: &Path, view: &View, size_is_taken: bool, format: Format) -> PathBuf {
    let ending = match input.extension().unwrap_or_default().to_string_lossy().to_lowercase() {
        own if format.extensions().contains(&&*own) => format!(".{own}"),
        own if own.is_empty() => format!(".{}", format.extensions()[0]),
        own => format!("-{own}.{}", format.extensions()[0]),
    };
    let Region { x, y, .. } = view.region;
    let offset = if size_is_taken { format!("-at{x:.0}-{y:.0}") } else { String::new() };
    let mut name = OsString::from(input.file_stem().unwrap_or_default());
    name.push(format!("{offset}-{}{ending}", view.size));
    input.with_file_name(name)
}

/// Under a temporary name first, so that the target is never seen half written.
fn write_whole(target: &Path, bytes: &[u8]) -> std::io::Result<()> {
    let directory = target.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut file = tempfile::Builder::new().prefix(".ferrotype-").tempfile_in(directory)?;
    file.write_all(bytes)?;
    let mode = directory.metadata()?.permissions().mode() & 0o666;
    file.as_file().set_permissions(std::fs::Permissions::from_mode(mode))?;
    file.persist(target)?;
    Ok(())
}
