//! Readings of a table that has a column for each room.

use anyhow::Result;

use super::reading::{Evidence, Reading};
use super::roles::Roles;
use super::survey::Survey;
use super::unsaid;
use crate::notes::some_of;
use crate::role::Role;
use crate::settings::Values;
use crate::tables::content::{Content, number_in};
use crate::tables::numbers::only_fractions;
use crate::tables::sample::Sample;
use crate::tables::series::{room_name, values_of};
use crate::tables::shape::{Kind, RoomColumn, Shape};
use crate::vocabulary::{List, Sense, counts_people, lists};

/// The columns that could be rooms. One may have no value in the first rows.
pub fn columns(roles: &Roles) -> Vec<usize> {
    let sample = roles.sample;
    let is_room = |&column: &usize| {
        let is_for_text = sample.content(column) != Content::Numbers
            && sample.meaning(column).words.any(lists::PERSONS);
        roles.unused(column)
            && sample.is_countable(column)
            && !is_for_text
            && !["", "sum", "all"].contains(&sample.key(column))
    };
    (0..sample.width()).filter(is_room).collect()
}

/// Whether a column is the sum of some others.
pub fn is_sum(sample: &Sample, column: usize, parts: &[usize]) -> bool {
    let sums = sample.rows.iter().filter_map(|row| {
        let number = |column: usize| number_in(row, column);
        let sum: f64 =
            parts.iter().filter(|&&part| part != column).filter_map(|&part| number(part)).sum();
        number(column).filter(|&total| total > 0.0).map(|total| (total - sum).abs() < 0.5)
    });
    let sums: Vec<_> = sums.collect();
    parts.iter().filter(|&&part| part != column).count() > 1
        && !sums.is_empty()
        && sums.iter().filter(|&&is_sum| is_sum).count() * 10 >= sums.len() * 9
}

pub fn readings(roles: &Roles, survey: &Survey, all: Vec<usize>) -> Result<Vec<Reading>> {
    let sample = roles.sample;
    let is_chosen = roles.is_stated(Role::Rooms);
    let rooms = if is_chosen { all.clone() } else { rooms_among(roles, &all) };
    if rooms.is_empty() {
        return Ok(Vec::new());
    }
    let sense = |column: usize| roles.sense(column);
    let total = all.iter().copied().find(|&column| {
        !rooms.contains(&column) && sample.meaning(column).words.any(lists::TOTALS)
    });
    let is_said = rooms.iter().all(|&column| values_of(sense(column)).is_some());
    let said = values_of(sense(if is_said { rooms[0] } else { total.unwrap_or(rooms[0]) }))
        .filter(|_| is_said || total.is_some());
    let guesses = match said.filter(|_| roles.settings.values.is_none()) {
        Some(Values::Percent) if only_fractions(sample.table, &rooms)? => {
            unsaid::guesses(roles, survey, &rooms, false)?
        }
        Some(values) => {
            vec![unsaid::Guess { values, evidence: Evidence::Suggested, assumption: None }]
        }
        None => unsaid::guesses(roles, survey, &rooms, false)?,
    };
    let mut readings = Vec::new();
    for guess in guesses {
        let room = |&column: &usize| {
            let meaning = sample.meaning(column);
            let is_capacity = |&at: &usize| {
                sense(at) == Sense::Capacity
                    && sample.meaning(at).subject == meaning.subject
                    && !rooms.contains(&at)
            };
            RoomColumn {
                column,
                heading: sample.heading(column).into(),
                name: room_name(sample.heading(column)).filter(|_| is_said),
                values: guess.values,
                capacity: all.iter().copied().find(is_capacity),
                in_percent: meaning.is_in_percent(),
                people: is_said && counts_people(sample.heading(column)),
            }
        };
        let building = roles.get(Role::Room);
        let shape = Shape {
            building,
            ..Shape::new(survey.when, Kind::Wide(rooms.iter().map(room).collect()))
        };
        let is_plain = building.is_none() || roles.is_stated(Role::Rooms);
        let mut reading =
            Reading::new(shape, if is_plain { guess.evidence } else { Evidence::Possible })
                .with_values(guess.values);
        if !is_plain {
            reading = rooms
                .iter()
                .fold(reading, |reading, &column| reading.with_column(Role::Rooms, column, sample));
        }
        reading
            .assumptions
            .extend(guess.assumption.into_iter().chain(left_out(sample, &all, &rooms)));
        reading.doubts.extend(unsaid::doubt_of(roles, &rooms, guess.values)?);
        if !is_chosen
            && rooms
                .iter()
                .all(|&column| sense(column) == Sense::Unknown && is_measurement(sample, column))
        {
            reading.doubts.push("its numbers have fractions and never come near zero, as temperatures do; name the counts with --column occupied=…".into());
        }
        readings.push(reading);
    }
    Ok(readings)
}

/// Leaves out temperatures, totals and capacities, and a second column for the same room.
fn rooms_among(roles: &Roles, all: &[usize]) -> Vec<usize> {
    let sample = roles.sample;
    let meaning = |column: usize| sample.meaning(column);
    let mut rooms = all.to_vec();
    // Where nothing else is a sensor's, "Energy" is more likely a department.
    let has_sensors = all.iter().any(|&column| meaning(column).words.any(lists::QUANTITIES));
    let is_whole = |&column: &usize| {
        sample.content(column) == Content::Numbers
            && sample.numbers(column).all(|value| value.fract() == 0.0)
    };
    let is_name = |column: usize| {
        meaning(column)
            .words
            .apart_from(&[List("energy power light sound wind service")])
            .is_empty()
    };
    rooms.retain(|&column| {
        meaning(column).sense != Sense::Other
            || (is_name(column) && is_whole(&column) && !has_sensors)
    });
    let rank = |column: usize| {
        (
            values_of(meaning(column).sense) != roles.settings.values
                || roles.settings.values.is_none(),
            meaning(column).sense == Sense::Capacity,
            meaning(column).sense,
        )
    };
    let before = rooms.clone();
    rooms.retain(|&column| {
        let is_better = |&other: &usize| {
            meaning(other).subject == meaning(column).subject
                && rank(other) < rank(column)
                && roles.sense(column) <= Sense::Capacity
                && !meaning(column).is_bare_noun()
        };
        let is_total = meaning(column).words.any(lists::TOTALS) && is_sum(sample, column, &before);
        !before.iter().any(is_better) && !is_total
    });
    if rooms.iter().any(is_whole) {
        rooms.retain(|&column| {
            meaning(column).sense != Sense::Unknown || !is_measurement(sample, column)
        });
    }
    rooms
}

/// Whether a column's numbers have fractions and keep well away from zero.
fn is_measurement(sample: &Sample, column: usize) -> bool {
    let values: Vec<_> = sample.numbers(column).collect();
    let highest = values.iter().copied().fold(0.0, f64::max);
    values.len() >= 4
        && highest > 1.0
        && !sample.mostly(column, |cell| cell.ends_with('%'))
        && values.iter().filter(|value| value.fract() != 0.0).count() * 2 > values.len()
        && values.iter().all(|&value| value > highest / 2.0)
}

/// Says which columns with numbers are not read, apart from those of a room that is.
fn left_out(sample: &Sample, all: &[usize], rooms: &[usize]) -> Option<String> {
    let is_unread = |&&column: &&usize| {
        sample.content(column) == Content::Numbers
            && rooms.iter().all(|&room| {
                room != column && sample.meaning(room).subject != sample.meaning(column).subject
            })
    };
    let labels: Vec<_> = all.iter().filter(is_unread).map(|&column| sample.label(column)).collect();
    (!labels.is_empty()).then(|| {
        format!(
            "left out what does not look like a room: {}; --column rooms=… names each one to read",
            some_of(&labels)
        )
    })
}
