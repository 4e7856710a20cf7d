//! The site as its own image service: from a signed URL to a response, through a cache on disk.

mod aim;
mod cache;
mod device;
mod framing;
mod locks;
mod parameters;
mod recipe;
mod refusal;
mod response;
mod site;
mod target;
mod values;

use std::fs::Metadata;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

pub use cache::forget;
pub use device::Request;
pub use response::Response;

use self::cache::Entry;
use self::locks::Locks;
use self::parameters::Parameters;
use self::recipe::Recipe;
use self::refusal::Refusal;
use self::response::Validity;
use self::site::Site;
use self::target::Target;
use crate::imaging::Input;
use crate::limits::Limits;

pub struct Service<'a> {
    /// Holds each site's configuration, the cache and the locks.
    pub storage: &'a Path,
    /// A hit needs none of these, so they are asked for only on a miss.
    pub resources: &'a dyn Fn() -> Resources,
    /// Whether the host lets this process open a path.
    pub may_open: fn(&Path) -> bool,
}

pub struct Resources {
    pub limits: Limits,
    pub threads: usize,
    pub max_encodes: usize,
    pub cache_bytes: u64,
}

impl Service<'_> {
    pub fn respond(&self, request: &Request) -> Response {
        self.answer(request).unwrap_or_else(Response::from)
    }

    fn answer(&self, request: &Request) -> Result<Response, Refusal> {
        if !matches!(request.method, b"GET" | b"HEAD") {
            return Err(Refusal::Method);
        }
        let target = Target::parse(request.target)?;
        let site = Site::load(self.storage, target.site)?;
        target.verify(&site.key)?;
        let file = site.uploads.join(target.file()?);
        let parameters = Parameters::parse(target.query).map_err(Refusal::Parameter)?;
        let (recipe, vary) = Recipe::new(&parameters, request);

        let status = file.metadata().ok().filter(Metadata::is_file).ok_or(Refusal::Missing)?;
        let entry = Entry::new(self.storage, &file, &fingerprint(&status, &recipe, &site.key));
        let validity = Validity { tag: entry.name(), vary, is_versioned: parameters.is_versioned };
        if request.has_tag(entry.name()) {
            return Ok(validity.not_modified());
        }
        if let Some(hit) = entry.open() {
            return validity.hit(hit, request.redirect);
        }

        let resources = (self.resources)();
        let real_file = self.confined(&file, &site.uploads)?;
        let locks = Locks::new(self.storage)?;
        let _sole_maker = locks.entry(entry.name())?;
        if let Some(made_meanwhile) = entry.open() {
            return validity.hit(made_meanwhile, request.redirect);
        }
        let _turn = locks.encoder(resources.max_encodes)?;
        let bytes = recipe.make(&mut Input::open(&real_file, resources.limits)?, resources.threads)?;
        // On a full disk the visitor still gets the picture.
        let problem = entry.store(&bytes, resources.cache_bytes).err().map(|error| format!("cannot cache: {error}"));
        Ok(Response { problem, ..validity.miss(bytes)? })
    }

    /// Follows links, which must not lead out. A hit can skip this: its fingerprint is of a file that has passed.
    fn confined(&self, file: &Path, uploads: &Path) -> Result<PathBuf, Refusal> {
        let (Ok(file), Ok(uploads)) = (file.canonicalize(), uploads.canonicalize()) else {
            return Err(Refusal::Missing);
        };
        if file.starts_with(uploads) && (self.may_open)(&file) { Ok(file) } else { Err(Refusal::Outside) }
    }
}

/// Why the service would refuse every URL that has this query.
pub fn objection(query: &str) -> Option<String> {
    Parameters::parse(query).err()
}

/// Changes with the file, even when a copy keeps its length and date. The key makes it impossible to guess.
fn fingerprint(file: &Metadata, recipe: &Recipe, key: &str) -> String {
    let identity = (file.ino(), file.len(), file.mtime(), file.mtime_nsec(), file.ctime(), file.ctime_nsec());
    crate::url::signature(key.as_bytes(), &format!("{} {identity:?} {recipe:?}", env!("CARGO_PKG_VERSION")))
}
