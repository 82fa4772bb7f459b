//! Marks a built site as one release, so that its service worker never mixes it with another.

use std::path::Path;

use anyhow::{Result, ensure};

use crate::files::{self, digest};

const WORKER: &str = "sw.js";
/// Where the pages and the service worker name their release.
const RELEASE_MARK: &str = "{{release}}";
/// Where the service worker lists the site's files: a line each, of digest, space and name.
const FILES_MARK: &str = "{{files}}";

/// Fills in the marks. The release's name is a digest of all its files.
pub fn stamp(site: &Path) -> Result<()> {
    let mut names = files::list(site)?;
    names.retain(|name| !name.to_string_lossy().ends_with(".d.ts"));
    let mut lines = Vec::new();
    for name in &names {
        lines.push(format!("{} {}", digest(&files::read(&site.join(name))?), name.display()));
    }
    let listing = lines.join("\\n");
    let release = &digest(listing.as_bytes())[..16];
    for name in names {
        let is_worker = name == Path::new(WORKER);
        if is_worker || name.extension().is_some_and(|kind| kind == "html") {
            let text = files::read_text(&site.join(&name))?;
            let marked = text.contains(RELEASE_MARK) && text.contains(FILES_MARK) == is_worker;
            ensure!(marked, "{} has lost the mark where its release is named", name.display());
            let text = text.replace(RELEASE_MARK, release).replace(FILES_MARK, &listing);
            files::write(&site.join(name), text)?;
        }
    }
    Ok(())
}
