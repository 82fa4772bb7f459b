//! A shared folder with a file per machine, so that no two machines ever write the same file.
//!
//! A line is a time, 1 or 0, and perhaps details: `2026-10-12T14:45:00Z 1 cores=8`. The original
//! system's lines, such as `2011-12-01H15:10 1`, are the same but in local time.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::{Checkin, SHAPE};
use crate::feeds::inputs::ReadOptions;
use crate::feeds::log::Log;
use crate::feeds::notes::{counted, some_of};
use crate::feeds::tables::{Reader, progress_bar};
use crate::input::{Row, Source, Stamp};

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

/// A line's time, state and details.
fn split(line: &str) -> [&str; 3] {
    let (time, rest) = line.trim().split_once([' ', '\t']).unwrap_or((line.trim(), ""));
    let (state, details) =
        rest.trim_start().split_once([' ', '\t']).unwrap_or((rest.trim_start(), ""));
    [time, state, details]
}

fn is_checkin(line: &str) -> bool {
    let [time, state, details] = split(line);
    time.contains(['T', 'H'])
        && state.parse::<u8>().is_ok()
        && (details.is_empty() || details.contains('='))
        && Stamp::parse(time).is_some()
}

/// Whether a file that is named on its own holds check-ins, and not a table of times and counts.
pub fn recognises(opening: &str) -> bool {
    let is_no_table = |line: &&str| !line.contains('\t') || split(line)[0].contains('H');
    opening.lines().next().filter(is_no_table).is_some_and(is_checkin)
}

pub fn read(folder: &Path, options: ReadOptions, log: &mut Log) -> Result<()> {
    let mut paths =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.is_file() && !file_name(path).starts_with('.'));
    paths.sort();
    let name = folder.display().to_string();
    let progress = progress_bar(&name, paths.len() as u64, options.notes.quiet);
    let mut reader = Reader::new(&SHAPE, None, options, log);
    let (mut files, mut others) = (0, Vec::new());
    for path in progress.wrap_iter(paths.iter()) {
        // One machine's damaged file must not stop the whole site's feed.
        let opened = Source::open(path, options.settings.hints())
            .and_then(|source| Ok((source.opening()?, source)));
        match opened {
            Ok((opening, _)) if opening.trim().is_empty() => {}
            Ok((opening, source)) if opening.lines().any(is_checkin) => {
                reader.file = Some(file_name(path));
                push_lines(&source, &mut reader)?;
                files += 1;
            }
            Ok(_) => others.push(file_name(path)),
            Err(error) => options.notes.warn(format!("{error:#}")),
        }
    }
    drop(progress);
    ensure!(files > 0, "it has no files of check-ins; to import other files in it, name them");
    if !others.is_empty() {
        options.notes.warn(format!("{name}: skipped what is not check-ins: {}", some_of(&others)));
    }
    reader.finish(&name, &counted(files, "file"))
}

/// Reads one machine's file.
pub fn read_one(source: &Source, options: ReadOptions, log: &mut Log) -> Result<()> {
    ensure!(
        source.modified.is_some(),
        "a file of check-ins is named for its machine, so it cannot be piped in"
    );
    let mut reader = Reader::new(&SHAPE, None, options, log);
    push_lines(source, &mut reader)?;
    reader.finish(&source.name, "named for its machine")
}

fn push_lines(source: &Source, reader: &mut Reader) -> Result<()> {
    let name = file_name(Path::new(&source.name));
    // Rotation adds to the name: ash.log.1.gz.
    let host = name.rsplit_once(".log").map_or(name.trim_end_matches(".gz"), |(host, _)| host);
    let (mut text, mut line) = (BufReader::new(source.text()), String::new());
    for number in 1.. {
        line.clear();
        if text.read_line(&mut line)? == 0 {
            break;
        }
        let [time, state, details] = split(&line);
        let being_written = state.is_empty() && !line.ends_with('\n');
        if !time.is_empty() && !being_written {
            reader.push(&Row::new(number, &[host, time, state, details]))?;
        }
    }
    reader.settle()
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
