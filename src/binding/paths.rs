//! Rust's file functions know nothing of `open_basedir` or of a thread's own working directory.

use std::ffi::{CStr, CString, OsStr, c_char, c_int};
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;

use crate::error::{Error, Result};

/// `CWD_EXPAND`: makes a path absolute, and leaves its links alone.
const EXPAND_ONLY: c_int = 0;

unsafe extern "C" {
    fn expand_filepath_with_mode(
        path: *const c_char,
        expanded: *mut c_char,
        relative_to: *const c_char,
        relative_to_length: usize,
        mode: c_int,
    ) -> *mut c_char;
    fn php_check_open_basedir_ex(path: *const c_char, warn: c_int) -> c_int;
}

/// The absolute form of a local path that PHP itself would be allowed to open.
pub fn allowed(path: &[u8]) -> Result<PathBuf> {
    let shown = String::from_utf8_lossy(path);
    let not_local = || Error::Argument(format!("file: expected the path of a local file, got \"{shown}\""));
    let path = CString::new(path).ok().filter(|_| !shown.contains("://")).ok_or_else(not_local)?;
    let mut buffer = [0; libc::PATH_MAX as usize];
    // SAFETY: the buffer has the size that PHP requires, and holds a C string after success.
    unsafe {
        if expand_filepath_with_mode(path.as_ptr(), buffer.as_mut_ptr(), std::ptr::null(), 0, EXPAND_ONLY).is_null() {
            return Err(not_local());
        }
        if php_check_open_basedir_ex(buffer.as_ptr(), 0) != 0 {
            return Err(Error::File(format!("{shown}: the path is outside open_basedir")));
        }
        Ok(OsStr::from_bytes(CStr::from_ptr(buffer.as_ptr()).to_bytes()).into())
    }
}
