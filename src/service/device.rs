//! A request, and what it tells about the device that sent it.

use std::sync::LazyLock;

use serde::Deserialize;

use crate::url::WidthRange;

/// For a device that tells nothing. It is one of the breakpoints.
const SMALL_WIDTH: f64 = 512.0;

const SCREEN_COOKIE: &str = "ferrotype_screen=";

/// The names are CGI's. A header that was not sent is empty.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Request<'a> {
    #[serde(rename = "REQUEST_METHOD")]
    pub(super) method: &'a [u8],
    #[serde(rename = "REQUEST_URI")]
    pub(super) target: &'a [u8],
    /// Set by nginx's configuration: the internal address of the cache folder.
    #[serde(rename = "FERROTYPE_CACHE_URI")]
    pub(super) redirect: Option<&'a str>,
    #[serde(rename = "HTTP_ACCEPT")]
    accept: &'a [u8],
    #[serde(rename = "HTTP_COOKIE")]
    cookie: &'a [u8],
    #[serde(rename = "HTTP_IF_NONE_MATCH")]
    known_tags: &'a [u8],
    #[serde(rename = "HTTP_SAVE_DATA")]
    save_data: &'a [u8],
    #[serde(rename = "HTTP_SEC_CH_WIDTH")]
    width: &'a [u8],
    #[serde(rename = "HTTP_SEC_CH_VIEWPORT_WIDTH")]
    viewport_width: &'a [u8],
    #[serde(rename = "HTTP_SEC_CH_DPR")]
    density: &'a [u8],
}

impl Request<'_> {
    /// A wildcard does not count: browsers send one whatever they can show.
    pub(super) fn accepts(&self, mime_type: &str) -> bool {
        items(self.accept, b',').any(|item| {
            let mut parts = item.split(';').map(str::trim);
            parts.next().is_some_and(|name| name.eq_ignore_ascii_case(mime_type))
                && parts.all(|part| part.strip_prefix("q=").is_none_or(|weight| positive(weight).is_some()))
        })
    }

    pub(super) fn has_tag(&self, tag: &str) -> bool {
        items(self.known_tags, b',').any(|known| known.trim_start_matches("W/").trim_matches('"') == tag)
    }

    pub(super) fn saves_data(&self) -> bool {
        items(self.save_data, b';').any(|token| token.eq_ignore_ascii_case("on"))
    }

    /// A breakpoint, so that unsigned headers can ask for only so many outputs. Notes the headers that it reads.
    pub(super) fn wanted_width(&self, vary: &mut Vec<&'static str>) -> f64 {
        static BREAKPOINTS: LazyLock<Vec<i64>> = LazyLock::new(|| WidthRange::DEFAULT.widths().expect("a valid range"));

        vary.extend(["Sec-CH-Width", "Sec-CH-Viewport-Width", "Sec-CH-DPR"]);
        let hint = |header| items(header, b',').next().and_then(positive);
        let hinted = hint(self.width).or_else(|| Some(hint(self.viewport_width)? * hint(self.density).unwrap_or(1.0)));
        // Shared caches can do little with an answer that varies by cookie, so only those that do say so.
        vary.extend(hinted.is_none().then_some("Cookie"));
        let width = hinted.or_else(|| self.screen_width()).unwrap_or(SMALL_WIDTH);
        BREAKPOINTS.iter().map(|&step| step as f64).find(|&step| step >= width).unwrap_or(WidthRange::DEFAULT.stop)
    }

    /// In device pixels.
    fn screen_width(&self) -> Option<f64> {
        items(self.cookie, b';').find_map(|cookie| cookie.strip_prefix(SCREEN_COOKIE)).and_then(positive)
    }
}

fn items(header: &[u8], separator: u8) -> impl Iterator<Item = &str> {
    header.split(move |&byte| byte == separator).filter_map(|item| str::from_utf8(item.trim_ascii()).ok())
}

fn positive(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite() && *number > 0.0)
}
