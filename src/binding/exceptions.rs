//! The exception classes, and the one place where errors and panics become them.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicPtr, Ordering::SeqCst};

use ext_php_rs::builders::ClassBuilder;
use ext_php_rs::prelude::*;
use ext_php_rs::zend::{ClassEntry, ce};

use crate::error::{Error, Result};

const BASE: usize = 0;
const ARGUMENT: usize = 1;
const FILE: usize = 2;
const IMAGE: usize = 3;
const TRUNCATED: usize = 4;
const LIMIT: usize = 5;

static CLASSES: [AtomicPtr<ClassEntry>; 6] = [const { AtomicPtr::new(std::ptr::null_mut()) }; 6];

/// These are plain classes. A `#[php_class]` would replace the part of `Exception` that records the line and trace.
pub fn register() {
    declare::<BASE>("Ferrotype\\Exception", ce::exception);
    declare::<ARGUMENT>("Ferrotype\\ArgumentException", class::<BASE>);
    declare::<FILE>("Ferrotype\\FileException", class::<BASE>);
    declare::<IMAGE>("Ferrotype\\ImageException", class::<BASE>);
    declare::<TRUNCATED>("Ferrotype\\TruncatedImageException", class::<IMAGE>);
    declare::<LIMIT>("Ferrotype\\LimitException", class::<BASE>);
}

fn declare<const KIND: usize>(name: &str, parent: fn() -> &'static ClassEntry) {
    let builder = ClassBuilder::new(name).extends((parent, ""));
    builder.registration(|class, _| CLASSES[KIND].store(class, SeqCst)).register().expect("the name is ours");
}

fn class<const KIND: usize>() -> &'static ClassEntry {
    // SAFETY: PHP keeps an extension's classes until it shuts down.
    unsafe { CLASSES[KIND].load(SeqCst).as_ref() }.expect("registered at startup")
}

/// Runs the body of an exported function, so that callers have only `Ferrotype\Exception` to catch.
pub fn guarded<T>(body: impl FnOnce() -> Result<T>) -> PhpResult<T> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| Err(Error::from_panic(&*panic))).map_err(exception)
}

fn exception(error: Error) -> PhpException {
    // PHP takes the message as a C string.
    let message = error.to_string().replace('\0', "\\0");
    let class = match error {
        Error::Argument(_) => class::<ARGUMENT>(),
        Error::File(_) => class::<FILE>(),
        Error::Image(_) => class::<IMAGE>(),
        Error::Truncated(_) => class::<TRUNCATED>(),
        Error::Limit(_) => class::<LIMIT>(),
        Error::Panic(_) => class::<BASE>(),
    };
    PhpException::new(message, 0, class)
}
