//! Readings of a table that has one column of counts.

use anyhow::Result;

use super::beside::{capacity, closed, counts_on, share};
use super::reading::{Evidence, Reading};
use super::roles::Roles;
use super::rooms::is_quantity;
use super::survey::Survey;
use super::unsaid::{self, FRACTIONS};
use crate::role::Role;
use crate::settings::{States, Values};
use crate::tables::content::Content;
use crate::tables::numbers::only_fractions;
use crate::tables::series::{of_series, values_of};
use crate::tables::shape::{CountColumns, Kind, Shape, StateColumns, Told};
use crate::vocabulary::{Meaning, Sense, counts_people, lists};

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
    let may_be_share = values == Values::Percent || sample.key(column) == "occupancy";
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
    roles.sample.keyed("entityid").and(roles.sample.keyed("state"))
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
