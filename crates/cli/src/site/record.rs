//! Telling the files that Seatcast put in a folder from the user's own, by their digests.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use sha2::{Digest, Sha256};

use super::named::is_below;
use crate::atomic::write_atomically;

/// A line for each file, of its digest, a space and its name.
const FILE: &str = ".seatcast-files";
/// What a page has in place of its release's name when it is listed in the service worker.
const RELEASE_MARK: &str = "{{release}}";

pub struct Record {
    folder: PathBuf,
    /// Names with their digests. After an interrupted run, a name has two.
    entries: BTreeSet<(String, String)>,
}

impl Record {
    pub fn empty(folder: &Path) -> Self {
        Self { folder: folder.into(), entries: BTreeSet::new() }
    }

    /// A site that was copied in by hand has no record, but its service worker lists its files.
    pub fn read(folder: &Path) -> Self {
        let text = |name: &str| fs::read_to_string(folder.join(name)).unwrap_or_default();
        let mut record = Self::empty(folder);
        record.entries.extend(text(FILE).lines().filter_map(entry));
        let listed: Vec<_> =
            text("sw.js").split('"').flat_map(|part| part.split("\\n")).filter_map(entry).collect();
        if listed.iter().any(|(name, _)| name == "seatcast.js") {
            for name in ["sw.js", "seatcast.d.ts"] {
                record.add(name, text(name).as_bytes());
            }
            for (name, listed) in listed {
                let page = text(&name);
                let is_as_built = release_of(&page).is_some_and(|release| {
                    digest(page.replace(release, RELEASE_MARK).as_bytes()) == listed
                });
                record
                    .entries
                    .insert((name, if is_as_built { digest(page.as_bytes()) } else { listed }));
            }
        }
        record
    }

    pub fn add(&mut self, name: &str, bytes: &[u8]) {
        self.entries.insert((name.into(), digest(bytes)));
    }

    /// Whether Seatcast wrote these very bytes under this name.
    pub fn has(&self, name: &str, bytes: &[u8]) -> bool {
        self.entries.contains(&(name.into(), digest(bytes)))
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().map(|(name, _)| name.as_str())
    }

    pub fn write(&self) -> io::Result<()> {
        let lines: Vec<_> =
            self.entries.iter().map(|(name, digest)| format!("{digest} {name}\n")).collect();
        write_atomically(&self.folder.join(FILE), lines.concat().as_bytes())
    }
}

/// The name in a page's `seatcast-release` tag.
pub fn release_of(page: &str) -> Option<&str> {
    page.split_once("name=\"seatcast-release\" content=\"")?.1.split('"').next()
}

fn entry(line: &str) -> Option<(String, String)> {
    let (digest, name) = line.split_once(' ')?;
    let is_digest = digest.len() == 64 && digest.bytes().all(|digit| digit.is_ascii_hexdigit());
    (is_digest && is_below(name)).then(|| (name.into(), digest.into()))
}

fn digest(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}
