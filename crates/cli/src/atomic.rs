//! Replacing a file so that readers see the old contents or the new, even after a power cut.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::thread::sleep;
use std::time::{Duration, Instant};

/// How long to wait for a file that is in use.
const PATIENCE: Duration = Duration::from_secs(10);

/// A file's new contents, safely on disk beside it. Dropping it leaves the file as it was.
pub struct Draft {
    path: PathBuf,
    draft: PathBuf,
}

impl Draft {
    /// The draft's name is fixed, so killed runs leave one at most, and callers must not write the
    /// same path at once.
    pub fn new(path: &Path, bytes: &[u8]) -> io::Result<Self> {
        let new = Self { path: path.into(), draft: hidden_beside(path, "new") };
        fs::remove_file(&new.draft).ok();
        let mut file = File::create_new(&new.draft)?;
        if let Ok(old) = fs::metadata(path) {
            file.set_permissions(old.permissions())?;
            keep_owner(&file, &old);
        }
        file.write_all(bytes)?;
        file.sync_all()?;
        Ok(new)
    }

    pub fn put_in_place(self) -> io::Result<()> {
        let started = Instant::now();
        loop {
            match fs::rename(&self.draft, &self.path) {
                Err(error) if is_in_use(&error) && started.elapsed() < PATIENCE => {
                    sleep(Duration::from_millis(50));
                }
                outcome => return outcome,
            }
        }
    }
}

/// Windows may refuse to replace a file while a web server or a virus scanner has it open.
fn is_in_use(error: &io::Error) -> bool {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    cfg!(windows) && matches!(error.raw_os_error(), Some(ACCESS_DENIED | SHARING_VIOLATION))
}

impl Drop for Draft {
    fn drop(&mut self) {
        fs::remove_file(&self.draft).ok();
    }
}

pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    Draft::new(path, bytes)?.put_in_place()?;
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

pub fn hidden_beside(path: &Path, extension: &str) -> PathBuf {
    let mut name = OsString::from(".");
    name.push(path.file_name().unwrap_or_default());
    path.with_file_name(name).with_added_extension(extension)
}
