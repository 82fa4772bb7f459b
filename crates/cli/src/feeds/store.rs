//! Replacing a feed on disk so that no crash, full disk or second run can damage it.

use std::ffi::OsString;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::thread::sleep;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use seatcast_feed::Feed;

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
            // A lock file left by another user can still be locked, though not written.
            let file = File::options().append(true).create(true).open(&lock_path);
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

    fn copy_path(&self, number: usize) -> PathBuf {
        self.path.with_added_extension(format!("{number}.bak"))
    }

    /// The copies that have been set aside, in the order of their numbers.
    pub fn copies(&self) -> impl Iterator<Item = PathBuf> {
        (1..).map(|number| self.copy_path(number)).take_while(|copy| copy.exists())
    }

    /// Copies the file that is there now to a name that is not taken.
    pub fn set_aside(&self) -> Result<PathBuf> {
        let copy = self.copy_path(self.copies().count() + 1);
        fs::read(&self.path)
            .and_then(|bytes| write_atomically(&copy, &bytes))
            .with_context(|| format!("cannot keep a copy as {}", copy.display()))?;
        Ok(copy)
    }

    pub fn replace(&self, json: &[u8]) -> Result<()> {
        write_atomically(&self.path, json)
            .with_context(|| format!("cannot write {}, which is unchanged", self.path.display()))
    }
}

/// Readers see the old contents or the new, even after a power cut. The draft's name is fixed, so
/// killed runs leave one at most, and callers must not write the same path at once.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let draft = hidden_beside(path, "new");
    let write = || {
        fs::remove_file(&draft).ok();
        let mut file = File::create_new(&draft)?;
        if let Ok(old) = fs::metadata(path) {
            file.set_permissions(old.permissions())?;
            keep_owner(&file, &old);
        }
        file.write_all(bytes)?;
        file.sync_all()?;
        fs::rename(&draft, path)
    };
    write().inspect_err(|_| drop(fs::remove_file(&draft)))?;
    // Not every system can sync a folder, and the rename has happened either way.
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    File::open(folder).and_then(|folder| folder.sync_all()).ok();
    Ok(())
}

/// A web server may be reading through the group. Only root can give a file to another user.
#[cfg(unix)]
fn keep_owner(file: &File, old: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    fchown(file, Some(old.uid()), Some(old.gid()))
        .or_else(|_| fchown(file, None, Some(old.gid())))
        .ok();
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &fs::Metadata) {}

fn hidden_beside(path: &Path, extension: &str) -> PathBuf {
    let mut name = OsString::from(".");
    name.push(path.file_name().unwrap_or_default());
    path.with_file_name(name).with_added_extension(extension)
}
