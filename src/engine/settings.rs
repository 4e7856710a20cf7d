//! What the host has been told about limits and threads, and what holds where it has been told nothing.

use std::num::NonZero;

use crate::limits::Limits;
use crate::service::Resources;

/// Every worker of a web server multiplies this.
const WEB_THREADS: usize = 4;
const MAX_THREADS: usize = 256;

/// The names are those of the `ferrotype.*` settings. Sizes are in bytes, and `None` is the default.
#[derive(Debug, Clone, Copy, Default)]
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
    /// `text` gives a setting as it is written in `php.ini`.
    pub fn read<'a>(text: impl Fn(&str) -> Option<&'a str>, is_command_line: bool) -> Self {
        let setting = |name| text(name).and_then(quantity);
        Self {
            threads: setting("ferrotype.threads"),
            max_megapixels: setting("ferrotype.max_megapixels"),
            max_side: setting("ferrotype.max_side"),
            max_file_size: setting("ferrotype.max_file_size"),
            max_html_size: setting("ferrotype.max_html_size"),
            max_encodes: setting("ferrotype.max_encodes"),
            cache_size: setting("ferrotype.cache_size"),
            is_command_line,
        }
    }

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

/// A positive number with PHP's optional `K`, `M` or `G`. Anything else means the default.
fn quantity(text: &str) -> Option<NonZero<u64>> {
    let text = text.trim();
    let (digits, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let shift = ["", "K", "M", "G"].iter().position(|known| unit.eq_ignore_ascii_case(known))? * 10;
    digits.parse::<u64>().ok()?.checked_mul(1 << shift).and_then(NonZero::new)
}

fn capped(count: NonZero<u64>) -> usize {
    (count.get() as usize).min(MAX_THREADS)
}

fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZero::get)
}
