//! The exception classes, and the one place where errors and panics become them.

use std::panic::{AssertUnwindSafe, catch_unwind};

use ext_php_rs::prelude::*;
use ext_php_rs::zend::ce;

use crate::error::{Error, Result};

#[php_class]
#[php(name = "Ferrotype\\Exception", extends(ce = ce::exception, stub = "\\Exception"))]
#[derive(Default)]
struct Exception;

#[php_class]
#[php(name = "Ferrotype\\ArgumentException", extends(Exception))]
#[derive(Default)]
struct ArgumentException;

#[php_class]
#[php(name = "Ferrotype\\FileException", extends(Exception))]
#[derive(Default)]
struct FileException;

#[php_class]
#[php(name = "Ferrotype\\ImageException", extends(Exception))]
#[derive(Default)]
struct ImageException;

#[php_class]
#[php(name = "Ferrotype\\TruncatedImageException", extends(ImageException))]
#[derive(Default)]
struct TruncatedImageException;

#[php_class]
#[php(name = "Ferrotype\\LimitException", extends(Exception))]
#[derive(Default)]
struct LimitException;

pub fn register(module: ModuleBuilder) -> ModuleBuilder {
    module
        .class::<Exception>()
        .class::<ArgumentException>()
        .class::<FileException>()
        .class::<ImageException>()
        .class::<TruncatedImageException>()
        .class::<LimitException>()
}

/// Runs the body of an exported function, so that callers have only `Ferrotype\Exception` to catch.
pub fn guarded<T>(body: impl FnOnce() -> Result<T>) -> PhpResult<T> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| Err(Error::from_panic(&*panic))).map_err(exception)
}

fn exception(error: Error) -> PhpException {
    // The engine takes the message as a C string.
    let message = error.to_string().replace('\0', "\\0");
    match error {
        Error::Argument(_) => PhpException::from_class::<ArgumentException>(message),
        Error::File(_) => PhpException::from_class::<FileException>(message),
        Error::Image(_) => PhpException::from_class::<ImageException>(message),
        Error::Truncated(_) => PhpException::from_class::<TruncatedImageException>(message),
        Error::Panic(_) => PhpException::from_class::<Exception>(message),
        Error::Limit(_) => PhpException::from_class::<LimitException>(message),
    }
}
