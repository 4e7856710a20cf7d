//! The `ferrotype.*` INI settings.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::num::NonZero;

use ext_php_rs::ffi::{zend_ini_entry, zend_string};
use ext_php_rs::flags::IniEntryPermission;
use ext_php_rs::zend::{IniEntryDef, IniEntryDefs, SapiModule};

use crate::limits::Limits;

const THREADS: &CStr = c"ferrotype.threads";
const MAX_MEGAPIXELS: &CStr = c"ferrotype.max_megapixels";
const MAX_SIDE: &CStr = c"ferrotype.max_side";
const MAX_FILE_SIZE: &CStr = c"ferrotype.max_file_size";
const MAX_HTML_SIZE: &CStr = c"ferrotype.max_html_size";
const MAX_ENCODES: &CStr = c"ferrotype.max_encodes";
const CACHE_SIZE: &CStr = c"ferrotype.cache_size";

/// Every FPM worker multiplies this.
const WEB_THREADS: usize = 4;
const MAX_THREADS: usize = 256;

static ENTRIES: IniEntryDefs<8> = IniEntryDefs::new([
    entry(THREADS, c"0"),
    entry(MAX_MEGAPIXELS, c"250"),
    entry(MAX_SIDE, c"65535"),
    entry(MAX_FILE_SIZE, c"256M"),
    entry(MAX_HTML_SIZE, c"32M"),
    entry(MAX_ENCODES, c"0"),
    entry(CACHE_SIZE, c"1G"),
    IniEntryDef::end(),
]);

const fn entry(name: &'static CStr, default: &'static CStr) -> IniEntryDef {
    IniEntryDef { on_modify: Some(accept), ..IniEntryDef::new(name, default, IniEntryPermission::All) }
}

/// `ini_restore` does nothing to a setting that has no handler.
extern "C" fn accept(
    _: *mut zend_ini_entry,
    _: *mut zend_string,
    _: *mut c_void,
    _: *mut c_void,
    _: *mut c_void,
    _: c_int,
) -> c_int {
    0
}

unsafe extern "C" {
    fn zend_ini_string(name: *const c_char, length: usize, original: c_int) -> *const c_char;
}

pub fn register(module_number: i32) {
    IniEntryDef::register(ENTRIES.as_slice(), module_number);
}

pub fn limits() -> Limits {
    let default = Limits::default();
    Limits {
        megapixels: quantity(MAX_MEGAPIXELS).unwrap_or(default.megapixels),
        side: quantity(MAX_SIDE).unwrap_or(default.side),
        file_bytes: quantity(MAX_FILE_SIZE).unwrap_or(default.file_bytes),
        html_bytes: quantity(MAX_HTML_SIZE).unwrap_or(default.html_bytes),
    }
}

pub fn threads() -> usize {
    if let Some(threads) = quantity(THREADS) {
        return (threads as usize).min(MAX_THREADS);
    }
    let cores = cores();
    // SAFETY: every SAPI names itself with a string constant.
    let sapi = unsafe { CStr::from_ptr(SapiModule::get().name) };
    if sapi == c"cli" { cores } else { cores.min(WEB_THREADS) }
}

/// How many pictures the image service makes at once, over all processes.
pub fn max_encodes() -> usize {
    quantity(MAX_ENCODES).map_or_else(cores, |count| (count as usize).min(MAX_THREADS))
}

pub fn cache_bytes() -> u64 {
    quantity(CACHE_SIZE).unwrap_or(1 << 30)
}

fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZero::get)
}

/// A positive number with PHP's optional `K`, `M` or `G`. Anything else means the default.
fn quantity(name: &CStr) -> Option<u64> {
    // SAFETY: the engine returns null or a C string that lasts until the setting changes.
    let text = unsafe {
        let value = zend_ini_string(name.as_ptr(), name.count_bytes(), 0);
        (!value.is_null()).then(|| CStr::from_ptr(value))?
    };
    let text = text.to_str().ok()?.trim();
    let (digits, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let shift = ["", "K", "M", "G"].iter().position(|known| unit.eq_ignore_ascii_case(known))? * 10;
    digits.parse::<u64>().ok()?.checked_mul(1 << shift).filter(|&value| value > 0)
}
