//! A shared folder with a file per machine, so that no two machines ever write the same file.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{Read, Seek, SeekFrom, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use seatcast_import::{Checkins, Import, Notes, counted, some_of};
use seatcast_table::Hints;

use super::Checkin;
use crate::input;

/// Appends the check-ins that the folder does not have yet. The folder is never made here: if it
/// is missing, the share is most likely not mounted.
pub fn write(folder: &Path, checkins: &[Checkin]) -> Result<()> {
    ensure!(folder.is_dir(), "{} is not a folder; make it, or mount it", folder.display());
    checkins.chunk_by(|a, b| a.host == b.host).try_for_each(|checkins| {
        let path = folder.join(format!("{}.log", checkins[0].host));
        append(&path, checkins).with_context(|| format!("cannot write {}", path.display()))
    })
}

fn append(path: &Path, checkins: &[Checkin]) -> Result<()> {
    let lines: Vec<_> = checkins.iter().map(line).collect();
    // Others can write to the folder, and a link would send these lines to some other file.
    ensure!(!path.is_symlink(), "it is a link; remove it");
    let mut file = File::options().read(true).append(true).create(true).open(path)?;
    let reach = lines.iter().map(|line| line.len() as u64).sum::<u64>() + 4096;
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(reach)))?;
    let mut tail = Vec::new();
    file.read_to_end(&mut tail)?;
    let mut present: HashSet<_> = tail.split_inclusive(|&byte| byte == b'\n').collect();
    let mut missing: Vec<u8> = lines
        .iter()
        .map(String::as_bytes)
        .filter(|line| present.insert(line))
        .flatten()
        .copied()
        .collect();
    // A write that was cut off is finished, or at least ended.
    let torn = tail.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    if missing.starts_with(torn) {
        missing.drain(..torn.len());
    } else {
        missing.insert(0, b'\n');
    }
    file.write_all(&missing)?;
    Ok(file.sync_all()?)
}

fn line(checkin: &Checkin) -> String {
    let line = format!("{} {} {}", checkin.time, u8::from(checkin.in_use), checkin.details);
    format!("{}\n", line.trim_end())
}

pub fn read(folder: &Path, hints: Hints, import: &mut Import, notes: Notes) -> Result<()> {
    let mut paths =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.is_file() && !file_name(path).starts_with('.'));
    paths.sort();
    let name = folder.display().to_string();
    let mut checkins = import.checkins();
    let (mut files, mut others) = (0, Vec::new());
    for (path, done) in paths.iter().zip(1..) {
        notes.0.progress(&name, done, paths.len() as u64);
        // One machine's damaged file must not stop the whole site's feed.
        let opened = input::open(path, hints).and_then(|source| Ok((source.opening()?, source)));
        match opened {
            Ok((opening, _)) if opening.trim().is_empty() => {}
            Ok((opening, source)) if Checkins::are_in(&opening) => {
                checkins.add_file(&source)?;
                files += 1;
            }
            Ok(_) => others.push(file_name(path)),
            Err(error) => notes.warn(format!("{error:#}")),
        }
    }
    ensure!(files > 0, "it has no files of check-ins; to import other files in it, name them");
    if !others.is_empty() {
        notes.warn(format!("{name}: skipped what is not check-ins: {}", some_of(&others)));
    }
    checkins.finish(&name, &counted(files, "file"))
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
