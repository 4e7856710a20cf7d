//! A piece of HTML, parsed once, that is told about attachments and then rewritten.

use std::collections::BTreeSet;

use super::address::Address;
use super::attachment::Attachment;
use super::describe::Occurrence;
use super::library::{self, Library};
use super::options::{CorePass, Options};
use super::outline::Outline;
use super::surroundings::Surroundings;
use super::tag::Tag;

pub struct Page {
    html: Vec<u8>,
    options: Options,
    outline: Outline,
    images: Vec<Image>,
    library: Library,
}

struct Image {
    node: usize,
    surroundings: Surroundings,
    attachment_id: Option<u64>,
}

impl Image {
    fn is_unmatched(&self) -> bool {
        !self.surroundings.excluded && self.attachment_id.is_none()
    }
}

impl Page {
    /// Markup that cannot be read with certainty counts as having no images, and so comes back unchanged.
    pub fn parse(html: &[u8], options: Options) -> Self {
        let outline = Outline::parse(html).unwrap_or_default();
        let mut by_node: Vec<Surroundings> = Vec::with_capacity(outline.nodes.len());
        let mut images = Vec::new();
        for (node, parent) in outline.nodes.iter().map(|node| node.parent).enumerate() {
            let tag = outline.tag(html, node);
            let mut surroundings = Surroundings::of(tag, parent.map(|parent| by_node[parent]), &options.exclusions);
            by_node.push(surroundings);
            if tag.is("img") {
                surroundings.excluded |= has_excluded_path(tag, &options.exclusions);
                images.push(Image { node, surroundings, attachment_id: None });
            }
        }
        Self { html: html.to_vec(), options, outline, images, library: Library::default() }
    }

    /// The IDs that the images' classes name.
    pub fn claimed_ids(&self) -> BTreeSet<u64> {
        self.unmatched().filter_map(Tag::attachment_id).collect()
    }

    /// Paths under `base_url` of the attachments that the images not yet matched could belong to.
    pub fn wanted_files(&self, base_url: &str, any_host: bool) -> BTreeSet<String> {
        let sources = self.unmatched().filter_map(|tag| tag.text("src"));
        sources.flat_map(|src| library::possible_attached_files(&Address::parse(&src), base_url, any_host)).collect()
    }

    pub fn add(&mut self, attachments: Vec<Attachment>) {
        self.library.add(attachments);
        for image in self.images.iter_mut().filter(|image| image.is_unmatched()) {
            let tag = self.outline.tag(&self.html, image.node);
            let src = tag.text("src").unwrap_or_default();
            image.attachment_id = self.library.find(&Address::parse(&src), tag.attachment_id());
        }
    }

    /// Each matched image's position among all images, its attachment's ID and its tag.
    pub fn matches(&self) -> impl Iterator<Item = (usize, u64, &[u8])> {
        let images = self.images.iter().enumerate();
        images.filter_map(|(position, image)| Some((position, image.attachment_id?, self.tag(image).bytes)))
    }

    pub fn exclude(&mut self, position: usize) {
        if let Some(image) = self.images.get_mut(position) {
            image.surroundings.excluded = true;
            image.attachment_id = None;
        }
    }

    pub fn rewrite(&self, core: Option<CorePass>) -> Vec<u8> {
        let eager = self.eager_count(core);
        let mut html = Vec::with_capacity(self.html.len() + 2048 * self.matches().count());
        let mut copied = 0;
        for (position, image) in self.images.iter().enumerate() {
            let Some(attachment) = image.attachment_id.and_then(|id| self.library.get(id)) else { continue };
            let (tag, surroundings, options) = (self.tag(image), image.surroundings, &self.options);
            let occurrence = Occurrence { tag, surroundings, attachment, below_fold: position >= eager, options, core };
            let [src, srcset] = ["src", "srcset"].map(|name| tag.text(name).unwrap_or_default());
            if let Some(description) = occurrence.describe(&src, &srcset) {
                let span = &self.outline.nodes[image.node].span;
                html.extend(&self.html[copied..span.start]);
                description.render(tag, &mut html);
                copied = span.end;
            }
        }
        html.extend(&self.html[copied..]);
        html
    }

    /// Core passes over an image without dimensions. Had it counted them all, this many would have been eager.
    fn eager_count(&self, core: Option<CorePass>) -> usize {
        let Some(core) = core else { return self.options.eager };
        let tags = self.images.iter().map(|image| self.tag(image));
        let used = tags.filter(|tag| tag.has_dimensions() && !tag.has("loading")).count();
        core.eager_slots.map_or(usize::MAX, |left| left.saturating_add(used))
    }

    fn unmatched(&self) -> impl Iterator<Item = Tag<'_>> {
        self.images.iter().filter(|image| image.is_unmatched()).map(|image| self.tag(image))
    }

    fn tag(&self, image: &Image) -> Tag<'_> {
        self.outline.tag(&self.html, image.node)
    }
}

fn has_excluded_path(tag: Tag<'_>, exclusions: &[String]) -> bool {
    if exclusions.is_empty() {
        return false;
    }
    let src = tag.text("src").unwrap_or_default();
    let address = Address::parse(&src);
    let path = [super::address::without_host(&address.folder), &address.name].concat();
    exclusions.iter().any(|part| !part.is_empty() && path.contains(part))
}
