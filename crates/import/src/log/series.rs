//! Adding a table's series to a room, and noticing when it overwrites what is there.

use std::mem::discriminant;

use super::entries::{Count, Series};
use super::store::Log;
use crate::notes::{Notes, counted};

/// Adds the series of one file, each with its room.
pub fn add_series(log: &mut Log, file: &str, all: Vec<(usize, Series)>, notes: Notes) {
    let (mut total, mut clashes) = (0, 0);
    for (room, Series { counts, mut passages, people }) in all {
        let entry = &mut log.rooms[room];
        total += counts.len();
        clashes += entry.counts.iter().filter(|known| is_overwritten(known, &counts)).count();
        if entry.counts.is_empty() {
            entry.counts = counts;
        } else {
            entry.counts.extend(counts);
        }
        entry.passages.append(&mut passages);
        entry.counts_people |= people;
    }
    let overwrites =
        format!("{file} overwrites {} from the files before it", counted(clashes, "count"));
    if clashes * 3 > total {
        log.doubts.push(format!(
            "{overwrites}, as if it were of other rooms with the same names; import it on its own, \
             or name a column that tells them apart with --column building=…"
        ));
    } else if clashes > 0 {
        notes.warn(overwrites);
    }
}

fn is_overwritten(known: &Count, by: &[Count]) -> bool {
    let last = by[..by.partition_point(|count| count.time <= known.time)].last();
    last.is_some_and(|count| {
        count.time == known.time
            && discriminant(&count.amount) == discriminant(&known.amount)
            && count.amount != known.amount
    })
}
