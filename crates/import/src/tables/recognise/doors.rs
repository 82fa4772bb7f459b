//! Recognising a door counter's table.

use std::collections::BTreeSet;

use anyhow::{Result, bail};

use super::reading::{Evidence, Reading};
use super::roles::Roles;
use crate::role::Role;
use crate::tables::content::Content;
use crate::tables::shape::{Counter, DoorColumns, Kind, Shape, When};
use crate::vocabulary::{List, Meaning, Sense, Words, lists};

const DOOR_HEADINGS: List = List("door gate sensor camera counter device portal");
const NEEDS_BOTH: &str = "entries alone cannot show how full a room is; name both directions with \
    --column in=… --column out=…, or if these are the people present, add --column occupied=…";

/// Nothing if it has no entries and exits, or has a count of the people present as well.
pub fn reading(roles: &Roles, when: Option<When>) -> Result<Option<Reading>> {
    let sample = roles.sample;
    let is_stated =
        [Role::In, Role::Out, Role::Direction].iter().any(|&role| roles.is_stated(role));
    let numbers = roles.spare(Content::Numbers);
    let is_present = |&column: &usize| {
        let meaning = sample.meaning(column);
        meaning.sense <= Sense::Percent && meaning.subject.is_empty() && !meaning.is_bare_noun()
    };
    let direction = direction(roles);
    let has_amount = Role::AMOUNTS
        .iter()
        .any(|&role| roles.get(role).is_some_and(|at| is_present(&at) || direction.is_none()));
    if !is_stated && (has_amount || roles.states_counts() || numbers.iter().any(is_present)) {
        return Ok(None);
    }
    let (entries, exits) =
        (columns_of(roles, Role::In, Sense::In), columns_of(roles, Role::Out, Sense::Out));
    let counters: Vec<_> = match direction {
        _ if entries.iter().any(|&entry| {
            exits.iter().any(|&exit| is_stated || are_one_door(roles, entry, exit))
        }) =>
        {
            entries
                .iter()
                .map(|&at| Counter::In(at))
                .chain(exits.iter().map(|&at| Counter::Out(at)))
                .collect()
        }
        Some(direction) => {
            // With no header, the one column of numbers that is left must be the count.
            let is_count = |&column: &usize| {
                sample.meaning(column).sense <= Sense::Count
                    || (sample.header.is_none() && numbers.len() == 1)
            };
            vec![Counter::Either {
                direction,
                count: roles.get(Role::Occupied).or(numbers.iter().copied().find(is_count)),
            }]
        }
        None if is_stated || is_one_way(roles, &numbers) => {
            bail!("{NEEDS_BOTH} ({})", sample.outline())
        }
        None => return Ok(None),
    };
    let (room, door) = room_and_door(roles, direction);
    let columns = DoorColumns {
        door,
        counters,
        at_end: when.is_some_and(|when| {
            Some(when.column) == roles.get(Role::End)
                || sample.meaning(when.column).words.any(List("end ending"))
        }),
        says_totals: entries.iter().any(|&at| sample.meaning(at).words.any(lists::TOTALS)),
    };
    let shape = Shape {
        room,
        building: roles.get(Role::Building),
        ..Shape::new(when, Kind::Doors(columns))
    };
    Ok(Some(Reading::new(shape, Evidence::Worded)))
}

/// The readings in which a column with just two values is a door's direction, and not the room.
pub fn coded(roles: &Roles, when: Option<When>) -> Vec<Reading> {
    let (sample, numbers) = (roles.sample, roles.spare(Content::Numbers));
    let (Some(direction), &[count]) = (roles.get(Role::Room), &numbers[..]) else {
        return Vec::new();
    };
    let codes: BTreeSet<_> = sample.values(direction).collect();
    if codes.len() != 2
        || sample.content(direction) != Content::Numbers
        || roles.is_stated(Role::Room)
    {
        return Vec::new();
    }
    let counters = vec![Counter::Either { direction, count: Some(count) }];
    let columns = DoorColumns { door: None, counters, at_end: false, says_totals: false };
    let reading = Reading::new(Shape::new(when, Kind::Doors(columns)), Evidence::Possible);
    let reading = reading.with_column(Role::Direction, direction, sample);
    let with_code = |code: &str| {
        let mut reading = reading.clone();
        reading.flags.push(("inward", code.into()));
        reading
    };
    codes.into_iter().map(with_code).collect()
}

/// "Entrance hall" and "Exit lounge" are two rooms, and not the two ways through one door.
fn are_one_door(roles: &Roles, entry: usize, exit: usize) -> bool {
    let [entry, exit] = [entry, exit].map(|column| roles.sample.meaning(column));
    let door = |meaning: &Meaning| {
        Words::new(&meaning.subject)
            .apart_from(&[lists::IN, lists::OUT, lists::TOTALS])
            .concat()
            .to_lowercase()
    };
    let ends_so = entry.words.iter().next_back() == Some("in")
        && exit.words.iter().next_back() == Some("out");
    door(entry) == door(exit) || (ends_so && roles.settings.values.is_none())
}

/// Doors are summed, so a column is the room only if its heading says so and it names no doors.
fn room_and_door(roles: &Roles, direction: Option<usize>) -> (Option<usize>, Option<usize>) {
    let (sample, numbers) = (roles.sample, roles.spare(Content::Numbers));
    let names_doors =
        |column: usize| sample.mostly(column, |cell| Meaning::of(cell).words.any(lists::DOORS));
    let is_label = |&column: &usize| {
        ![direction, roles.get(Role::Door)].contains(&Some(column))
            && !sample.meaning(column).words.any(lists::PERSONS)
            && sample.distinct(column) <= 100
    };
    let mut labels = roles.spare(Content::Text);
    labels.extend(numbers.iter().filter(|&&at| {
        sample.meaning(at).sense > Sense::Count && sample.meaning(at).words.any(DOOR_HEADINGS)
    }));
    labels.extend(
        roles
            .get(Role::Machine)
            .into_iter()
            .chain(roles.get(Role::Room).filter(|_| !roles.is_stated(Role::Room))),
    );
    labels.retain(is_label);
    let is_door = |&column: &usize| {
        sample.meaning(column).words.any(lists::DOORS)
            || sample.meaning(column).words.any(DOOR_HEADINGS)
            || names_doors(column)
    };
    let is_room = |&column: &usize| {
        sample.meaning(column).words.any(lists::ROOMS)
            && !is_door(&column)
            && Some(column) != roles.get(Role::Door)
    };
    let room = roles.stated(Role::Room).last().or(roles.get(Role::Room).filter(is_room)).or(labels
        .iter()
        .copied()
        .filter(is_room)
        .max_by_key(|&at| sample.depth(at)));
    labels.retain(|&column| Some(column) != room);
    let door = roles.get(Role::Door).or(labels
        .iter()
        .copied()
        .filter(is_door)
        .max_by_key(|&at| sample.distinct(at)));
    let by_rows = labels
        .iter()
        .copied()
        .max_by_key(|&at| sample.distinct(at))
        .filter(|_| roles.repeats_times());
    let varies = |&column: &usize| roles.is_stated(Role::Door) || sample.distinct(column) > 1;
    (room, door.filter(varies).or(by_rows).or(door))
}

/// A column whose values are "in" and "out".
fn direction(roles: &Roles) -> Option<usize> {
    let sample = roles.sample;
    let is_direction = |cell: &str| {
        let meaning = Meaning::of(cell);
        matches!(meaning.sense, Sense::In | Sense::Out) && meaning.words.iter().count() <= 2
    };
    let has =
        |column: usize, sense| sample.values(column).any(|cell| Meaning::of(cell).sense == sense);
    let holds = |&column: &usize| {
        sample.mostly(column, is_direction)
            && (Some(column) == roles.get(Role::Direction)
                || (has(column, Sense::In) && has(column, Sense::Out)))
    };
    let found =
        roles.get(Role::Direction).into_iter().chain(roles.spare(Content::Text)).find(holds);
    roles.stated(Role::Direction).last().or(found)
}

/// The columns of one direction. Beside single doors, their total would count everyone twice.
fn columns_of(roles: &Roles, role: Role, sense: Sense) -> Vec<usize> {
    if roles.is_stated(role) {
        return roles.stated(role).collect();
    }
    let sample = roles.sample;
    let mut columns = roles.spare(Content::Numbers);
    columns.retain(|&column| sample.meaning(column).sense == sense);
    let is_total = |&column: &usize| sample.meaning(column).words.any(lists::TOTALS);
    if !columns.iter().all(is_total) {
        columns.retain(|column| !is_total(column));
    }
    columns
}

/// Whether all that it counts is people passing in one direction.
fn is_one_way(roles: &Roles, numbers: &[usize]) -> bool {
    let meanings = || {
        numbers
            .iter()
            .map(|&column| roles.sample.meaning(column))
            .filter(|meaning| meaning.sense != Sense::Other)
    };
    let is_passing = |meaning: &Meaning| {
        matches!(meaning.sense, Sense::In | Sense::Out)
            || (meaning.sense == Sense::Count && meaning.words.any(lists::DOORS))
    };
    roles.settings.values.is_none() && meanings().count() > 0 && meanings().all(is_passing)
}
