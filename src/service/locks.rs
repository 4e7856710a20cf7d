//! Turns among the server's processes. These are file locks, so a process that dies gives its own back.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::refusal::Refusal;

/// Browsers do not retry an image, so a page's worth of new ones has to be able to queue.
const WAIT_FOR_ENCODER: Duration = Duration::from_secs(5);
const WAIT_FOR_ENTRY: Duration = Duration::from_secs(30);
const PAUSE: Duration = Duration::from_millis(5);

/// Each lock is held until its `File` is dropped.
pub struct Locks {
    folder: PathBuf,
    since: Instant,
}

impl Locks {
    pub fn new(storage: &Path) -> io::Result<Self> {
        let folder = storage.join("locks");
        fs::create_dir_all(&folder)?;
        Ok(Self { folder, since: Instant::now() })
    }

    /// Entries share 256 locks, since a lock's file can never safely be deleted.
    pub fn entry(&self, name: &str) -> Result<File, Refusal> {
        self.any_of(&[format!("entry-{}", &name[..2])], WAIT_FOR_ENTRY)
    }

    pub fn encoder(&self, count: usize) -> Result<File, Refusal> {
        self.any_of(&(0..count).map(|index| format!("encoder-{index}")).collect::<Vec<_>>(), WAIT_FOR_ENCODER)
    }

    fn any_of(&self, names: &[String], patience: Duration) -> Result<File, Refusal> {
        loop {
            for name in names {
                let file = open(&self.folder.join(name))?;
                match file.try_lock() {
                    Ok(()) => return Ok(file),
                    Err(TryLockError::WouldBlock) => {}
                    Err(TryLockError::Error(error)) => return Err(error.into()),
                }
            }
            if self.since.elapsed() >= patience {
                return Err(Refusal::Busy);
            }
            std::thread::sleep(PAUSE);
        }
    }
}

pub fn open(path: &Path) -> io::Result<File> {
    File::options().read(true).write(true).create(true).truncate(false).open(path)
}
