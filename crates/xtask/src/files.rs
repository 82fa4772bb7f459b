//! Where things are in the repository, and file operations whose errors name the file.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, Result};
use sha2::{Digest, Sha256};

/// The top of the repository.
pub fn root() -> &'static Path {
    let this_crate = Path::new(env!("CARGO_MANIFEST_DIR"));
    this_crate.ancestors().nth(2).expect("this crate lies in crates/xtask")
}

/// A path below the top of the repository.
pub fn at(path: impl AsRef<Path>) -> PathBuf {
    root().join(path)
}

/// A path in Cargo's target folder.
pub fn target(path: impl AsRef<Path>) -> PathBuf {
    at("target").join(path)
}

/// A file's bytes.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}

/// A file's text.
pub fn read_text(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

/// Writes a file, and makes the folders above it.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    folder
        .and_then(|()| fs::write(path, contents))
        .with_context(|| format!("cannot write {}", path.display()))
}

/// Leaves an empty folder at a path.
pub fn empty_folder(path: &Path) -> Result<()> {
    let removed = if path.exists() { fs::remove_dir_all(path) } else { Ok(()) };
    removed
        .and_then(|()| fs::create_dir_all(path))
        .with_context(|| format!("cannot empty {}", path.display()))
}

/// The files at any depth in a folder, relative to it and sorted.
pub fn list(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    let entries = fs::read_dir(folder);
    for entry in entries.with_context(|| format!("cannot list {}", folder.display()))? {
        let entry = entry?;
        let name = PathBuf::from(entry.file_name());
        if entry.path().is_dir() {
            found.extend(list(&entry.path())?.iter().map(|inner| name.join(inner)));
        } else {
            found.push(name);
        }
    }
    found.sort();
    Ok(found)
}

/// Copies a file's contents, and makes the folders above the copy.
pub fn copy(from: &Path, to: &Path) -> Result<()> {
    write(to, read(from)?)
}

/// Copies what one folder holds into another.
pub fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    list(from)?.iter().try_for_each(|file| copy(&from.join(file), &to.join(file)))
}

/// Makes one folder hold the same files as another, and touches none that is the same already.
pub fn mirror(from: &Path, to: &Path) -> Result<()> {
    let wanted = list(from)?;
    for name in &wanted {
        let (bytes, copy) = (read(&from.join(name))?, to.join(name));
        if !fs::read(&copy).is_ok_and(|old| old == bytes) {
            write(&copy, bytes)?;
        }
    }
    for stale in list(to)?.iter().filter(|name| !wanted.contains(name)).map(|name| to.join(name)) {
        fs::remove_file(&stale).with_context(|| format!("cannot remove {}", stale.display()))?;
    }
    Ok(())
}

/// The SHA-256 of a file's contents, in hexadecimal.
pub fn digest(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

/// When a file was last written, if it exists.
pub fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|data| data.modified()).ok()
}

/// Whether a file exists and was written no earlier than the one it is made from.
pub fn is_current(product: &Path, source: &Path) -> bool {
    modified(product).zip(modified(source)).is_some_and(|(product, source)| product >= source)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mirror_touches_only_what_differs() {
        let folder = tempfile::tempdir().unwrap();
        let [from, to] = ["from", "to"].map(|name| folder.path().join(name));
        for (name, new, old) in [("same", "1", "1"), ("app/edited", "2", "1")] {
            write(&from.join(name), new).unwrap();
            write(&to.join(name), old).unwrap();
        }
        write(&to.join("stale"), "1").unwrap();
        fs::File::open(to.join("same")).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
        mirror(&from, &to).unwrap();
        assert_eq!(list(&to).unwrap(), list(&from).unwrap());
        assert_eq!(read_text(&to.join("app/edited")).unwrap(), "2");
        assert_eq!(modified(&to.join("same")), Some(SystemTime::UNIX_EPOCH));
    }
}
