//! Parses HTML into its images, backgrounds and embeds, and their ancestors.
//!
//! lol_html only reads here. Its writer would respell the tags that it changes, and it would need
//! the attachments before we know which to ask for.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use lol_html::html_content::Element;
use lol_html::{HandlerResult, HtmlRewriter, MemorySettings, Settings, element};
use memchr::memmem;

use super::tag::{Attribute, Tag};

const PARSER_MEMORY: usize = 64 << 20;

/// The quotations that a social site's script turns into a post.
const SOCIAL_CLASSES: [&str; 6] =
    ["twitter-tweet", "instagram-media", "tiktok-embed", "bluesky-embed", "reddit-embed-bq", "text-post-media"];
/// Children that take no column of a gallery or a row of columns, and so are not counted.
const OUTSIDE_THE_ROW: [&str; 6] = ["figcaption", "link", "script", "style", "template", "noscript"];

/// Nodes are in document order, so a parent comes before its children.
#[derive(Default)]
pub struct Outline {
    pub nodes: Vec<Node>,
    attributes: Vec<Attribute>,
    open: Option<usize>,
}

pub struct Node {
    /// Of the start tag.
    pub span: Range<usize>,
    /// After an embed's end tag.
    pub end: Option<usize>,
    pub kind: Kind,
    pub parent: Option<usize>,
    /// Among its parent's children. Both count the elements that are laid out, whether or not the outline keeps them.
    pub ordinal: u32,
    pub children: u32,
    attributes: Range<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Kept only for what is inside it.
    Container,
    /// Kept even if it holds no image, since it decides its siblings' widths.
    Column,
    Image,
    Background,
    Embed,
    /// A post from a social site, before that site's script has run.
    Quotation,
    /// A `link` that fetches an image early.
    Preload,
}

impl Kind {
    fn of(tag: Tag<'_>) -> Self {
        let style = tag.raw("style").unwrap_or_default();
        if tag.is("img") {
            Self::Image
        } else if tag.is("link") {
            Self::Preload
        } else if tag.is("iframe") || tag.is("video") || (tag.is("script") && tag.has("src")) {
            Self::Embed
        } else if tag.is("blockquote") && SOCIAL_CLASSES.iter().any(|class| tag.has_class(class)) {
            Self::Quotation
        } else if !style.is_empty() && memmem::find(style, b"url(").is_some() {
            Self::Background
        } else if tag.has_class("wp-block-column") {
            Self::Column
        } else {
            Self::Container
        }
    }
}

impl Outline {
    /// `None` when the markup is ambiguous or absurdly nested.
    pub fn parse(html: &[u8]) -> Option<Self> {
        let outline = Rc::new(RefCell::new(Self::default()));
        let settings = Settings::new()
            .with_memory_settings(MemorySettings::new().with_max_allowed_memory_usage(PARSER_MEMORY))
            .append_element_content_handler(element!("*", |element| enter(&outline, html, element)));
        let mut parser = HtmlRewriter::new(settings, |_: &[u8]| {});
        parser.write(html).ok()?;
        parser.end().ok()?;
        Some(outline.take())
    }

    pub fn tag<'a>(&'a self, html: &'a [u8], node: usize) -> Tag<'a> {
        let node = &self.nodes[node];
        Tag { bytes: &html[node.span.clone()], attributes: &self.attributes[node.attributes.clone()] }
    }

    fn push(&mut self, html: &[u8], span: Range<usize>, element: &Element<'_, '_>) -> usize {
        let first = self.attributes.len();
        let within = |bytes: Range<usize>| Some(bytes.start.checked_sub(span.start)?..bytes.end - span.start);
        self.attributes.extend(element.attributes().iter().filter_map(|attribute| {
            Some(Attribute {
                name: within(attribute.name_source_location()?.bytes())?,
                value: attribute.value_source_location().and_then(|value| within(value.bytes())),
            })
        }));
        let tag = Tag { bytes: &html[span.clone()], attributes: &self.attributes[first..] };
        let mut ordinal = 0;
        if let Some(parent) = self.open.map(|open| &mut self.nodes[open]) {
            ordinal = parent.children;
            parent.children += u32::from(!OUTSIDE_THE_ROW.iter().any(|name| tag.is(name)));
        }
        let (kind, attributes) = (Kind::of(tag), first..self.attributes.len());
        self.nodes.push(Node { span, end: None, kind, parent: self.open, ordinal, children: 0, attributes });
        self.nodes.len() - 1
    }

    /// One end tag can close several elements, in any order.
    fn close(&mut self, node: usize) {
        while let Some(open) = self.open.filter(|&open| open >= node) {
            self.open = self.nodes[open].parent;
            let holds_nothing = open == self.nodes.len() - 1 && self.nodes[open].kind == Kind::Container;
            if holds_nothing {
                self.attributes.truncate(self.nodes[open].attributes.start);
                self.nodes.pop();
            }
        }
    }
}

fn enter(shared: &Rc<RefCell<Outline>>, html: &[u8], element: &mut Element<'_, '_>) -> HandlerResult {
    let span = element.source_location().bytes();
    let mut outline = shared.borrow_mut();
    let bare = Tag { bytes: &html[span.clone()], attributes: &[] };
    let is_for_an_image = || element.get_attribute("as").is_some_and(|kind| kind.eq_ignore_ascii_case("image"));
    if bare.is("img") || (bare.is("link") && is_for_an_image()) {
        outline.push(html, span, element);
    } else if element.can_have_content() {
        let node = outline.push(html, span, element);
        outline.open = Some(node);
        let embed = (outline.nodes[node].kind == Kind::Embed).then(|| element.tag_name());
        let shared = Rc::clone(shared);
        element.on_end_tag(Box::new(move |end_tag| {
            let mut outline = shared.borrow_mut();
            if embed.is_some_and(|name| name == end_tag.name()) {
                outline.nodes[node].end = Some(end_tag.source_location().bytes().end);
            }
            outline.close(node);
            Ok(())
        }))?;
    }
    Ok(())
}
