//! Writes a [`ResponsiveImage`] as HTML.

use std::fmt::Write;

use super::description::{Attributes, Fit, Placeholder, ResponsiveImage, Source};
use crate::markup::html::{Change, Srcset, Style, Tag, write_attribute};
use crate::markup::write::marks;

impl ResponsiveImage<'_> {
    /// Renders over `tag`, an `img` with the caller's own attributes. Those that need no change keep their bytes.
    pub fn render(&self, tag: Tag<'_>, html: &mut Vec<u8>) {
        self.write(tag, &self.changes(tag), html);
    }

    pub(crate) fn write(&self, tag: Tag<'_>, changes: &[(&str, Change)], html: &mut Vec<u8>) {
        if self.sources.is_empty() && self.wrapper.is_none() {
            return tag.write(changes, html);
        }
        html.extend(b"<picture");
        match &self.wrapper {
            Some(attributes) => write_attributes(attributes, html),
            // Without a box of its own, the wrapper leaves the image as the flex or grid item.
            None => html.extend(br#" style="display:contents""#),
        }
        html.push(b'>');
        self.sources.iter().for_each(|source| source.render(html));
        tag.write(changes, html);
        html.extend(b"</picture>");
    }

    pub(crate) fn changes(&self, tag: Tag<'_>) -> Vec<(&'static str, Change)> {
        let mut changes = Vec::new();
        let mut set = |name: &'static str, value: Option<&str>| match value {
            Some(value) if tag.text(name).as_deref() != Some(value) => changes.push((name, Change::Set(value.into()))),
            None if tag.has(name) => changes.push((name, Change::Remove)),
            _ => {}
        };
        set("src", Some(&self.src));
        if Srcset::parse(&tag.text("srcset").unwrap_or_default()).as_ref() != Some(&self.srcset) {
            set("srcset", (!self.srcset.is_empty()).then(|| self.srcset.to_string()).as_deref());
        }
        set("sizes", self.sizes.as_deref());

        if let Some(size) = self.size {
            for (name, side) in [("width", size.width), ("height", size.height)] {
                changes.extend((!tag.has(name)).then(|| (name, Change::Set(side.to_string()))));
            }
            // Core's stylesheet gives this class `height: auto`, weakly enough for any theme rule to win.
            if !tag.has("height") && tag.attachment_id().is_none() {
                changes.push(("class", Change::Prepend(format!("wp-image-{}", self.attachment_id), b' ')));
            }
        }
        if self.lazy && !tag.has("loading") {
            changes.push(("loading", Change::Set("lazy".into())));
        }
        changes.extend(self.fallback.clone().map(|mark| (marks::FALLBACK, Change::Set(mark))));
        let declarations = self.declarations(tag);
        if let Some(declarations) = declarations.strip_suffix(';') {
            changes.push(("style", Change::Prepend(declarations.into(), b';')));
        }
        changes
    }

    /// These go before the author's, which therefore win.
    fn declarations(&self, tag: Tag<'_>) -> String {
        let written = tag.text("style").unwrap_or_default();
        let style = Style(&written);
        let mut css = String::new();
        if let Some(size) = self.size {
            // A dimension that we add must not stretch a picture whose other side is set in its style.
            for (side, other) in [("width", "height"), ("height", "width")] {
                if !tag.has(side) && !style.has(side) && style.has(other) {
                    css.extend([side, ":auto;"]);
                }
            }
            if self.cropped && !style.has("object-fit") {
                let _ = write!(css, "aspect-ratio:{}/{};object-fit:cover;", size.width, size.height);
            }
        }
        if let Some(placeholder) = self.placeholder.filter(|_| !style.has_background()) {
            placeholder.write_declarations(&mut css);
        }
        css
    }
}

impl Source<'_> {
    fn render(&self, html: &mut Vec<u8>) {
        // Unless hidden, a `source` takes a cell of the grid or flex box around the wrapper.
        html.extend(b"<source hidden");
        let srcset = self.srcset.to_string();
        let (width, height) = self.size.map(|size| (size.width.to_string(), size.height.to_string())).unzip();
        let attributes = [
            ("media", self.media.as_deref()),
            ("type", self.format.map(|format| format.mime_type())),
            ("srcset", (!srcset.is_empty()).then_some(&srcset)),
            ("sizes", self.sizes.as_deref()),
            ("width", width.as_deref()),
            ("height", height.as_deref()),
        ];
        for (name, value) in attributes {
            if let Some(value) = value {
                html.push(b' ');
                write_attribute(name, value, html);
            }
        }
        write_attributes(&self.attributes, html);
        html.push(b'>');
    }
}

fn write_attributes(attributes: &Attributes, html: &mut Vec<u8>) {
    for (name, value) in attributes {
        html.push(b' ');
        write_attribute(name, value, html);
    }
}

impl Placeholder<'_> {
    /// The `background` shorthand would reset the colour that a theme shows in an image's padding.
    fn write_declarations(self, css: &mut String) {
        let (kind, rest) = self.data_uri.split_at(self.data_uri.find('/').unwrap_or_default());
        css.extend([
            "background-image:url(",
            kind,
            if self.is_disguised { "\\" } else { "" },
            rest,
            // KSES splits a style at the URI's `;`, and drops the second half only if it holds a `=` or a comment.
            if self.data_uri.ends_with('=') { ")" } else { ")/**/" },
            ";background-position:50%;background-repeat:no-repeat;background-origin:content-box;",
            match self.fit {
                Fit::Cover => "background-size:cover;background-clip:content-box;",
                Fit::Contain => "background-size:contain;",
            },
        ]);
    }
}
