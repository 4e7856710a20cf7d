//! An attachment in a theme's layout.
//!
//! Each slot of the layout becomes a `Frame`, which knows the files that it needs. The `Stock` finds those files or
//! the nearest to them. The resulting [`Figure`] is plain data, which is rendered as HTML or CSS or sent as it is.

mod css;
mod dense;
mod frame;
mod html;
mod request;
mod stock;
mod variant;

use serde::{Deserialize, Serialize};

pub use html::Html;
pub use request::{Grouping, RegisteredSize, Request};
pub use stock::{Missing, MissingSize};
pub use variant::Variant;

use self::frame::Frame;
use self::stock::Stock;
use crate::error::Result;
use crate::markup::files::Attachment;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Figure {
    pub id: u64,
    pub placeholder: Option<String>,
    /// Some variant shows only a part of the picture.
    pub cropped: bool,
    /// In the order that a browser tries them. The last has no condition.
    pub variants: Vec<Variant>,
}

impl Figure {
    /// `url` is the attached file's address.
    pub fn describe(attachment: &Attachment, url: &str, request: &Request) -> Result<(Self, Missing)> {
        let frames = Frame::all(attachment, request)?;
        let mut stock = Stock::new(attachment, url, request);
        let groups = frames.chunk_by(|frame, next| request.grouping == Grouping::Shape && frame.merges_with(next));
        let figure = Self {
            id: attachment.id,
            placeholder: attachment.placeholder.clone().filter(|_| request.placeholder),
            cropped: frames.iter().any(|frame| frame.crop.is_some()),
            variants: groups.map(|frames| Variant::of(frames, &mut stock, request)).collect(),
        };
        Ok((figure, stock.missing))
    }
}
