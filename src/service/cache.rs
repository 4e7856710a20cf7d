//! Outputs on disk, in a folder for each input. When they outgrow their room, those longest unused go.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use xxhash_rust::xxh3::xxh3_64;

use super::locks;
use crate::imaging::Format;

const FOLDER: &str = "cache";

/// An entry's date says when it was last used, to within this. Most hits thus write nothing.
const USE_PRECISION: Duration = Duration::from_secs(600);

/// The least room that a file takes on most file systems.
const BLOCK: u64 = 4096;

pub struct Entry {
    cache: PathBuf,
    /// Within the cache.
    path: String,
}

pub struct Hit<'a> {
    pub format: Format,
    /// Within the cache.
    pub path: &'a str,
    file: File,
}

impl Entry {
    pub fn new(storage: &Path, input: &Path, name: &str) -> Self {
        Self { cache: storage.join(FOLDER), path: format!("{}/{name}", folder_of(input)) }
    }

    pub fn name(&self) -> &str {
        self.path.rsplit('/').next().expect("a split has a first part")
    }

    /// What a crash has left empty is no picture, and so a miss.
    pub fn open(&self) -> Option<Hit<'_>> {
        let file = File::open(self.cache.join(&self.path)).ok()?;
        let mut start = [0; Format::SIGNATURE_BYTES];
        let length = file.read_at(&mut start, 0).ok()?;
        let format = Format::sniff(&start[..length]).ok()?;
        if file.metadata().ok()?.modified().ok()?.elapsed().is_ok_and(|age| age > USE_PRECISION) {
            // At worst it is evicted early.
            let _ = file.set_modified(SystemTime::now());
        }
        Some(Hit { format, path: &self.path, file })
    }

    /// A ledger holds the total, so the cache is walked only when it is full. Writers take turns at it.
    pub fn store(&self, bytes: &[u8], capacity: u64) -> io::Result<()> {
        let needed = room(bytes.len() as u64);
        if needed > capacity / 2 {
            return Ok(());
        }
        fs::create_dir_all(&self.cache)?;
        let mut ledger = locks::open(&self.cache.join("ledger"))?;
        ledger.lock()?;
        let used = match io::read_to_string(&ledger)?.trim().parse::<u64>() {
            Ok(used) if used.saturating_add(needed) <= capacity => used,
            _ => evict(&self.cache, capacity - capacity / 5 - needed)?,
        };
        // Counted first: a total that is too high only brings the next walk forward.
        ledger.rewind()?;
        ledger.write_all(format!("{:20}", used + needed).as_bytes())?;

        let (unfinished, path) = (self.cache.join("unfinished"), self.cache.join(&self.path));
        fs::write(&unfinished, bytes)?;
        fs::create_dir_all(path.parent().expect("an entry is in a folder"))?;
        fs::rename(unfinished, path)
    }
}

impl Hit<'_> {
    pub fn read(mut self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.file.read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

/// Removes every output of an input. None could be served once it is gone, but they would stay on disk.
pub fn forget(storage: &Path, input: &Path) {
    let _ = fs::remove_dir_all(storage.join(FOLDER).join(folder_of(input)));
}

fn folder_of(input: &Path) -> String {
    let tidy: PathBuf = input.components().collect();
    format!("{:016x}", xxh3_64(tidy.as_os_str().as_encoded_bytes()))
}

fn room(bytes: u64) -> u64 {
    bytes.next_multiple_of(BLOCK)
}

/// Brings the entries down to `target` bytes, and returns what they then take.
fn evict(cache: &Path, target: u64) -> io::Result<u64> {
    let folders = fs::read_dir(cache)?.flatten().filter_map(|folder| fs::read_dir(folder.path()).ok());
    let describe = |file: fs::DirEntry| {
        let status = file.metadata().ok()?;
        Some((status.modified().ok()?, room(status.len()), file.path()))
    };
    let mut entries: Vec<_> = folders.flatten().flatten().filter_map(describe).collect();
    entries.sort_unstable();
    let mut used = entries.iter().map(|(_, bytes, _)| bytes).sum();
    for (_, bytes, path) in entries {
        if used <= target {
            break;
        }
        match fs::remove_file(&path) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            _ => used -= bytes,
        }
        // Succeeds once the folder is empty.
        let _ = path.parent().map(fs::remove_dir);
    }
    Ok(used)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_cache_drops_what_was_longest_unused() {
        let storage = tempfile::tempdir().unwrap();
        let entries: Vec<_> = (0..11).map(|n| Entry::new(storage.path(), Path::new(&n.to_string()), "name")).collect();
        for (hours, entry) in (0..10).zip(&entries) {
            entry.store(b"GIF89a", 10 * BLOCK).unwrap();
            let used = SystemTime::now() - Duration::from_secs(3600 * (20 - hours));
            File::open(entry.cache.join(&entry.path)).unwrap().set_modified(used).unwrap();
        }
        assert!(entries[0].open().is_some());

        entries[10].store(b"GIF89a", 10 * BLOCK).unwrap();

        let kept: Vec<_> = (0..11).filter(|&index| entries[index].open().is_some()).collect();
        assert_eq!(kept, [0, 4, 5, 6, 7, 8, 9, 10]);
        assert_eq!(fs::read_dir(&entries[0].cache).unwrap().count(), kept.len() + 1, "emptied folders go too");
    }
}
