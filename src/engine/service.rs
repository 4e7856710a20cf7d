//! The image service. `storage` is the folder that holds each site's configuration, the cache and the locks.

use std::path::Path;

use super::settings::Settings;
use crate::service::{self, Service};
pub use crate::service::{Request, Response};
use crate::url::Parameters;

/// `may_open` is asked about the image that the request names, since the caller cannot know that path beforehand.
pub fn answer(storage: &Path, request: &Request<'_>, may_open: fn(&Path) -> bool, settings: &Settings) -> Response {
    Service { storage, resources: &|| settings.resources(), may_open }.respond(request)
}

/// Removes from the cache all that was made from `file`.
pub fn forget(storage: &Path, file: &Path) {
    service::forget(storage, file);
}

/// Why the service would refuse every URL that is built with this query.
pub fn objection(query: &str) -> Option<String> {
    service::objection(&Parameters::parse(query).query())
}
