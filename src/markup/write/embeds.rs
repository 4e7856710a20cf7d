//! Makes frames, videos and other sites' widgets wait until they are near, or until the visitor asks for them.

use std::sync::LazyLock;

use regex::Regex;

use super::marks;
use super::options::Embeds;
use super::player::Player;
use crate::markup::html::{Change, Style, Tag, write_attribute};

pub struct Embed<'a> {
    pub tag: Tag<'a>,
    /// From the end of the start tag to the end of the element. `None` if it is never closed.
    pub rest: Option<&'a [u8]>,
    pub below_first_screen: bool,
    /// A social site's quotation has come and no script for it yet. Any other script of theirs serves the whole site.
    pub follows_quotation: bool,
    pub options: &'a Embeds,
}

pub enum Replacement {
    StartTag(Vec<u8>),
    Element(Vec<u8>),
}

impl Embed<'_> {
    pub fn render(&self) -> Option<Replacement> {
        if self.tag.is("video") {
            return self.waiting_video();
        }
        if self.tag.is("script") {
            return self.follows_quotation.then(|| self.behind_button())?;
        }
        is_visible(self.tag)
            .then(|| self.behind_poster().or_else(|| self.behind_button()).or_else(|| self.lazy_frame()))?
    }

    fn lazy_frame(&self) -> Option<Replacement> {
        let is_wanted =
            self.options.iframes && self.below_first_screen && self.tag.has("src") && !self.tag.has("loading");
        is_wanted.then(|| self.changed(&[("loading", Change::Set("lazy".into()))]))
    }

    /// The addresses stay, so the controls work without scripts.
    fn waiting_video(&self) -> Option<Replacement> {
        if !self.options.videos || !self.below_first_screen || self.tag.has(marks::LAZY) {
            return None;
        }
        let mut changes = vec![
            (marks::LAZY, Change::Set(String::new())),
            ("data-preload", Change::Set(self.tag.text("preload").map_or("metadata".into(), Into::into))),
            ("preload", Change::Set("none".into())),
        ];
        if self.tag.has("autoplay") {
            changes.extend([("autoplay", Change::Remove), ("data-autoplay", Change::Set(String::new()))]);
        }
        // A poster may be what gives the video its size, or all that shows of it without scripts.
        let can_wait = self.tag.has_dimensions() && self.tag.has("controls");
        if let Some(poster) = self.tag.text("poster").filter(|_| can_wait) {
            changes.extend([("poster", Change::Remove), ("data-poster", Change::Set(poster.into()))]);
        }
        Some(self.changed(&changes))
    }

    fn behind_poster(&self) -> Option<Replacement> {
        let player = self.options.players.then(|| Player::of(self.tag))??;
        self.behind(player.poster(self.tag, &self.options.play_label))
    }

    fn behind_button(&self) -> Option<Replacement> {
        static SOCIAL: LazyLock<Regex> = LazyLock::new(|| {
            let sites = r"twitter\.com|x\.com|instagram\.com|tiktok\.com|bsky\.app|reddit\.com|threads\.(?:net|com)";
            let pattern = format!(r"^(?:https?:)?//(?:[a-z]+\.)?({sites}|facebook\.com|linkedin\.com)/");
            Regex::new(&pattern).expect("a valid pattern")
        });
        let src = self.tag.text("src").filter(|_| self.options.social)?;
        let label = self.options.load_label.replace("%s", &SOCIAL.captures(&src)?[1]);
        let mut html = br#"<button type="button" class="ferrotype-embed wp-element-button" "#.to_vec();
        write_attribute("data-ferrotype-embed", if self.tag.is("script") { &src } else { "" }, &mut html);
        html.extend([">", &html_escape::encode_text(&label), "</button>"].concat().as_bytes());
        self.behind(html)
    }

    /// Nothing in a `template` loads. The script puts its content in the place of the control before it.
    fn behind(&self, control: Vec<u8>) -> Option<Replacement> {
        Some(Replacement::Element([&control[..], b"<template>", self.tag.bytes, self.rest?, b"</template>"].concat()))
    }

    fn changed(&self, changes: &[(&str, Change)]) -> Replacement {
        let mut html = Vec::new();
        self.tag.write(changes, &mut html);
        Replacement::StartTag(html)
    }
}

/// Hidden frames carry payments, logins and counters, and would never come near the viewport.
pub fn is_visible(tag: Tag<'_>) -> bool {
    let written = tag.text("style").unwrap_or_default();
    let style = Style(&written);
    let is_speck = |side| tag.number(side).is_some_and(|side| side < 5.0);
    let is_hidden = tag.has("hidden") || style.get("display") == Some("none") || style.has("visibility");
    !(is_hidden || is_speck("width") || is_speck("height"))
}
