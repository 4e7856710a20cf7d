//! The `ferrotype.*` INI settings.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::num::NonZero;

use ext_php_rs::ffi::{zend_ini_entry, zend_string};
use ext_php_rs::flags::IniEntryPermission;
use ext_php_rs::zend::{IniEntryDef, IniEntryDefs, SapiModule};

use crate::engine::Settings;

const THREADS: &CStr = c"ferrotype.threads";
const MAX_MEGAPIXELS: &CStr = c"ferrotype.max_megapixels";
const MAX_SIDE: &CStr = c"ferrotype.max_side";
const MAX_FILE_SIZE: &CStr = c"ferrotype.max_file_size";
const MAX_HTML_SIZE: &CStr = c"ferrotype.max_html_size";
const MAX_ENCODES: &CStr = c"ferrotype.max_encodes";
const CACHE_SIZE: &CStr = c"ferrotype.cache_size";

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

pub fn settings() -> Settings {
    // SAFETY: every SAPI names itself with a string constant.
    let sapi = unsafe { CStr::from_ptr(SapiModule::get().name) };
    Settings {
        threads: quantity(THREADS),
        max_megapixels: quantity(MAX_MEGAPIXELS),
        max_side: quantity(MAX_SIDE),
        max_file_size: quantity(MAX_FILE_SIZE),
        max_html_size: quantity(MAX_HTML_SIZE),
        max_encodes: quantity(MAX_ENCODES),
        cache_size: quantity(CACHE_SIZE),
        is_command_line: sapi == c"cli",
    }
}

/// A positive number with PHP's optional `K`, `M` or `G`. Anything else means the default.
fn quantity(name: &CStr) -> Option<NonZero<u64>> {
    // SAFETY: PHP returns null or a C string that lasts until the setting changes.
    let text = unsafe {
        let value = zend_ini_string(name.as_ptr(), name.count_bytes(), 0);
        (!value.is_null()).then(|| CStr::from_ptr(value))?
    };
    let text = text.to_str().ok()?.trim();
    let (digits, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let shift = ["", "K", "M", "G"].iter().position(|known| unit.eq_ignore_ascii_case(known))? * 10;
    digits.parse::<u64>().ok()?.checked_mul(1 << shift).and_then(NonZero::new)
}
