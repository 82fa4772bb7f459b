//! Finding the machine and the room in a table that has no header.
//!
//! Such logs often have a column of user names too. It must never be taken for the machine, so a
//! column is chosen only when no other could be the one.

use std::collections::HashMap;

use anyhow::{Result, ensure};
use seatcast_table::Origin;

use super::reading::Evidence;
use crate::names::{machine_id, machine_in_name};
use crate::tables::sample::Sample;
use crate::vocabulary::{List, Words};

pub struct Candidate {
    /// Without one, the file is named for its machine.
    pub machine: Option<usize>,
    pub room: Option<usize>,
    pub evidence: Evidence,
}

/// The ways to find a machine, and perhaps a room, among the columns that hold names.
pub fn candidates(
    sample: &Sample,
    names: &[usize],
    has_states: bool,
    of_logins: bool,
) -> Result<Vec<Candidate>> {
    let mut hosts = names.to_vec();
    hosts.retain(|&column| !sample.mostly(column, |cell| cell.contains(['@', '\\', ','])));
    let own = [machine_in_name(&sample.table.source.name)];
    if !of_logins
        && are_hosts(&own)
        && is_computer(&own)
        && names.len() <= 1
        && !names.iter().any(|&column| looks_like(sample, column))
    {
        return Ok(vec![Candidate { machine: None, room: None, evidence: Evidence::Suggested }]);
    }
    ensure!(
        !hosts.is_empty(),
        "it has no header, and no column looks like machines' names; number the columns, as in \
         --column machine=1 --column room=2"
    );
    let rooms_of = |machine: usize| {
        names
            .iter()
            .copied()
            .filter(move |&room| room != machine && stays_in(sample, machine, room))
    };
    let groups =
        |machine: usize, room: usize| sample.distinct(machine) >= 2 * sample.distinct(room);
    let pairs: Vec<_> = hosts
        .iter()
        .flat_map(|&machine| rooms_of(machine).map(move |room| (machine, room)))
        .collect();
    let prefixed: Vec<_> =
        pairs.iter().filter(|&&(machine, room)| named_after(sample, machine, room)).collect();
    let alike: Vec<_> =
        hosts.iter().copied().filter(|&column| looks_like(sample, column)).collect();
    // A logon script nearly always writes the user, so there only a machine's own looks will do.
    let is_export = sample.table.origin != Origin::Spaced && (has_states || of_logins);
    // Windows writes a computer's name in capitals, so beside such names lab01 may be an account.
    let in_capitals =
        |column: usize| sample.values(column).all(|name| !name.contains(char::is_lowercase));
    let is_outshouted = |machine: usize| {
        !in_capitals(machine)
            && hosts.iter().any(|&other| in_capitals(other) && sample.distinct(other) > 1)
    };
    let best = match (names, &prefixed[..], &pairs[..], &alike[..]) {
        (&[only], ..) if is_export && !of_logins => Some((only, None)),
        (_, &[&(machine, room)], ..) => Some((machine, Some(room))),
        // Users who keep to one machine are grouped by it, just as machines are by their room.
        (_, _, &[(machine, room)], _)
            if is_export && groups(machine, room) && !is_computer(&values(sample, room)) =>
        {
            Some((machine, Some(room)))
        }
        (.., &[machine]) if !of_logins && !is_outshouted(machine) => Some((machine, None)),
        _ => None,
    };
    let candidate = |machine: usize| match best {
        Some((best, room)) if best == machine => {
            Candidate { machine: Some(machine), room, evidence: Evidence::Suggested }
        }
        _ => {
            let room =
                rooms_of(machine).find(|&room| groups(machine, room) && sample.distinct(room) > 1);
            Candidate { machine: Some(machine), room, evidence: Evidence::Possible }
        }
    };
    hosts.sort_by_key(|&column| (!alike.contains(&column), sample.distinct(column) == 1));
    Ok(hosts.into_iter().map(candidate).collect())
}

pub fn looks_like(sample: &Sample, column: usize) -> bool {
    are_hosts(&values(sample, column))
}

fn values<'a>(sample: &'a Sample, column: usize) -> Vec<&'a str> {
    sample.values(column).collect()
}

/// Whether nearly all of some names have a word for a computer, as `LABPC1` and `lib-ws-07` do.
fn is_computer(names: &[&str]) -> bool {
    const WORDS: List = List(
        "ws wks desktop laptop computer comp station workstation client kiosk imac mac win rechner poste",
    );
    nearly_all(names, |words| {
        words.any(WORDS) || words.iter().any(|word| word.ends_with("pc") || word.starts_with("pc"))
    })
}

/// Whether some names look like machines', and like no user's.
fn are_hosts(names: &[&str]) -> bool {
    const PLACES: List = List("lab* lib* room rm raum pool");
    const PEOPLE: List = List("user* student* guest* admin* staff teacher*");
    let is_numbered = |words: &Words| {
        words.iter().count() > 1 && !words.iter().all(|word| word.chars().all(char::is_alphabetic))
    };
    // Nobody's account is called B107-022.
    let is_coded = names.iter().all(|cell| {
        cell.rsplit_once('-').is_some_and(|(_, number)| {
            number.len() > 1 && number.bytes().all(|digit| digit.is_ascii_digit())
        }) && !cell.contains(char::is_lowercase)
    });
    let is_person = |cell: &str| {
        cell.contains(' ')
            || Words::new(cell).iter().any(|word| PEOPLE.has(word) || word.ends_with("user"))
    };
    let is_random =
        names.iter().all(|cell| cell.starts_with("DESKTOP-") || cell.starts_with("LAPTOP-"));
    !names.is_empty()
        && names.iter().filter(|name| is_person(name)).count() * 2 <= names.len()
        && (is_random
            || is_coded
            || (nearly_all(names, is_numbered)
                && (is_computer(names) || nearly_all(names, |words| words.any(PLACES)))))
}

fn nearly_all(names: &[&str], holds: impl Fn(&Words) -> bool) -> bool {
    names.iter().filter(|cell| holds(&Words::new(cell))).count() * 5 >= names.len() * 4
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
