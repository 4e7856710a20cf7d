//! What the host has been told about limits and threads, and what holds where it has been told nothing.

use std::num::NonZero;

use serde::Deserialize;

use crate::limits::Limits;
use crate::service::Resources;

/// Every worker of a web server multiplies this.
const WEB_THREADS: usize = 4;
const MAX_THREADS: usize = 256;

/// The names are those of the `ferrotype.*` settings. Sizes are in bytes, and `None` is the default.
#[derive(Debug, Clone, Copy, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub threads: Option<NonZero<u64>>,
    pub max_megapixels: Option<NonZero<u64>>,
    pub max_side: Option<NonZero<u64>>,
    pub max_file_size: Option<NonZero<u64>>,
    pub max_html_size: Option<NonZero<u64>>,
    /// How many pictures the image service makes at once, over all processes.
    pub max_encodes: Option<NonZero<u64>>,
    pub cache_size: Option<NonZero<u64>>,
    /// The caller is no web server's worker, and so gets every core by default.
    pub is_command_line: bool,
}

impl Settings {
    pub(super) fn limits(&self) -> Limits {
        let default = Limits::default();
        Limits {
            megapixels: self.max_megapixels.map_or(default.megapixels, NonZero::get),
            side: self.max_side.map_or(default.side, NonZero::get),
            file_bytes: self.max_file_size.map_or(default.file_bytes, NonZero::get),
            html_bytes: self.max_html_size.map_or(default.html_bytes, NonZero::get),
        }
    }

    pub(super) fn threads(&self) -> usize {
        self.threads.map_or_else(|| if self.is_command_line { cores() } else { cores().min(WEB_THREADS) }, capped)
    }

    pub(super) fn resources(&self) -> Resources {
        Resources {
            limits: self.limits(),
            threads: self.threads(),
            max_encodes: self.max_encodes.map_or_else(cores, capped),
            cache_bytes: self.cache_size.map_or(1 << 30, NonZero::get),
        }
    }
}

fn capped(count: NonZero<u64>) -> usize {
    (count.get() as usize).min(MAX_THREADS)
}

fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZero::get)
}
