//! What numbers count when no heading says.

use anyhow::Result;

use super::reading::Evidence;
use super::roles::Roles;
use super::survey::{Rhythm, Survey};
use crate::names::file_name;
use crate::role::Role;
use crate::settings::Values;
use crate::tables::numbers::only_fractions;
use crate::vocabulary::{List, Words, lists};

pub struct Guess {
    pub values: Values,
    pub evidence: Evidence,
    pub assumption: Option<String>,
}

/// The flag's answer; or else the one that the cells suggest; or else every answer.
pub fn guesses(
    roles: &Roles,
    survey: &Survey,
    columns: &[usize],
    has_capacity: bool,
) -> Result<Vec<Guess>> {
    let sample = roles.sample;
    let guess = |values, evidence, assumption: Option<&str>| Guess {
        values,
        evidence,
        assumption: assumption.map(String::from),
    };
    if let Some(values) = roles.settings.values {
        return Ok(vec![guess(values, Evidence::Suggested, None)]);
    }
    let filled = || columns.iter().filter(|&&column| sample.values(column).next().is_some());
    if filled().all(|&column| sample.mostly(column, |cell| cell.ends_with('%'))) {
        return Ok(vec![guess(Values::Percent, Evidence::Suggested, None)]);
    }
    if only_fractions(sample.table, columns)? {
        return Ok(vec![guess(Values::Fraction, Evidence::Suggested, Some(FRACTIONS))]);
    }
    let highest = columns.iter().flat_map(|&column| sample.numbers(column)).fold(0.0, f64::max);
    // People who pass a gate come and go with the day too.
    let at_door = (0..sample.width()).any(|at| sample.meaning(at).words.any(lists::DOORS))
        || Words::new(file_name(&sample.table.source.name)).any(lists::DOORS);
    let is_count =
        columns.iter().all(|&column| sample.meaning(column).words.any(List("count counts anzahl")));
    let venues = List("gym* librar* bibliot* pool studio facility venue");
    let is_of_people = (0..sample.width()).any(|at| sample.meaning(at).words.any(venues))
        || Words::new(file_name(&sample.table.source.name)).any(venues);
    let assumption = match survey.rhythm(columns, roles.get(Role::Room))? {
        Rhythm::Hump if highest != 100.0 && !at_door => Some(
            "its numbers rise through each day, so they are read as occupied seats; say so with \
             --values occupied, or add --values percent",
        ),
        Rhythm::Unclear
            if is_count && !at_door && (has_capacity || is_of_people || sample.is_records()) =>
        {
            Some(
                "its count is read as occupied seats; say so with --values occupied, \
             or add --values free",
            )
        }
        _ => None,
    };
    if assumption.is_some() {
        return Ok(vec![guess(Values::Occupied, Evidence::Suggested, assumption)]);
    }
    let all = [Values::Occupied, Values::Free, Values::Percent].into_iter();
    let possible = all.filter(|&values| values != Values::Percent || highest <= 200.0);
    Ok(possible.map(|values| guess(values, Evidence::Possible, None)).collect())
}

pub const FRACTIONS: &str = "no value is above 1, so 1 is read as full; say so with --values fraction, or add --values percent";

/// Why reading some columns as whole seats or as percentages would be wrong, if it would.
pub fn doubt_of(roles: &Roles, columns: &[usize], values: Values) -> Result<Option<String>> {
    let sample = roles.sample;
    let are_many = columns.iter().any(|&column| sample.distinct(column) >= 4);
    let is_wrong = values != Values::Fraction && are_many && only_fractions(sample.table, columns)?;
    Ok(is_wrong.then(|| {
        "no value is above 1, so nearly every count would be zero; if 1 means full, use --values fraction".into()
    }))
}
