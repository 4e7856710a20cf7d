//! Native memory escapes PHP's `memory_limit`, so input is measured before anything is allocated for it.

use crate::error::{Error, Result};
use crate::geometry::Size;

#[derive(Debug, Clone, Copy)]
pub struct Limits {
    pub megapixels: u64,
    pub side: u64,
    pub file_bytes: u64,
    pub html_bytes: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { megapixels: 250, side: 65_535, file_bytes: 256 << 20, html_bytes: 32 << 20 }
    }
}

impl Limits {
    pub fn check_size(&self, size: Size) -> Result<()> {
        if u64::from(size.width.max(size.height)) > self.side {
            return Err(Error::Limit(format!(
                "{size} pixels is past the limit of {} a side (ferrotype.max_side)",
                self.side
            )));
        }
        if size.area() > self.megapixels.saturating_mul(1_000_000) {
            return Err(Error::Limit(format!(
                "{size} pixels is past the limit of {} megapixels (ferrotype.max_megapixels)",
                self.megapixels
            )));
        }
        Ok(())
    }

    pub fn check_file(&self, bytes: u64) -> Result<()> {
        check_bytes(bytes, self.file_bytes, "ferrotype.max_file_size")
    }

    pub fn check_html(&self, bytes: usize) -> Result<()> {
        check_bytes(bytes as u64, self.html_bytes, "ferrotype.max_html_size")
    }
}

fn check_bytes(bytes: u64, limit: u64, setting: &str) -> Result<()> {
    if bytes > limit {
        return Err(Error::Limit(format!("{bytes} bytes is past the limit of {limit} bytes ({setting})")));
    }
    Ok(())
}
