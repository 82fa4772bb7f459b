//! `seatcast publish`: writing or upgrading the site in a folder that may hold the user's files too.

use std::collections::BTreeMap;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use seatcast_import::counted;

use super::record::{Record, release_of};
use super::switch::{self, Switch};
use super::{built, named};
use crate::feed_file;
use crate::feeds::archive;

const FEED: &str = "feed.json";

#[derive(clap::Args)]
pub struct Args {
    /// The folder, which is made if need be
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Copy this in as feed.json, with its archive, and the plan images and recent part that it names
    #[arg(long, value_name = "FEED")]
    feed: Option<PathBuf>,
}

type Files = BTreeMap<String, Vec<u8>>;

pub fn run(Args { folder, feed }: &Args) -> Result<()> {
    let mut files = feed.as_deref().map(feed_files).transpose()?.unwrap_or_default();
    files.extend(built::own()?.files()?);
    let written = publish(folder, files, switch::ignore_interruptions)
        .with_context(|| format!("cannot publish to {}", folder.display()))?;
    eprintln!("{}: wrote {}", folder.display(), counted(written, "file"));
    if !folder.join(FEED).exists() {
        eprintln!("It has no feed yet; import with --out {}", folder.join(FEED).display());
    }
    Ok(())
}

fn feed_files(path: &Path) -> Result<Files> {
    let (feed, _) = feed_file::read(path)?;
    let mut files = Files::from([(FEED.into(), fs::read(path)?)]);
    if archive::beside(path).exists() {
        let archive = fs::read(archive::beside(path)).context("cannot read the feed's archive")?;
        files.insert(named::ARCHIVE.into(), archive);
    }
    for name in named::files(&feed) {
        let beside = path.with_file_name("").join(&name);
        match fs::read(&beside) {
            Ok(bytes) => drop(files.entry(name).or_insert(bytes)),
            Err(error) => eprintln!(
                "warning: the feed names {}, which is left out: {error}",
                beside.display()
            ),
        }
    }
    Ok(files)
}

/// Gives the number of files that it wrote. All that takes long comes before `last_step` is told,
/// and changes nothing that visitors see.
fn publish(folder: &Path, files: Files, last_step: fn() -> Result<()>) -> Result<usize> {
    let (mut record, mut finished) = (Record::read(folder), Record::empty(folder));
    let mut changed = Vec::new();
    for (name, bytes) in &files {
        match fs::read(folder.join(name)) {
            Err(error) if error.kind() != ErrorKind::NotFound => {
                bail!("cannot read {name}: {error}")
            }
            Ok(old) if old == *bytes => {}
            Ok(old) if !record.has(name, &old) => {
                keep_users_file(name, &old, bytes)?;
                continue;
            }
            old => changed.push((name, bytes, old.ok())),
        }
        finished.add(name, bytes);
    }
    // Only replaced code can fail to fit, so it goes in one burst, and the pages follow it. The
    // service worker goes last, as returning visitors keep their release until it changes.
    changed.sort_by_key(|(name, _, old)| {
        (*name == "sw.js", name.ends_with(".html"), is_code(name) && old.is_some())
    });
    fs::create_dir_all(folder)?;
    let (written, mut switch) = (changed.len(), Switch::default());
    for (name, bytes, old) in changed {
        switch.add(&folder.join(name), bytes, old)?;
        record.add(name, bytes);
    }
    record.write()?;
    last_step()?;
    switch.throw()?;
    for name in record.names().filter(|&name| !files.contains_key(name)) {
        let Some(old) = fs::read(folder.join(name)).ok().filter(|old| record.has(name, old)) else {
            continue;
        };
        // The scripts of an older release go, but a feed and its plans stay.
        if is_code(name) {
            fs::remove_file(folder.join(name))?;
        } else {
            finished.add(name, &old);
        }
    }
    finished.write()?;
    Ok(written)
}

fn is_code(name: &str) -> bool {
    [".js", ".wasm", ".css"].iter().any(|ending| name.ends_with(ending))
}

/// The site can do with the user's own page or icon, but not with another script or feed.
fn keep_users_file(name: &str, theirs: &[u8], ours: &[u8]) -> Result<()> {
    if is_code(name) || name == FEED {
        bail!(
            "its {name} is not one that `publish` wrote, or has changed since; move it away, or choose another folder"
        );
    }
    let [theirs, ours] = [theirs, ours].map(String::from_utf8_lossy);
    let advice = match (release_of(&theirs), release_of(&ours)) {
        (Some(old), Some(new)) if old != new => format!("; set its seatcast-release tag to {new}"),
        _ => String::new(),
    };
    eprintln!("warning: {name} is your own, and is left as it is{advice}");
    Ok(())
}

#[cfg(test)]
mod tests {
    use seatcast_preview::Built;

    use super::*;

    fn publish(folder: &Path, files: Files) -> Result<usize> {
        super::publish(folder, files, || Ok(()))
    }

    fn release(files: &[(&str, &str)]) -> Files {
        files.iter().map(|&(name, text)| (name.into(), text.into())).collect()
    }

    fn contents(folder: &Path) -> Vec<String> {
        let mut files = Built::Folder(folder.into()).files().unwrap();
        files.retain(|(name, _)| name != ".seatcast-files");
        files.sort();
        files
            .into_iter()
            .map(|(name, bytes)| format!("{name}={}", String::from_utf8(bytes).unwrap()))
            .collect()
    }

    #[test]
    fn an_upgrade_replaces_and_removes_only_what_was_published() {
        let folder = tempfile::tempdir().unwrap();
        let folder = folder.path();
        publish(
            folder,
            release(&[
                ("index.html", "1"),
                ("app/old.js", "1"),
                ("seatcast.js", "1"),
                ("plan.png", "1"),
            ]),
        )
        .unwrap();
        fs::write(folder.join("index.html"), "edited").unwrap();
        fs::write(folder.join("mine.js"), "mine").unwrap();
        let second = release(&[("index.html", "2"), ("app/new.js", "2"), ("seatcast.js", "2")]);
        assert_eq!(publish(folder, second.clone()).unwrap(), 2);
        assert_eq!(
            contents(folder),
            ["app/new.js=2", "index.html=edited", "mine.js=mine", "plan.png=1", "seatcast.js=2"]
        );
        assert_eq!(publish(folder, second).unwrap(), 0);
    }

    #[test]
    fn a_run_that_cannot_finish_changes_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let folder = folder.path();
        publish(folder, release(&[("a.js", "1"), ("z.js", "1")])).unwrap();
        fs::write(folder.join("theirs.js"), "mine").unwrap();
        let before = contents(folder);
        let refusal = publish(folder, release(&[("a.js", "2"), ("theirs.js", "2")])).unwrap_err();
        assert!(refusal.to_string().contains("theirs.js is not one that `publish` wrote"));
        fs::create_dir(folder.join(".z.js.new")).unwrap();
        assert!(publish(folder, release(&[("a.js", "2"), ("z.js", "2")])).is_err());
        assert_eq!(contents(folder), before);
    }
}
