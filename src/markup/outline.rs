//! Parses HTML into its images and their ancestors.
//!
//! lol_html only reads here. Its writer would respell the tags that it changes, and it would need
//! the attachments before we know which to ask for.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use lol_html::html_content::Element;
use lol_html::{HandlerResult, HtmlRewriter, MemorySettings, Settings, element};

use super::tag::{Attribute, Tag};

const PARSER_MEMORY: usize = 64 << 20;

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
    pub parent: Option<usize>,
    attributes: Range<usize>,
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

    fn push(&mut self, span: Range<usize>, element: &Element<'_, '_>) -> usize {
        let first = self.attributes.len();
        let within = |bytes: Range<usize>| Some(bytes.start.checked_sub(span.start)?..bytes.end - span.start);
        self.attributes.extend(element.attributes().iter().filter_map(|attribute| {
            Some(Attribute {
                name: within(attribute.name_source_location()?.bytes())?,
                value: attribute.value_source_location().and_then(|value| within(value.bytes())),
            })
        }));
        self.nodes.push(Node { span, parent: self.open, attributes: first..self.attributes.len() });
        self.nodes.len() - 1
    }

    /// One end tag can close several elements, in any order.
    fn close(&mut self, node: usize) {
        while let Some(open) = self.open.filter(|&open| open >= node) {
            self.open = self.nodes[open].parent;
            let holds_no_image = open == self.nodes.len() - 1;
            if holds_no_image {
                self.attributes.truncate(self.nodes[open].attributes.start);
                self.nodes.pop();
            }
        }
    }
}

fn enter(shared: &Rc<RefCell<Outline>>, html: &[u8], element: &mut Element<'_, '_>) -> HandlerResult {
    let span = element.source_location().bytes();
    let mut outline = shared.borrow_mut();
    if (Tag { bytes: &html[span.clone()], attributes: &[] }).is("img") {
        outline.push(span, element);
    } else if element.can_have_content() {
        let node = outline.push(span, element);
        outline.open = Some(node);
        let shared = Rc::clone(shared);
        element.on_end_tag(Box::new(move |_| {
            shared.borrow_mut().close(node);
            Ok(())
        }))?;
    }
    Ok(())
}
