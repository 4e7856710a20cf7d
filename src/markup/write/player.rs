//! YouTube's and Vimeo's players, and the poster that stands in for one.

use std::sync::LazyLock;

use regex::Regex;

use crate::markup::html::{Tag, write_attribute};

pub struct Player {
    /// Where the video is watched without scripts.
    page: String,
    poster_url: Option<String>,
}

impl Player {
    /// `None` too for a player that starts by itself, or that a script of the page talks to.
    pub fn of(tag: Tag<'_>) -> Option<Self> {
        static PLAYER: LazyLock<Regex> = LazyLock::new(|| {
            let youtube = r"(?:www\.)?youtube(?:-nocookie)?\.com/embed/([A-Za-z0-9_-]{11})";
            let vimeo = r"player\.vimeo\.com/video/([0-9]+)";
            Regex::new(&format!(r"^(?:https?:)?//(?:{youtube}|{vimeo})(?:\?([^#]*))?(?:#.*)?$"))
                .expect("a valid pattern")
        });
        let src = tag.text("src")?;
        let found = PLAYER.captures(&src)?;
        let query = found.get(3).map_or("", |query| query.as_str());
        let parameter = |name: &str| query.split('&').find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='));
        let is_on = |name: &&str| matches!(parameter(name), Some("1" | "true"));
        if ["autoplay", "background", "enablejsapi", "api"].iter().any(is_on) {
            return None;
        }
        let with = |prefix: &str, name| parameter(name).map(|value| [prefix, value].concat()).unwrap_or_default();
        let given = tag.text("data-poster").map(Into::into);
        Some(match found.get(1).map(|id| id.as_str()) {
            Some("videoseries") => {
                Self { page: with("https://www.youtube.com/playlist?list=", "list"), poster_url: given }
            }
            Some("live_stream") => return None,
            Some(id) => Self {
                page: format!("https://www.youtube.com/watch?v={id}{}{}", with("&list=", "list"), with("&t=", "start")),
                poster_url: given.or_else(|| Some(format!("https://i.ytimg.com/vi/{id}/hqdefault.jpg"))),
            },
            None => Self { page: format!("https://vimeo.com/{}{}", &found[2], with("/", "h")), poster_url: given },
        })
        .filter(|player| !player.page.is_empty())
    }

    /// A link in the box of `frame`. `label` has `%s` where the title goes.
    pub fn poster(&self, frame: Tag<'_>, label: &str) -> Vec<u8> {
        let size = match (frame.number("width"), frame.number("height")) {
            (Some(width), Some(height)) => format!("--ferrotype-width:{width}px;--ferrotype-height:{height}px;"),
            (None, Some(height)) => format!("--ferrotype-height:{height}px;"),
            _ => String::new(),
        };
        let title = frame.text("title").unwrap_or_else(|| self.page.as_str().into());

        let mut html = br#"<a class="ferrotype-player" data-ferrotype-embed="" "#.to_vec();
        write_attribute("href", &self.page, &mut html);
        html.push(b' ');
        write_attribute("style", &(size + &frame.text("style").unwrap_or_default()), &mut html);
        html.push(b'>');
        if let Some(poster_url) = &self.poster_url {
            html.extend(br#"<img alt="" loading="lazy" data-skip-lazy "#);
            write_attribute("src", poster_url, &mut html);
            html.push(b'>');
        }
        html.extend(
            ["<span>", &html_escape::encode_text(&label.replace("%s", &title)), "</span></a>"].concat().bytes(),
        );
        html
    }
}
