//! Guesses where the first screen ends, for what WordPress has not decided.

use crate::markup::html::Tag;

/// Core's default for `wp_min_priority_img_pixels`.
const LARGE_AREA: f32 = 50_000.0;

/// Counts a page's images, backgrounds and embeds in order. The first few are taken to be on the first screen.
pub struct FirstScreen {
    eager_left: usize,
    /// In a whole page, icons and logos come first and would use up the eager places.
    counts_only_large: bool,
    is_priority_taken: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// The first large image of a whole page, unless an earlier one has priority.
    Hero,
    Above,
    Below,
}

impl FirstScreen {
    pub fn new(eager: usize, is_whole_page: bool) -> Self {
        Self { eager_left: eager, counts_only_large: is_whole_page, is_priority_taken: !is_whole_page }
    }

    pub fn place(&mut self, tag: Tag<'_>) -> Place {
        if self.eager_left == 0 {
            return Place::Below;
        }
        let area = tag.number("width").map(|width| width * tag.number("height").unwrap_or(width));
        let is_small = area.is_some_and(|area| area < LARGE_AREA);
        let priority = tag.text("fetchpriority");
        if self.counts_only_large && (is_small || priority.as_deref() == Some("low")) {
            return Place::Above;
        }
        self.eager_left -= 1;
        if self.is_priority_taken || !tag.is("img") || tag.is_lazy() {
            return Place::Above;
        }
        self.is_priority_taken = true;
        if priority.is_none() { Place::Hero } else { Place::Above }
    }
}
