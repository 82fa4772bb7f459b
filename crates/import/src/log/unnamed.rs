//! Files that do not name their room: parts of one room's log, or a file for each room.

use std::collections::{BTreeMap, HashSet};
use std::mem;

use anyhow::Result;
use seatcast_feed::Timestamp;

use super::entries::{Amount, Series, Unnamed};
use super::series::add_series;
use super::store::Log;
use crate::names::without_dates;
use crate::notes::some_of;
use crate::options::ReadOptions;
use crate::vocabulary::{Words, lists};

/// Puts them in one room, unless they say different things of the same hours. Then each name of a
/// file is a room.
pub fn name_rooms(log: &mut Log, options: &ReadOptions) -> Result<()> {
    let files = mem::take(&mut log.unnamed);
    let names = names(&files);
    let mut groups: BTreeMap<&str, Vec<&Series>> = BTreeMap::new();
    for (name, file) in names.iter().zip(&files) {
        groups.entry(name).or_default().push(&file.series);
    }
    let are_doors = files.iter().all(|file| !file.series.passages.is_empty())
        && names.iter().any(|name| Words::new(name).any(lists::DOORS));
    let apart = groups.len() > 1 && !are_doors && any_are_rivals(groups.values());
    let listed = some_of(&groups.into_keys().collect::<Vec<_>>());
    if apart {
        options.notes.say(format!(
            "the files cover the same hours, so each is read as a room ({listed}); if they are \
             parts of one, add --room NAME"
        ));
    } else if names.iter().any(|name| *name != names[0]) {
        options.notes.say(format!("the files ({listed}) are read as parts of one room"));
    }
    for (name, Unnamed { file, series, .. }) in names.iter().zip(files) {
        let room = log.room(if apart { name } else { options.sole_room })?;
        add_series(log, &file, vec![(room, series)], options.notes);
    }
    Ok(())
}

/// Each file's label; or else its name or, where all those are alike, its folder's.
fn names(files: &[Unnamed]) -> Vec<String> {
    let at_level = |level: usize| -> Vec<String> {
        let part =
            |file: &Unnamed| without_dates(file.file.rsplit(['/', '\\']).nth(level).unwrap_or(""));
        files.iter().map(part).collect()
    };
    let labels = files.iter().map(|file| file.label.clone().unwrap_or_default()).collect();
    let differ = |names: &Vec<String>| {
        names.iter().all(|name| !name.is_empty()) && names.iter().any(|name| *name != names[0])
    };
    [labels, at_level(0), at_level(1)]
        .into_iter()
        .find(differ)
        .unwrap_or(vec![String::new(); files.len()])
}

/// A reading, in a form that two files can be compared by.
#[derive(PartialEq, Eq, Hash)]
struct Fingerprint(Timestamp, u32, u32);

fn fingerprints(series: &Series) -> impl Iterator<Item = Fingerprint> {
    let counts = series.counts.iter().map(|count| match count.amount {
        Amount::Occupied(seats) | Amount::Free(seats) => Fingerprint(count.time, seats, 0),
        Amount::Share(share) => Fingerprint(count.time, share.to_bits(), 1),
    });
    counts.chain(series.passages.iter().map(|one| Fingerprint(one.to, one.entered, one.left)))
}

/// Whether a third of some group's readings are in hours that earlier groups cover, and are not
/// copies of theirs. Zeros are alike in all rooms, and show nothing.
fn any_are_rivals<'a>(mut groups: impl Iterator<Item = &'a Vec<&'a Series>>) -> bool {
    let hour = |reading: &Fingerprint| reading.0.unix() / 3600;
    let (mut hours, mut known) = (HashSet::new(), HashSet::new());
    groups.any(|group| {
        let all = group.iter().flat_map(|series| fingerprints(series));
        let readings: Vec<_> = all.filter(|reading| (reading.1, reading.2) != (0, 0)).collect();
        let span = known.iter().map(|known: &Fingerprint| known.0);
        let (first, last) = (span.clone().min(), span.max());
        // A log that goes on where another stopped shares an hour or a reading with it, and no more.
        let times = readings.iter().map(|one| one.0);
        let (start, end) = (times.clone().min(), times.max());
        let follows = (start >= last || end <= first) && (start, end) != (first, last);
        let rivals =
            readings.iter().filter(|one| hours.contains(&hour(one)) && !known.contains(*one));
        let is_rival = !follows && rivals.count() * 3 > readings.len().min(known.len());
        hours.extend(readings.iter().map(hour));
        known.extend(readings);
        is_rival
    })
}
