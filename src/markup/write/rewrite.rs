//! Writes a [`Page`] out again with its images, backgrounds and embeds replaced.

use super::background::{self, Background};
use super::embeds::{self, Embed, Replacement};
use super::image::{MissingCopies, Occurrence};
use super::options::CorePass;
use super::page::{Item, Page};
use crate::markup::html::{Change, Kind};
use crate::markup::room::{FirstScreen, Flow, Place, flows};

impl Page {
    pub fn rewrite(&self, core: Option<CorePass>) -> Vec<u8> {
        self.rewrite_noting(core, &mut MissingCopies::new())
    }

    /// Also notes the fitted copies that the page would have offered.
    pub fn rewrite_noting(&self, core: Option<CorePass>, missing: &mut MissingCopies) -> Vec<u8> {
        let is_content = core.map_or(!self.options.whole_page, |core| core.in_layout);
        let root = if is_content { Flow::PAGE } else { Flow::UNKNOWN };
        let flows = flows(&self.outline, &self.html, &self.options.widths, root);
        let mut first_screen = FirstScreen::new(self.eager_count(core), self.options.whole_page);
        let mut follows_quotation = false;
        let mut html = Vec::with_capacity(self.html.len() + 2048 * self.matches().count());
        let mut copied = 0;
        for item in &self.items {
            let (node, tag) = (&self.outline.nodes[item.node], self.tag(item));
            // Inside an element that has been replaced whole.
            if node.span.start < copied {
                continue;
            }
            let takes_room = match item.kind {
                Kind::Quotation => false,
                Kind::Background if background::is_rewritten(tag) || !self.options.rewrites_backgrounds() => true,
                Kind::Embed => !tag.is("script") && embeds::is_visible(tag),
                _ if tag.text("fetchpriority").as_deref() == Some("high") => true,
                // Without dimensions, a theme's own picture is most often an icon.
                _ => !self.options.whole_page || item.attachment_id.is_some() || tag.has_dimensions(),
            };
            let place = if takes_room { first_screen.place(tag) } else { Place::Above };
            html.extend(&self.html[copied..node.span.start]);
            let end = match item.kind {
                _ if item.surroundings.excluded => None,
                Kind::Image => self.write_image(item, flows[item.node], place, core, missing, &mut html),
                Kind::Background => self.write_background(item, flows[item.node], place, &mut html),
                Kind::Embed => self.write_embed(item, place, follows_quotation, &mut html),
                _ => None,
            };
            follows_quotation = item.kind == Kind::Quotation || (follows_quotation && !tag.is("script"));
            copied = end.unwrap_or(node.span.start);
        }
        html.extend(&self.html[copied..]);
        html
    }

    /// Each of these returns where the HTML that it has replaced ends, or `None` if it has written nothing.
    fn write_image(
        &self,
        item: &Item,
        flow: Flow,
        place: Place,
        core: Option<CorePass>,
        missing: &mut MissingCopies,
        html: &mut Vec<u8>,
    ) -> Option<usize> {
        let attachment = self.attachments.get(item.attachment_id?)?;
        let (tag, surroundings, options) = (self.tag(item), item.surroundings, item.options.as_deref());
        let (options, below_first_screen) = (options.unwrap_or(&self.options), place == Place::Below);
        // Core's stylesheet keeps an image inside its parent only by these classes.
        let is_held = core.is_none() || tag.attachment_id().is_some() || tag.has_class("wp-post-image");
        let flow = if is_held { flow } else { Flow::UNKNOWN };
        let is_repeated = self.repeated_ids.contains(&attachment.id);
        let occurrence =
            Occurrence { tag, surroundings, flow, attachment, below_first_screen, is_repeated, options, core };
        let [src, srcset] = ["src", "srcset"].map(|name| tag.text(name).unwrap_or_default());
        let image = occurrence.describe(&src, &srcset, missing)?;
        // The noscript image is one more element, which upsets the same styles and scripts as a wrapper.
        if let Some(script) = options.script.as_ref().filter(|_| image.lazy && occurrence.may_wrap()) {
            image.render_for_script(tag, script, html);
        } else {
            let mut changes = image.changes(tag);
            let is_hero = place == Place::Hero && !occurrence.core_decided();
            changes.extend(is_hero.then(|| ("fetchpriority", Change::Set("high".into()))));
            image.write(tag, &changes, html);
        }
        Some(self.outline.nodes[item.node].span.end)
    }

    fn write_background(&self, item: &Item, flow: Flow, place: Place, html: &mut Vec<u8>) -> Option<usize> {
        let (tag, attachment) = (self.tag(item), self.attachments.get(item.attachment_id?)?);
        let options = item.options.as_deref().unwrap_or(&self.options);
        html.extend(Background { tag, flow, attachment, below_first_screen: place == Place::Below, options }.render()?);
        Some(self.outline.nodes[item.node].span.end)
    }

    fn write_embed(&self, item: &Item, place: Place, follows_quotation: bool, html: &mut Vec<u8>) -> Option<usize> {
        let node = &self.outline.nodes[item.node];
        let (tag, rest) = (self.tag(item), node.end.map(|end| &self.html[node.span.end..end]));
        let (below_first_screen, options) = (place == Place::Below, &self.options.embeds);
        let (replacement, end) = match (Embed { tag, rest, below_first_screen, follows_quotation, options }).render()? {
            Replacement::StartTag(tag) => (tag, node.span.end),
            Replacement::Element(element) => (element, node.end?),
        };
        html.extend(replacement);
        Some(end)
    }

    /// Core passes over an image without dimensions. Had it counted them all, this many would have been eager.
    fn eager_count(&self, core: Option<CorePass>) -> usize {
        let Some(core) = core else { return self.options.eager };
        let Some(left) = core.eager_slots else { return usize::MAX };
        if self.options.whole_page {
            return self.options.eager;
        }
        let tags = self.items.iter().map(|item| self.tag(item));
        left.saturating_add(tags.filter(|tag| tag.has_dimensions() && !tag.has("loading")).count())
    }
}
