//! The columns and breakpoints that a grid string refers to.

use indexmap::IndexMap;
use serde::Deserialize;

use crate::error::{Error, Result};

/// The theme's CSS grid. The defaults are Bootstrap's.
#[derive(Debug, Clone, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Grid {
    pub columns: u32,
    pub gutter: u32,
    pub breakpoints: IndexMap<String, u32>,
    /// By breakpoint. One that is missing is as wide as the last.
    pub containers: IndexMap<String, u32>,
    pub max_factor: f64,
}

impl Default for Grid {
    fn default() -> Self {
        let named = |widths: [u32; 6]| ["xs", "sm", "md", "lg", "xl", "xxl"].map(String::from).into_iter().zip(widths);
        Self {
            columns: 12,
            gutter: 30,
            breakpoints: named([0, 576, 768, 992, 1200, 1400]).collect(),
            containers: named([576, 540, 720, 960, 1140, 1320]).collect(),
            max_factor: 2.0,
        }
    }
}

impl Grid {
    pub(super) fn breakpoint(&self, name: &str) -> Result<u32> {
        self.breakpoints.get(name).copied().ok_or_else(|| {
            let names: Vec<_> = self.breakpoints.keys().map(String::as_str).collect();
            Error::Argument(format!("expected one of the breakpoints {}, got `{name}`", names.join(", ")))
        })
    }
}
