//! Makes an inline background responsive, on a site that has asked for that.
//!
//! A `style` attribute cannot hold media queries. So it gets a custom property for each class of screen, and the
//! plugin's stylesheet picks one. Without that stylesheet, or without `image-set()`, the file that the author chose
//! shows.

use std::fmt::Write;
use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use super::marks;
use super::options::Options;
use crate::markup::files::{Attachment, File};
use crate::markup::html::{Address, Change, Style, Tag};
use crate::markup::room::{Crop, Flow};

const ATTRIBUTE: &str = "data-ferrotype-background";

/// The widest viewport of each class, as in the stylesheet, and the height of a tall screen of that class.
const SCREENS: [(&str, f32, f32); 4] =
    [("s", 480.0, 950.0), ("m", 1024.0, 1400.0), ("l", 1600.0, 1000.0), ("xl", 3840.0, 2160.0)];

/// For a box that is as tall as its content.
const ASSUMED_HEIGHT: f32 = 600.0;

pub struct Background<'a> {
    pub tag: Tag<'a>,
    pub flow: Flow,
    pub attachment: &'a Attachment,
    pub below_first_screen: bool,
    pub options: &'a Options,
}

pub fn is_rewritten(tag: Tag<'_>) -> bool {
    tag.has(ATTRIBUTE)
}

/// The address of the element's background, if it has exactly one that is not rewritten yet.
pub fn address(tag: Tag<'_>) -> Option<String> {
    let style = tag.text("style").filter(|style| !style.contains('\u{FFFD}') && !is_rewritten(tag))?;
    find(&style).map(|(_, url)| url.to_owned())
}

fn find(style: &str) -> Option<(Range<usize>, &str)> {
    static URL: LazyLock<Regex> = LazyLock::new(|| {
        let pattern = r#"(?i-u:(?:^|;)\s*background(?:-image)?\s*:)[^;]*?(url\( *['"]?([^'"()\\\n]+?)['"]? *\))"#;
        Regex::new(pattern).expect("a valid pattern")
    });
    if style.matches("url(").count() != 1 || style.contains("image-set(") {
        return None;
    }
    let found = URL.captures(style)?;
    Some((found.get(1)?.range(), found.get(2)?.as_str()))
}

impl Background<'_> {
    /// `None` when the tag is best left alone.
    pub fn render(&self) -> Option<Vec<u8>> {
        let written = self.tag.text("style")?;
        let (span, url) = find(&written)?;
        let address = Address::parse(url);
        let shown = self.attachment.file(&address)?;
        if self.attachment.animated || address.has_query || !self.attachment.is_home(&address) {
            return None;
        }

        let is_cover = self.tag.has_class("wp-block-cover__image-background");
        let mut css = String::new();
        let sets = SCREENS.map(|(_, width, height)| {
            self.image_set(shown, &address, self.width_needed(Style(&written), is_cover, shown, width, height))
        });
        for (index, (name, ..)) in SCREENS.iter().enumerate() {
            let _ = match sets[..index].iter().position(|set| *set == sets[index]) {
                Some(same) => write!(css, "--ferrotype-{name}:var(--ferrotype-{});", SCREENS[same].0),
                None => write!(css, "--ferrotype-{name}:{};", sets[index]),
            };
        }
        let (before, authors, after) = (&written[..span.start], &written[span.clone()], &written[span.end..]);
        css.extend([before, "var(--ferrotype-background,", authors, ")", after]);

        // The cover's own element is empty, so the stylesheet can make it wait without a script.
        let (waits_by_style, waits_by_script) =
            (self.below_first_screen && is_cover, self.below_first_screen && !is_cover);
        let kind = if waits_by_style { "lazy" } else { "" };
        let mut changes = vec![("style", Change::Set(css)), (ATTRIBUTE, Change::Set(kind.into()))];
        if waits_by_script {
            changes.extend(self.options.script.as_ref().map(|it| ("class", Change::Prepend(it.class().into(), b' '))));
            changes.push((marks::LAZY, Change::Set(String::new())));
        }
        let mut html = Vec::new();
        self.tag.write(&changes, &mut html);
        Some(html)
    }

    /// In CSS pixels. `None` when the file's own size may decide how large it is drawn.
    fn width_needed(
        &self,
        style: Style<'_>,
        is_cover: bool,
        shown: &File,
        viewport_width: f32,
        viewport_height: f32,
    ) -> Option<f32> {
        let is_fixed = self.tag.has_class("has-parallax") || style.get("background-attachment") == Some("fixed");
        let shorthand = || style.get("background")?.rsplit_once('/')?.1.split_ascii_whitespace().next();
        let of_block = (is_cover && !self.tag.has_class("is-repeated")).then_some("cover");
        let width = if is_fixed { viewport_width } else { self.flow.slot.widest_up_to(viewport_width) };
        let own_height = || style.get("height").or(style.get("min-height")).map_or(Crop::Unknown, Crop::of_height);

        let height = match style.get("background-size").or_else(shorthand).or(of_block)? {
            "contain" => 0.0,
            "cover" if is_fixed => viewport_height,
            "cover" => match if is_cover { self.flow.crop } else { own_height() } {
                Crop::Height(height) => height,
                Crop::ScreenHeight(share) => viewport_height * share,
                Crop::Ratio(ratio, _) => width / ratio,
                Crop::None | Crop::Unknown => ASSUMED_HEIGHT,
            },
            _ => return None,
        };
        Some(width.max(height * shown.size.width as f32 / shown.size.height as f32))
    }

    fn image_set(&self, shown: &File, address: &Address<'_>, width: Option<f32>) -> String {
        let covering = |width: f32| {
            let is_alike = |file: &&File| file.is_same_shape(shown) && file.is_same_edit(shown);
            let fits = |file: &&File| file.size.width as f32 >= width && file.size.width < shown.size.width;
            self.attachment.files.iter().filter(fits).filter(is_alike).min_by_key(|file| file.size.width)
        };
        let by_density = (1..=3_u8).map(|x| (x, width.and_then(|width| covering(width * f32::from(x)))));
        let mut files: Vec<_> = by_density.map(|(density, file)| (density, file.unwrap_or(shown))).collect();
        files.dedup_by_key(|(_, file)| &file.name);

        let mut options = Vec::new();
        for (density, file) in files {
            if let Some(url) = self.attachment.origin_file(&address.neighbour(&file.name)) {
                options.push(format!("url('{url}') {density}x"));
                continue;
            }
            // Of the options with one density, a browser takes the first that it can show.
            for &format in &self.options.formats {
                let url = file.copy(format).map(|name| address.neighbour(name));
                options.extend(url.map(|url| format!("url('{url}') type('{}') {density}x", format.mime_type())));
            }
            options.push(format!("url('{}') {density}x", address.neighbour(&file.name)));
        }
        format!("image-set({})", options.join(","))
    }
}
