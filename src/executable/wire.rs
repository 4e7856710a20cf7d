//! Messages to and from PHP: a length in eight bytes, highest first, and then a serialised value.

use std::fs::File;
use std::io::{Read, Write};
use std::mem::ManuallyDrop;
use std::os::fd::{FromRawFd, RawFd};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use ferrotype::values::{Answer, serialized};

const LENGTH_BYTES: usize = size_of::<u64>();

/// `None` once PHP has gone.
pub fn receive() -> Option<Vec<u8>> {
    let (mut input, mut length) = (stream(libc::STDIN_FILENO), [0; LENGTH_BYTES]);
    input.read_exact(&mut length).ok()?;
    let mut message = vec![0; usize::try_from(u64::from_be_bytes(length)).ok()?];
    input.read_exact(&mut message).ok().map(|()| message)
}

pub fn send(kind: &str, content: Answer) {
    let mut message = vec![0; LENGTH_BYTES];
    serialized::write(Answer::List(vec![Answer::plain(kind), content]), &mut message);
    let length = (message.len() - LENGTH_BYTES) as u64;
    message[..LENGTH_BYTES].copy_from_slice(&length.to_be_bytes());
    if stream(libc::STDOUT_FILENO).write_all(&message).is_err() {
        std::process::exit(1);
    }
}

/// Asks PHP, in the middle of a call, whether `open_basedir` allows a path.
pub fn may_open(path: &Path) -> bool {
    send("may_open", Answer::Bytes(path.as_os_str().as_bytes().into()));
    receive().is_some_and(|answer| answer == b"b:1;")
}

/// Without the standard library's buffering, which would search every picture for the ends of lines.
fn stream(descriptor: RawFd) -> ManuallyDrop<File> {
    // SAFETY: the standard streams are open for as long as the program runs, and this file is never closed.
    ManuallyDrop::new(unsafe { File::from_raw_fd(descriptor) })
}
