//! The image service, for the plugin's entry file.

use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use ext_php_rs::binary_slice::BinarySlice;
use ext_php_rs::prelude::*;

use super::exceptions::guarded;
use super::from_php::Array;
use super::to_php::{self, PhpArray};
use super::{ini, paths};
use crate::engine::service;

pub fn register(module: ModuleBuilder) -> ModuleBuilder {
    module
        .function(wrap_function!(answer_image_request))
        .function(wrap_function!(forget_cached_images))
        .function(wrap_function!(service_objection))
}

#[php_function]
#[php(name = "Ferrotype\\Internal\\answer_image_request")]
fn answer_image_request(storage: BinarySlice<u8>, server: Array) -> PhpResult<PhpArray> {
    guarded(|| {
        let may_open = |path: &Path| paths::allowed(path.as_os_str().as_bytes()).is_ok();
        let (storage, request) = (paths::allowed(&storage)?, server.read("server")?);
        Ok(to_php::answer(service::answer(&storage, &request, may_open, &ini::settings())))
    })
}

#[php_function]
#[php(name = "Ferrotype\\Internal\\forget_cached_images")]
fn forget_cached_images(storage: BinarySlice<u8>, file: BinarySlice<u8>) -> PhpResult<()> {
    guarded(|| {
        service::forget(&paths::allowed(&storage)?, std::ffi::OsStr::from_bytes(&file).as_ref());
        Ok(())
    })
}

#[php_function]
#[php(name = "Ferrotype\\Internal\\service_objection")]
fn service_objection(query: BinarySlice<u8>) -> PhpResult<Option<String>> {
    guarded(|| Ok(service::objection(&String::from_utf8_lossy(&query))))
}
