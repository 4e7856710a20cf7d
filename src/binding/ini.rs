//! The `ferrotype.*` INI settings.

use std::ffi::{CStr, c_char, c_int, c_void};

use ext_php_rs::ffi::{zend_ini_entry, zend_string};
use ext_php_rs::flags::IniEntryPermission;
use ext_php_rs::zend::{IniEntryDef, IniEntryDefs, SapiModule};

use crate::engine::Settings;

static ENTRIES: IniEntryDefs<8> = IniEntryDefs::new([
    entry(c"ferrotype.threads", c"0"),
    entry(c"ferrotype.max_megapixels", c"250"),
    entry(c"ferrotype.max_side", c"65535"),
    entry(c"ferrotype.max_file_size", c"256M"),
    entry(c"ferrotype.max_html_size", c"32M"),
    entry(c"ferrotype.max_encodes", c"0"),
    entry(c"ferrotype.cache_size", c"1G"),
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
    Settings::read(text, sapi == c"cli")
}

fn text(name: &str) -> Option<&'static str> {
    // SAFETY: PHP returns null or a C string that lasts until the setting changes, by when it has been parsed.
    unsafe {
        let value = zend_ini_string(name.as_ptr().cast(), name.len(), 0);
        (!value.is_null()).then(|| CStr::from_ptr(value))?.to_str().ok()
    }
}
