//! Addresses at a service that resizes by URL. What `UrlBuilder` does needs no wrapping, and is offered as it is.

use crate::markup::{Attachment, Metadata};
pub use crate::url::{DENSITY_QUALITIES, Parameters, SrcsetOptions, UrlBuilder, WidthRange, candidates};

/// The attached file with any parameters. `None` if it is no image, or no service is set up for it.
pub fn origin_url(metadata: &Metadata<'_>, parameters: Parameters) -> Option<String> {
    Attachment::new(0, metadata)?.origin_url(parameters)
}
