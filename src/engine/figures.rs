//! The steps behind the theme functions. Between them the plugin queues files and asks core how to load the image.

use serde::Serialize;

use super::sizes::Sizes;
use crate::error::{Error, Result};
use crate::markup::figure::{Figure, Html, Missing, Request};
use crate::markup::{Attachment, Metadata};

#[derive(Serialize)]
pub struct Description {
    pub figure: Figure,
    pub missing: Missing,
}

/// `url` is the attached file's address.
pub fn describe(id: u64, metadata: &Metadata<'_>, url: &str, sizes: &Sizes, request: Request) -> Result<Description> {
    let attachment = Attachment::new(id, metadata)
        .ok_or_else(|| Error::Image(format!("attachment {id}: expected an image's metadata")))?;
    let (figure, missing) = Figure::describe(&attachment, url, &Request { registered: sizes.all(), ..request })?;
    Ok(Description { figure, missing })
}

pub fn html(figure: &Figure, html: &Html) -> Result<Vec<u8>> {
    figure.html(html)
}

pub fn css(figure: &Figure, selector: &str, with_ratio: bool) -> Result<String> {
    figure.css(selector, with_ratio)
}
