//! The columns beside a count that say more about it: its capacity, its share, whether it is closed.

use seatcast_table::Row;

use super::roles::Roles;
use crate::role::Role;
use crate::settings::Values;
use crate::tables::content::{Content, number_in};
use crate::tables::sample::Sample;
use crate::tables::shape::ClosedFlag;
use crate::vocabulary::{Sense, is_closed};

/// A record's share of a capacity that it does not give.
pub fn share(roles: &Roles) -> Option<(usize, Values)> {
    let sample = roles.sample;
    let is_share = |&column: &usize| {
        roles.sense(column) == Sense::Percent && sample.meaning(column).subject.is_empty()
    };
    let column = sample.holding(Content::Numbers).into_iter().find(is_share)?;
    let is_fraction = sample.numbers(column).all(|value| value <= 2.0)
        && sample.numbers(column).any(|value| value.fract() != 0.0);
    let values = if is_fraction { Values::Fraction } else { Values::Percent };
    sample.is_records().then_some((column, values))
}

/// A capacity with an unusual heading must behave as one: it stays put, and counts keep within it.
pub fn capacity(roles: &Roles, counts: usize) -> Option<usize> {
    let sample = roles.sample;
    let rooms: Vec<_> =
        [Role::Building, Role::Room].into_iter().filter_map(|role| roles.get(role)).collect();
    let behaves = |&column: &usize| {
        let (meaning, own) = (sample.meaning(column), sample.meaning(counts));
        let over = sample
            .rows
            .iter()
            .filter(|row| number_in(row, counts) > number_in(row, column).or(Some(f64::MAX)))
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

/// Whether one column is another as a part of the capacity.
pub fn is_share_of(roles: &Roles, share: usize, counts: usize) -> bool {
    let Some(capacity) = capacity(roles, counts) else { return false };
    let agrees = |row: &&Row| {
        let [share, count, capacity] =
            [share, counts, capacity].map(|column| number_in(row, column).unwrap_or(f64::NAN));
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
        .filter(|row| number_in(row, counts).is_some_and(|count| count != 0.0));
    let (all, agreeing) = (telling.clone().count(), telling.filter(agrees).count());
    agreeing > 0 && agreeing * 10 >= all * 9
}

/// Whether a log goes on counting people while its room is closed. Those counts are real.
pub fn counts_on(sample: &Sample, flag: ClosedFlag, column: usize, values: Option<Values>) -> bool {
    let has_people =
        |row: &Row| flag.is_set(row) && number_in(row, column).is_some_and(|count| count > 0.0);
    !sample.is_records() && values != Some(Values::Free) && sample.rows.iter().any(has_people)
}

/// A vendor reports a closed room as empty, which would show all its seats as free.
pub fn closed(sample: &Sample) -> Option<ClosedFlag> {
    let truth = |column: usize| match sample.key(column) {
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
        ["status", "state"].contains(&sample.key(column))
            && sample.content(column) == Content::Text
            && sample.values(column).any(is_closed)
    });
    let flag = (0..sample.width()).filter_map(truth).find(is_flag);
    flag.or(in_words.map(|column| (column, true)))
        .map(|(column, truth)| ClosedFlag { column, truth })
}
