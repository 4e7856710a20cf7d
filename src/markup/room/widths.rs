//! The measures that the theme and core's layout rules give to a page's blocks.

use std::collections::HashMap;

use serde::Deserialize;

/// The theme's measures as CSS lengths. One that cannot be read sets no limit.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Widths {
    pub content: String,
    pub wide: String,
    /// The page's, left and right.
    pub padding: Vec<String>,
    /// It is a block theme, so core's layout classes are what lays the content out.
    pub blocks: bool,
    /// The blocks that core has written layout rules for, by class.
    pub containers: HashMap<String, Container>,
}

/// A block's own measures. One that it does not set is empty.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Container {
    pub content: String,
    pub wide: String,
    /// A grid's `grid-template-columns`.
    pub columns: String,
    pub gap: String,
}
