//! Replacing a feed on disk so that no crash, full disk or second run can damage it.

use std::fs::{self, File, TryLockError};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::thread::sleep;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use seatcast_feed::Feed;

use crate::atomic::{hidden_beside, write_atomically};
use crate::feed_file;

const PATIENCE: Duration = Duration::from_secs(120);

/// The sole right to replace a feed, until it is dropped or the process ends.
pub struct Store {
    path: PathBuf,
    _lock: File,
}

impl Store {
    /// Waits for any other run that is writing the same feed.
    pub fn lock(path: &Path) -> Result<Self> {
        let lock = || {
            // Writing through a link keeps the link.
            let path = path.canonicalize().unwrap_or_else(|_| path.into());
            ensure!(
                path.is_file() || !path.exists(),
                "it is not a file; name one, or use - for standard output"
            );
            let lock_path = hidden_beside(&path, "lock");
            // Windows does not lock a file that is open only for appending. One that was left by
            // another user can still be locked, though not written.
            let file = File::options().read(true).append(true).create(true).open(&lock_path);
            let file = file.or_else(|error| File::open(&lock_path).map_err(|_| error))?;
            let started = Instant::now();
            loop {
                match file.try_lock() {
                    Ok(()) => return Ok(Self { path, _lock: file }),
                    Err(TryLockError::Error(error)) => return Err(error.into()),
                    Err(_) if started.elapsed() < PATIENCE => sleep(Duration::from_millis(20)),
                    Err(_) => bail!("another import has held it for two minutes; try again later"),
                }
            }
        };
        lock().with_context(|| format!("cannot write {}", path.display()))
    }

    /// The feed that is there now, if the file exists and is not empty.
    pub fn current(&self) -> Result<Option<Feed>> {
        match fs::metadata(&self.path) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            Ok(metadata) if metadata.len() == 0 => Ok(None),
            _ => feed_file::read(&self.path).map(|(feed, _)| Some(feed)),
        }
    }

    /// The copies that have been set aside, in the order of their numbers.
    pub fn copies(&self) -> impl Iterator<Item = PathBuf> {
        copies(&self.path)
    }

    /// Copies the file that is there now to a name that is not taken.
    pub fn set_aside(&self) -> Result<PathBuf> {
        set_aside(&self.path)
    }

    pub fn replace(&self, json: &[u8]) -> Result<()> {
        write_atomically(&self.path, json)
            .with_context(|| format!("cannot write {}, which is unchanged", self.path.display()))
    }
}

fn copy_path(path: &Path, number: usize) -> PathBuf {
    path.with_added_extension(format!("{number}.bak"))
}

fn copies(path: &Path) -> impl Iterator<Item = PathBuf> {
    (1..).map(|number| copy_path(path, number)).take_while(|copy| copy.exists())
}

/// Copies a file to a name beside it that is not taken.
pub fn set_aside(path: &Path) -> Result<PathBuf> {
    let copy = copy_path(path, copies(path).count() + 1);
    fs::read(path)
        .and_then(|bytes| write_atomically(&copy, &bytes))
        .with_context(|| format!("cannot keep a copy as {}", copy.display()))?;
    Ok(copy)
}
