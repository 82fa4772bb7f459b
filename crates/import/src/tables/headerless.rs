//! Finding the machine and the room in a table that has no header.
//!
//! Such logs often have a column of user names too. It must never be taken for the machine, so a
//! column is chosen only when no other could be the one.

use std::collections::HashMap;

use anyhow::{Result, bail};

use super::sample::Sample;
use crate::names::machine_id;

/// Picks the machine's column and perhaps the room's from the columns that hold names. A lone
/// name beside a start and an end could as well be a user's.
pub fn machine_and_room(
    sample: &Sample,
    names: &[usize],
    of_logins: bool,
) -> Result<(usize, Option<usize>)> {
    let hosts = |column: usize| !sample.mostly(column, |cell| cell.contains(['@', '\\', ',']));
    let mut pairs = Vec::new();
    for &machine in names.iter().filter(|&&column| hosts(column)) {
        let rooms =
            names.iter().filter(|&&room| room != machine && stays_in(sample, machine, room));
        pairs.extend(rooms.map(|&room| (machine, room)));
    }
    let prefixed: Vec<_> =
        pairs.iter().filter(|&&(machine, room)| named_after(sample, machine, room)).collect();
    let groups =
        |&(machine, room): &(usize, usize)| sample.distinct(machine) >= 2 * sample.distinct(room);
    match (names, &prefixed[..], &pairs[..]) {
        (&[only], ..) if hosts(only) && !of_logins => Ok((only, None)),
        (_, &[&(machine, room)], _) => Ok((machine, Some(room))),
        (_, _, &[pair]) if groups(&pair) => Ok((pair.0, Some(pair.1))),
        _ => bail!(
            "it has no header, and its machine's column cannot be told from the others; number \
             them, as in --column machine=1 --column room=2"
        ),
    }
}

/// Whether each name in one column nearly always comes with the same name in another.
fn stays_in(sample: &Sample, machine: usize, room: usize) -> bool {
    let mut rooms = HashMap::new();
    let strays = sample.rows.iter().filter(|row| {
        let here = row.get(room).to_lowercase();
        *rooms.entry(machine_id(row.get(machine))).or_insert_with(|| here.clone()) != here
    });
    strays.count() <= sample.rows.len() / 50
}

/// Whether machines' names begin with their rooms', as `B107-022` does in `B107`.
fn named_after(sample: &Sample, machine: usize, room: usize) -> bool {
    let named = sample.rows.iter().filter(|row| {
        let (machine, room) = (machine_id(row.get(machine)), row.get(room).to_lowercase());
        !room.is_empty() && machine.len() > room.len() && machine.starts_with(&room)
    });
    named.count() * 2 > sample.rows.len()
}
