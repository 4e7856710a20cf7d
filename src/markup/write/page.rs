//! A piece of HTML, parsed once, that is told about attachments and then rewritten.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::background;
use super::fetched::FetchedFiles;
use super::options::Options;
use super::surroundings::Surroundings;
use crate::markup::files::{Attachment, Attachments, lookup};
use crate::markup::html::{Address, Kind, Outline, Tag};

pub struct Page {
    pub(super) html: Vec<u8>,
    pub(super) options: Options,
    pub(super) outline: Outline,
    pub(super) items: Vec<Item>,
    pub(super) attachments: Attachments,
    /// The attachments that more than one item shows.
    pub(super) repeated_ids: BTreeSet<u64>,
}

/// An image, a background, an embed or a social site's quotation.
pub(super) struct Item {
    pub node: usize,
    pub kind: Kind,
    pub surroundings: Surroundings,
    pub attachment_id: Option<u64>,
    /// Used instead of the page's, when a filter has changed them for this image.
    pub options: Option<Box<Options>>,
}

impl Item {
    fn is_unmatched(&self) -> bool {
        let shows_a_file = matches!(self.kind, Kind::Image | Kind::Background);
        shows_a_file && !self.surroundings.excluded && self.attachment_id.is_none()
    }
}

impl Page {
    /// Markup that cannot be read with certainty counts as having no images, and so comes back unchanged.
    pub fn parse(html: &[u8], options: Options) -> Self {
        let outline = Outline::parse(html).unwrap_or_default();
        let mut by_node: Vec<Surroundings> = Vec::with_capacity(outline.nodes.len());
        let (mut items, mut fetched) = (Vec::new(), FetchedFiles::default());
        for (node, (parent, kind)) in outline.nodes.iter().map(|node| (node.parent, node.kind)).enumerate() {
            let tag = outline.tag(html, node);
            let mut surroundings = Surroundings::of(tag, parent.map(|parent| by_node[parent]), &options.exclusions);
            by_node.push(surroundings);
            let is_item = match kind {
                Kind::Container | Kind::Column | Kind::Preload => false,
                // A background needs our stylesheet before it is painted, which only a whole page can be sure of.
                Kind::Background => {
                    options.whole_page && (background::is_rewritten(tag) || background::address(tag).is_some())
                }
                Kind::Image | Kind::Embed | Kind::Quotation => true,
            };
            if is_item {
                surroundings.excluded |= has_excluded_path(tag, &options.exclusions);
                surroundings.excluded |= kind == Kind::Background && !options.rewrites_backgrounds();
                items.push(Item { node, kind, surroundings, attachment_id: None, options: None });
            }
            fetched.note(tag, kind, surroundings.excluded);
        }
        for image in items.iter_mut().filter(|item| item.kind == Kind::Image) {
            image.surroundings.excluded |= fetched.are_named_by(outline.tag(html, image.node));
        }
        Self {
            html: html.to_vec(),
            options,
            outline,
            items,
            attachments: Attachments::default(),
            repeated_ids: BTreeSet::new(),
        }
    }

    /// The IDs that the images' classes name.
    pub fn claimed_ids(&self) -> BTreeSet<u64> {
        self.unmatched().filter_map(Tag::attachment_id).collect()
    }

    /// Paths under `base_url` of the attachments that the images not yet matched could belong to.
    pub fn wanted_files(&self, base_url: &str, any_host: bool) -> BTreeSet<String> {
        let addresses = self.unmatched().map(address_of);
        addresses.flat_map(|src| lookup::possible_attached_files(&Address::parse(&src), base_url, any_host)).collect()
    }

    pub fn add(&mut self, attachments: Vec<Attachment>) {
        self.attachments.add(attachments);
        for item in self.items.iter_mut().filter(|item| item.is_unmatched()) {
            let tag = self.outline.tag(&self.html, item.node);
            let src = address_of(tag);
            item.attachment_id = self.attachments.find(&Address::parse(&src), tag.attachment_id());
        }
        let mut seen = BTreeSet::new();
        self.repeated_ids =
            self.items.iter().filter_map(|item| item.attachment_id).filter(|&id| !seen.insert(id)).collect();
    }

    /// Each matched image's position among all items, its attachment's ID and its tag.
    pub fn matches(&self) -> impl Iterator<Item = (usize, u64, &[u8])> {
        let items = self.items.iter().enumerate();
        items.filter_map(|(position, item)| Some((position, item.attachment_id?, self.tag(item).bytes)))
    }

    pub fn exclude(&mut self, position: usize) {
        if let Some(item) = self.items.get_mut(position) {
            item.surroundings.excluded = true;
            item.attachment_id = None;
        }
    }

    pub fn set_options(&mut self, position: usize, options: Options) {
        if let Some(item) = self.items.get_mut(position) {
            item.options = Some(Box::new(options));
        }
    }

    fn unmatched(&self) -> impl Iterator<Item = Tag<'_>> {
        self.items.iter().filter(|item| item.is_unmatched()).map(|item| self.tag(item))
    }

    pub(super) fn tag(&self, item: &Item) -> Tag<'_> {
        self.outline.tag(&self.html, item.node)
    }
}

fn address_of(tag: Tag<'_>) -> Cow<'_, str> {
    tag.text("src").or_else(|| background::address(tag).map(Cow::Owned)).unwrap_or_default()
}

fn has_excluded_path(tag: Tag<'_>, exclusions: &[String]) -> bool {
    if exclusions.is_empty() {
        return false;
    }
    let path = Address::parse(&address_of(tag)).path();
    exclusions.iter().any(|part| !part.is_empty() && path.contains(part))
}
