//! Readings of a table that has one column of counts.

use anyhow::Result;
use seatcast_table::{Numeral, Row};

use super::reading::{Evidence, Reading};
use super::roles::Roles;
use super::rooms::is_quantity;
use super::survey::Survey;
use super::unsaid::{self, FRACTIONS};
use crate::role::Role;
use crate::settings::{States, Values};
use crate::tables::content::{Content, numeral};
use crate::tables::numbers::only_fractions;
use crate::tables::sample::Sample;
use crate::tables::series::{of_series, values_of};
use crate::tables::shape::{ClosedFlag, CountColumns, Kind, Shape, StateColumns, Told};
use crate::vocabulary::{Meaning, Sense, counts_people, heading_key, is_closed, lists};

/// The reading in which a column counts something.
pub fn reading(
    roles: &Roles,
    survey: &Survey,
    column: usize,
    mut values: Values,
    evidence: Evidence,
) -> Result<Reading> {
    let sample = roles.sample;
    let mut assumption = None;
    let may_be_share =
        values == Values::Percent || heading_key(sample.heading(column)) == "occupancy";
    if roles.settings.values.is_none() && may_be_share && only_fractions(sample.table, &[column])? {
        (values, assumption) = (Values::Fraction, Some(FRACTIONS.into()));
    }
    let role = match values {
        Values::Occupied => Role::Occupied,
        Values::Free => Role::Free,
        Values::Percent | Values::Fraction => Role::Percent,
    };
    let mut reading = Reading::new(shape(roles, survey, column, Some(values)), evidence)
        .with_column(role, column, sample);
    reading.assumptions.extend(assumption);
    reading.doubts.extend(unsaid::doubt_of(roles, &[column], values)?);
    Ok(reading)
}

/// The readings of a column whose heading does not say what it counts. `is_alone` if no other
/// column could have the counts.
pub fn unsaid(
    roles: &Roles,
    survey: &Survey,
    column: usize,
    is_alone: bool,
) -> Result<Vec<Reading>> {
    let sample = roles.sample;
    if is_alone && let Some(reading) = by_other_column(roles, survey, column) {
        return Ok(vec![reading]);
    }
    let mut readings = Vec::new();
    for guess in unsaid::guesses(roles, survey, &[column], capacity(roles, column).is_some())? {
        let evidence = if is_alone { guess.evidence } else { Evidence::Possible };
        let mut reading = reading(roles, survey, column, guess.values, evidence)?;
        if is_alone {
            reading.flags.clear();
            reading = reading.with_values(guess.values);
        }
        reading.assumptions.extend(guess.assumption);
        readings.push(reading);
    }
    let names = roles
        .get(Role::Room)
        .filter(|_| sample.header.is_none() && sample.numbers(column).all(|value| value <= 1.0));
    if let Some(machine) = names.filter(|_| readings.len() > 1) {
        let state = Told::Column(column);
        let states = States::Checkins;
        let kind =
            Kind::States(StateColumns { machine: Some(machine), state, states, details: None });
        let flags = vec![("states", "checkins".into())];
        readings.push(Reading {
            flags,
            ..Reading::new(Shape::new(survey.when, kind), Evidence::Possible)
        });
    }
    Ok(readings)
}

/// Monitoring systems say what a row counts in a column of quantities, or in the series' name.
fn by_other_column(roles: &Roles, survey: &Survey, column: usize) -> Option<Reading> {
    let sample = roles.sample;
    if let Some(quantities) =
        roles.spare(Content::Text).into_iter().find(|&at| is_quantity(sample, at))
    {
        let asked = roles.settings.values;
        let counts = sample
            .values(quantities)
            .filter_map(|cell| Some((values_of(Meaning::of(cell).sense)?, cell)));
        let (values, wanted) =
            counts.min_by_key(|&(values, _)| (Some(values) != asked, values as u8))?;
        let mut shape = shape(roles, survey, column, Some(asked.unwrap_or(values)));
        shape.only.push((quantities, wanted.into()));
        if let Kind::Counts(counts) = &mut shape.kind {
            counts.people = counts_people(wanted);
        }
        return Some(Reading::new(shape, Evidence::Worded));
    }
    let series =
        roles.get(Role::Room).filter(|_| are_series(roles) && roles.settings.values.is_none())?;
    let says = sample.values(series).any(|name| of_series(name, None).is_some())
        || sample.is_partial() && changing_state(roles).is_some();
    says.then(|| Reading::new(shape(roles, survey, column, None), Evidence::Worded))
}

fn are_series(roles: &Roles) -> bool {
    roles.get(Role::Room).is_some_and(|room| roles.sample.meaning(room).words.any(lists::SERIES))
}

/// The column of values, if this is Home Assistant's history, which has a row only for a change.
pub fn changing_state(roles: &Roles) -> Option<usize> {
    let sample = roles.sample;
    let headed = |key: &str| (0..sample.width()).find(|&at| heading_key(sample.heading(at)) == key);
    headed("entityid").and(headed("state"))
}

fn shape(roles: &Roles, survey: &Survey, column: usize, values: Option<Values>) -> Shape {
    let sample = roles.sample;
    let capacity = capacity(roles, column);
    let is_free = |&at: &usize| {
        sample.meaning(at).sense == Sense::Free
            && !sample.meaning(at).is_in_percent()
            && ["", &sample.meaning(column).subject].contains(&&*sample.meaning(at).subject)
    };
    let frees: Vec<_> = roles.spare(Content::Numbers).into_iter().filter(is_free).collect();
    let free = roles.get(Role::Free).or(frees.first().copied().filter(|_| frees.len() == 1));
    let counts = CountColumns {
        column,
        values,
        capacity,
        free: free.filter(|&free| {
            free != column && capacity.is_none() && values == Some(Values::Occupied)
        }),
        share: share(roles).filter(|&(at, _)| {
            at != column && capacity.is_none() && values == Some(Values::Occupied)
        }),
        in_percent: sample.meaning(column).is_in_percent(),
        people: counts_people(sample.heading(column)),
        closed: closed(sample)
            .filter(|flag| flag.column != column && !counts_on(sample, *flag, column, values)),
        are_series: are_series(roles) && sample.meaning(column).sense >= Sense::Count,
        holds: changing_state(roles) == Some(column),
    };
    Shape {
        room: roles.get(Role::Room),
        building: roles.get(Role::Building),
        ..Shape::new(survey.when, Kind::Counts(counts))
    }
}

/// A record's share of a capacity that it does not give.
pub fn share(roles: &Roles) -> Option<(usize, Values)> {
    let sample = roles.sample;
    let is_share = |&column: &usize| {
        roles.sense(column) == Sense::Percent && sample.meaning(column).subject.is_empty()
    };
    let column = sample.holding(Content::Numbers).into_iter().find(is_share)?;
    let is_fraction = sample.numbers(column).all(|value| value <= 1.0);
    let values = if is_fraction { Values::Fraction } else { Values::Percent };
    sample.is_records().then_some((column, values))
}

/// A capacity with an unusual heading must behave as one: it stays put, and counts keep within it.
fn capacity(roles: &Roles, counts: usize) -> Option<usize> {
    let sample = roles.sample;
    let rooms: Vec<_> =
        [Role::Building, Role::Room].into_iter().filter_map(|role| roles.get(role)).collect();
    let behaves = |&column: &usize| {
        let (meaning, own) = (sample.meaning(column), sample.meaning(counts));
        let over = sample
            .rows
            .iter()
            .filter(|row| number(row, counts) > number(row, column).or(Some(f64::MAX)))
            .count();
        let changes =
            sample.combinations(&[&rooms[..], &[column]].concat()) - sample.combinations(&rooms);
        meaning.sense == Sense::Capacity
            && (meaning.subject.is_empty() || meaning.subject == own.subject)
            && (over * 10 <= sample.rows.len() || own.sense == Sense::Percent)
            && changes * 5 <= sample.rows.len()
    };
    let worded =
        roles.spare(Content::Numbers).into_iter().filter(|&column| column != counts).find(behaves);
    roles.get(Role::Capacity).filter(|&column| column != counts).or(worded)
}

fn number(row: &Row, column: usize) -> Option<f64> {
    numeral(row.get(column)).map(Numeral::smaller)
}

/// Whether one column is another as a part of the capacity.
pub fn is_share_of(roles: &Roles, share: usize, counts: usize) -> bool {
    let Some(capacity) = capacity(roles, counts) else { return false };
    let agrees = |row: &&Row| {
        let [share, count, capacity] =
            [share, counts, capacity].map(|column| number(row, column).unwrap_or(f64::NAN));
        let exact = count / capacity;
        capacity != 100.0
            && count != 0.0
            && ((share - 100.0 * exact).abs() <= 1.0
                || (share - exact).abs() <= 0.01 && share != count)
    };
    let telling = roles
        .sample
        .rows
        .iter()
        .filter(|row| number(row, counts).is_some_and(|count| count != 0.0));
    let (all, agreeing) = (telling.clone().count(), telling.filter(agrees).count());
    agreeing > 0 && agreeing * 10 >= all * 9
}

/// Whether a log goes on counting people while its room is closed. Those counts are real.
fn counts_on(sample: &Sample, flag: ClosedFlag, column: usize, values: Option<Values>) -> bool {
    let has_people =
        |row: &Row| flag.is_set(row) && number(row, column).is_some_and(|count| count > 0.0);
    !sample.is_records() && values != Some(Values::Free) && sample.rows.iter().any(has_people)
}

/// A vendor reports a closed room as empty, which would show all its seats as free.
fn closed(sample: &Sample) -> Option<ClosedFlag> {
    let truth = |column: usize| match &*heading_key(sample.heading(column)) {
        "isopen" | "open" | "isactive" | "isinstalled" => Some((column, false)),
        "isclosed" | "closed" => Some((column, true)),
        _ => None,
    };
    let is_flag = |&(column, _): &(usize, bool)| {
        sample
            .values(column)
            .all(|cell| ["true", "false", "1", "0", "yes", "no"].contains(&&*cell.to_lowercase()))
    };
    let in_words = (0..sample.width()).find(|&column| {
        ["status", "state"].contains(&&*heading_key(sample.heading(column)))
            && sample.content(column) == Content::Text
            && sample.values(column).any(is_closed)
    });
    let flag = (0..sample.width()).filter_map(truth).find(is_flag);
    flag.or(in_words.map(|column| (column, true)))
        .map(|(column, truth)| ClosedFlag { column, truth })
}
