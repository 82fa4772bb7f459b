//! Finding the column that tells a table's counts of one room from those of another.

use anyhow::Result;
use seatcast_table::{Origin, weekday};

use super::roles::Roles;
use super::survey::{Crowding, Survey};
use crate::role::Role;
use crate::tables::content::{Content, could_be_count};
use crate::tables::sample::Sample;
use crate::tables::series::values_of;
use crate::tables::shape::When;
use crate::vocabulary::{List, Meaning, Sense, lists};

/// With this many values in a slot, a column's values are counted side by side.
const SIDE_BY_SIDE: f32 = 1.5;
/// With this many they may be.
const OVERLAPPING: f32 = 1.15;

#[derive(Default)]
pub struct Findings {
    pub assumption: Option<String>,
    /// What a column that never changes calls the place.
    pub label: Option<String>,
}

/// Gives the roles of room and building to the columns that have earned them.
pub fn find(roles: &mut Roles, survey: &Survey) -> Result<Findings> {
    let sample = roles.sample;
    roles.release(Role::Machine);
    roles.release(Role::State);
    let labels = labels(roles, survey);
    let mut findings = Findings::default();
    if sample.header.is_none() && sample.table.origin != Origin::Spaced && labels.len() == 1 {
        roles.offer(Role::Room, labels.first().copied());
    }
    if roles.get(Role::Room).is_none() && roles.settings.room.is_none() {
        let crowded: Vec<_> = labels.iter().copied().zip(survey.crowding(&labels)?).collect();
        let rooms = crowded.iter().filter(|&&(column, crowding)| is_room(sample, column, crowding));
        // Of two columns that divide the rows alike, a name is better than a number.
        let best = rooms.rev().max_by_key(|&&(column, crowding)| {
            let words = &sample.meaning(column).words;
            let is_name = sample.content(column) == Content::Text && !words.any(lists::IDS);
            (
                (crowding.per_slot * 10.0).round() as u32,
                is_name,
                words.any(lists::ROOMS) || words.any(lists::NAMES),
                sample.depth(column),
            )
        });
        roles.offer(Role::Room, best.map(|&(column, _)| column));
        if let Some(&(column, _)) = best {
            let is_vague = sample.content(column) == Content::Text
                && !is_place(sample, column)
                && !sample.is_records();
            findings.assumption = is_vague.then(|| {
                format!(
                    "the values of {} are published as rooms' names; say so with --column room={}, \
                     or if they are people's, add --room NAME",
                    sample.label(column),
                    column + 1
                )
            });
        } else {
            let overlapping = crowded.iter().find(|(column, crowding)| {
                crowding.per_slot >= OVERLAPPING
                    && sample.content(*column) == Content::Text
                    && crowding.distinct <= 50
            });
            findings.assumption = overlapping.map(|&(column, _)| {
                format!(
                    "all the rows are read as one room; if {} names rooms, add --column room={}",
                    sample.label(column),
                    column + 1
                )
            });
            let constant = crowded
                .iter()
                .find(|(column, crowding)| crowding.distinct == 1 && is_place(sample, *column));
            findings.label =
                constant.and_then(|&(column, _)| sample.values(column).next()).map(String::from);
        }
    }
    if roles.get(Role::Building).is_none() && !roles.is_stated(Role::Room) {
        refine(roles, survey, &labels);
    }
    Ok(findings)
}

/// The columns that could name rooms.
fn labels(roles: &Roles, survey: &Survey) -> Vec<usize> {
    let times: Vec<_> = survey.when.into_iter().flat_map(When::columns).collect();
    let sample = roles.sample;
    // Beside an email address, a time of completion or a head count, "Name" is a person's.
    let is_form = (0..sample.width())
        .any(|at| sample.meaning(at).words.any(List("email mail completion head headcount")));
    let repeats_times = roles.repeats_times();
    let is_label = |&column: &usize| {
        let Meaning { sense, words, .. } = sample.meaning(column);
        let is_numbered = words.any(lists::IDS) || (words.any(lists::ROOMS) && repeats_times);
        let fits = match sample.content(column) {
            Content::Text => {
                !sample.mostly(column, |cell| weekday(cell).is_some() || could_be_count(cell))
                    && !is_quantity(sample, column)
                    && (*sense != Sense::Other || words.any(lists::IDS) || words.any(lists::ROOMS))
            }
            // With no header, numbers that tell apart the rows of one time are names.
            Content::Numbers if sample.header.is_none() => {
                repeats_times
                    && sample.distinct(column) * 4 <= sample.rows.len()
                    && sample.combinations(&[&times[..], &[column]].concat()) == sample.rows.len()
            }
            Content::Numbers => is_numbered && (*sense >= Sense::Other || words.any(lists::ROOMS)),
            _ => false,
        };
        let is_sender = is_form && words.apart_from(&[lists::NAMES]).is_empty();
        fits && !is_sender
            && roles.unused(column)
            && !words.any(lists::PERSONS)
            && !words.any(lists::QUANTITIES)
            && !is_remark(sample, column)
    };
    (0..sample.width()).filter(is_label).collect()
}

/// Whether a column says something about a room, and does not name it.
fn is_remark(sample: &Sample, column: usize) -> bool {
    const VERDICTS: List = List("true false yes no low medium high quiet moderate busy full empty");
    let headings = "status state type unit colour color url link image address";
    List(headings).has(sample.key(column))
        || sample.mostly(column, |cell| {
            VERDICTS.has(&cell.to_lowercase()) || cell.contains(['@', '\\']) || cell.contains("://")
        })
}

/// Whether a column says what each row measures: "occupancy", "capacity", "temperature".
pub fn is_quantity(sample: &Sample, column: usize) -> bool {
    let is_measure = |cell: &str| {
        let meaning = Meaning::of(cell);
        meaning.sense == Sense::Other
            || (meaning.sense != Sense::Unknown && meaning.subject.is_empty())
    };
    let is_count = |cell: &str| values_of(Meaning::of(cell).sense).is_some();
    sample.distinct(column) <= 20
        && sample.values(column).all(is_measure)
        && sample.values(column).any(is_count)
}

fn is_place(sample: &Sample, column: usize) -> bool {
    let words = &sample.meaning(column).words;
    sample.content(column) == Content::Text
        && (words.any(lists::ROOMS) || words.any(lists::NAMES) || words.any(lists::SERIES))
}

/// A column with a vague heading could hold people's names, so its values must come round again
/// and again, as rooms do.
fn is_room(sample: &Sample, column: usize, Crowding { per_slot, distinct }: Crowding) -> bool {
    let words = &sample.meaning(column).words;
    if sample.key(column) == "entityid" {
        return true;
    } else if distinct == 1 {
        return sample.is_records() && is_place(sample, column);
    }
    let plain = [lists::ROOMS, lists::NAMES, lists::IDS, lists::FILLERS, List("which what")];
    let is_plainly_headed = words.any(lists::ROOMS) && words.apart_from(&plain).is_empty();
    let is_headed = words.any(lists::ROOMS) || words.any(lists::SERIES);
    (per_slot >= SIDE_BY_SIDE && (is_headed || per_slot * 4.0 >= distinct as f32))
        || (is_plainly_headed && sample.content(column) == Content::Text)
}

/// Where names such as "Floor 1" come up in every building, a room is known by two columns.
fn refine(roles: &mut Roles, survey: &Survey, labels: &[usize]) {
    let sample = roles.sample;
    let Some(room) = roles.get(Role::Room) else { return };
    let mut key = vec![room];
    key.extend(survey.when.into_iter().flat_map(When::columns));
    let alone = sample.combinations(&key);
    let with = |column: usize| sample.combinations(&[&key[..], &[column]].concat());
    let is_headed =
        |column: usize| is_place(sample, column) || sample.meaning(column).words.any(lists::ROOMS);
    let others = labels.iter().copied().filter(|&column| column != room && is_headed(column));
    if let Some(other) = others
        .rev()
        .max_by_key(|&column| with(column))
        .filter(|&other| with(other) * 4 >= alone * 5)
    {
        let order = |column: usize| {
            (!sample.meaning(column).words.any(lists::OUTER), sample.depth(column), column)
        };
        let (outer, inner) = if order(other) < order(room) { (other, room) } else { (room, other) };
        roles.release(Role::Room);
        roles.offer(Role::Room, Some(inner));
        roles.offer(Role::Building, Some(outer));
    }
}
