//! The engine as a program, for hosts that cannot load the extension. `php/src/Engine/Executable` is the other end.
//!
//! It takes no arguments. It answers the calls on its standard input, one at a time, until that ends.

mod arguments;
mod host;
mod operations;
mod wire;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;

use ferrotype::error::{Error, Result};
use ferrotype::values::Answer;
use ferrotype::values::serialized::Document;

use self::arguments::Arguments;
use self::operations::Session;

fn main() -> ExitCode {
    if std::env::args_os().len() > 1 || std::io::IsTerminal::is_terminal(&std::io::stdin()) {
        println!("Ferrotype's engine, version {}. The WordPress plugin starts it.", env!("CARGO_PKG_VERSION"));
        return ExitCode::SUCCESS;
    }
    host::settle_in();
    let mut session = Session::default();
    while let Some(message) = wire::receive() {
        let outcome = catch_unwind(AssertUnwindSafe(|| call(&mut session, &message)));
        drop(message);
        match outcome.unwrap_or_else(|panic| Err(Error::from_panic(&*panic))) {
            Ok(answer) => wire::send("value", answer),
            Err(error) => wire::send(kind(&error), Answer::plain(error.to_string())),
        }
    }
    ExitCode::SUCCESS
}

/// A call is a list: the handles that PHP has let go of, the settings, the operation's name, then its arguments.
fn call(session: &mut Session, message: &[u8]) -> Result<Answer> {
    let document = Document::parse(message).ok_or_else(|| Error::Argument("the call cannot be read".into()))?;
    let mut arguments = Arguments::new(document.root());
    session.release(&arguments.read::<Vec<_>>("handles")?);
    let settings = arguments.settings()?;
    session.run(arguments.read("operation")?, arguments, &settings)
}

fn kind(error: &Error) -> &'static str {
    match error {
        Error::Argument(_) => "argument",
        Error::File(_) => "file",
        Error::Image(_) => "image",
        Error::Truncated(_) => "truncated",
        Error::Limit(_) => "limit",
        Error::Panic(_) => "panic",
    }
}
