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
#[php(name = "Ferrotype\\LimitException", extends(Exception))]
#[derive(Default)]
struct LimitException;

pub fn register(module: ModuleBuilder) -> ModuleBuilder {
    module
        .class::<Exception>()
        .class::<ArgumentException>()
        .class::<FileException>()
        .class::<ImageException>()
        .class::<LimitException>()
}

/// Runs the body of an exported function, so that callers have only `Ferrotype\Exception` to catch.
pub fn guarded<T>(body: impl FnOnce() -> Result<T>) -> PhpResult<T> {
    match catch_unwind(AssertUnwindSafe(body)) {
        Ok(result) => result.map_err(exception),
        Err(panic) => {
            let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            Err(PhpException::from_class::<Exception>(format!("internal error: {}", cause.unwrap_or("unknown panic"))))
        }
    }
}

fn exception(error: Error) -> PhpException {
    // The engine takes the message as a C string.
    let message = error.to_string().replace('\0', "\\0");
    match error {
        Error::Argument(_) => PhpException::from_class::<ArgumentException>(message),
        Error::File(_) => PhpException::from_class::<FileException>(message),
        Error::Image(_) => PhpException::from_class::<ImageException>(message),
        Error::Limit(_) => PhpException::from_class::<LimitException>(message),
    }
}
