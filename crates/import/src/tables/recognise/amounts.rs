//! Weighing which columns of a table have the counts, and what they count.

use anyhow::{Result, ensure};

use super::reading::{Evidence, Reading};
use super::roles::Roles;
use super::survey::Survey;
use super::{beside, long, wide};
use crate::role::Role;
use crate::settings::Values;
use crate::tables::content::Content;
use crate::tables::series::values_of;
use crate::vocabulary::Sense;

pub fn readings(roles: &Roles, survey: &Survey) -> Result<Vec<Reading>> {
    let sample = roles.sample;
    if roles.is_stated(Role::Rooms) {
        return wide::readings(roles, survey, roles.stated(Role::Rooms).collect());
    }
    let mut numbers = roles.spare(Content::Numbers);
    numbers.retain(|&column| sample.meaning(column).sense != Sense::Other);
    if let Some((column, values)) = named(roles, &numbers) {
        return Ok(vec![long::reading(roles, survey, column, values, Evidence::Certain)?]);
    }
    if let Some(column) = long::changing_state(roles) {
        return long::unsaid(roles, survey, column, true);
    }
    let worded: Vec<_> =
        numbers.iter().copied().filter(|&column| is_worded(roles, column, &numbers)).collect();
    if !worded.is_empty() && !is_lone_room(roles) {
        return by_sense(roles, survey, &worded, Evidence::Worded);
    }
    let readings = by_layout(roles, survey, &numbers)?;
    ensure!(
        !readings.is_empty(),
        "it is not clear which column counts the seats; name it with --column occupied=… or \
         --column free=… ({})",
        sample.outline()
    );
    Ok(readings)
}

/// Whether a column of rooms or capacities, or the lack of a header, rules out a column per room.
fn is_long(roles: &Roles) -> bool {
    roles.get(Role::Room).or(roles.get(Role::Capacity)).is_some() || roles.sample.header.is_none()
}

/// With `--values`, a table's only column of numbers is a room that has its heading as its id.
fn is_lone_room(roles: &Roles) -> bool {
    roles.spare(Content::Numbers).len() == 1
        && !is_long(roles)
        && roles.settings.values.is_some()
        && !roles.sample.is_records()
}

/// The readings of columns whose headings do not settle the matter.
fn by_layout(roles: &Roles, survey: &Survey, numbers: &[usize]) -> Result<Vec<Reading>> {
    let sample = roles.sample;
    let among = |wanted: &dyn Fn(usize) -> bool| -> Vec<_> {
        numbers.iter().copied().filter(|&at| wanted(at)).collect()
    };
    let each_in_turn = |columns: &[usize]| -> Result<Vec<_>> {
        let readings =
            columns.iter().take(4).map(|&at| long::unsaid(roles, survey, at, columns.len() == 1));
        Ok(readings.collect::<Result<Vec<_>>>()?.concat())
    };
    let generic = among(&|column| is_generic(roles, column));
    let counts = among(&|column| roles.sense(column) != Sense::Capacity);
    let hinted = among(&|column| values_of(roles.sense(column)).is_some());
    let has_rooms = roles.get(Role::Room).is_some() || sample.header.is_none();
    let is_single = counts.len() == 1
        && (is_long(roles) || roles.settings.values.is_none() || numbers.len() > 1);
    if !generic.is_empty() {
        each_in_turn(&generic)
    } else if counts.is_empty() {
        // "Seats" or "Total" on its own is no capacity.
        let alone = roles.get(Role::Capacity).or(numbers.first().copied());
        each_in_turn(alone.filter(|_| numbers.len() <= 1).as_slice())
    } else if !has_rooms && !is_single {
        wide::readings(roles, survey, wide::columns(roles))
    } else if !hinted.is_empty() {
        by_sense(roles, survey, &hinted, Evidence::Suggested)
    } else if is_single || sample.header.is_none() {
        each_in_turn(&counts)
    } else {
        Ok([each_in_turn(&counts)?, wide::readings(roles, survey, wide::columns(roles))?].concat())
    }
}

/// Whether a heading says that something is counted, but neither what nor where.
fn is_generic(roles: &Roles, column: usize) -> bool {
    let sample = roles.sample;
    let is_vague = roles.sense(column) == Sense::Count && sample.meaning(column).subject.is_empty();
    ["count", "value", "number", "n"].contains(&sample.key(column))
        || (is_vague && (is_long(roles) || roles.settings.values.is_none()))
}

/// The column that a flag or a plain heading names, unless a better one stands beside it.
fn named(roles: &Roles, others: &[usize]) -> Option<(usize, Values)> {
    let (sample, asked) = (roles.sample, roles.settings.values);
    let all = Role::AMOUNTS.into_iter().zip([Values::Occupied, Values::Free, Values::Percent]);
    let named: Vec<_> = all.filter_map(|(role, values)| Some((roles.get(role)?, values))).collect();
    let &(column, values) =
        named.iter().find(|(_, values)| Some(*values) == asked).or(named.first())?;
    let is_count = |&&other: &&usize| {
        matches!(roles.sense(other), Sense::Occupied | Sense::Free | Sense::Count)
            && sample.meaning(other).subject.is_empty()
    };
    let is_bettered = others.iter().filter(is_count).any(|&other| {
        let is_flag = sample.numbers(column).all(|value| value == 0.0 || value == 1.0)
            && sample.numbers(other).any(|value| value > 1.0);
        let is_share = beside::is_share_of(roles, column, other)
            || beside::share(roles).is_some_and(|share| share.0 == column);
        is_flag || (asked != Some(Values::Percent) && is_share)
    });
    (roles.states_counts() || !is_bettered).then_some((column, asked.unwrap_or(values)))
}

/// Whether a heading says what is counted and nothing else. Beside rooms' names, "Students" could
/// be one more, and a sum of them is none.
fn is_worded(roles: &Roles, column: usize, numbers: &[usize]) -> bool {
    let (sample, meaning) = (roles.sample, roles.sample.meaning(column));
    if values_of(roles.sense(column)).is_none() || !meaning.subject.is_empty() {
        return false;
    }
    let rooms: Vec<_> =
        numbers.iter().copied().filter(|&at| roles.sense(at) == Sense::Unknown).collect();
    let could_be_room = !rooms.is_empty()
        && roles.get(Role::Room).is_none()
        && (meaning.is_bare_noun() || wide::is_sum(sample, column, &rooms));
    !could_be_room
}

/// A reading for each of some columns. Occupied seats come before free ones, and both before a
/// percentage, as they all say the same, and whole numbers before averages. Only the first kind
/// has the evidence.
fn by_sense(
    roles: &Roles,
    survey: &Survey,
    columns: &[usize],
    evidence: Evidence,
) -> Result<Vec<Reading>> {
    let asked = roles.settings.values;
    let values = |column: usize| values_of(roles.sense(column)).unwrap_or(Values::Occupied);
    let has_fractions =
        |column: usize| roles.sample.numbers(column).any(|value| value.fract() != 0.0);
    let rank = |column: usize| {
        (
            Some(values(column)) != asked,
            roles.sense(column),
            roles.sample.meaning(column).is_in_percent(),
            has_fractions(column),
        )
    };
    let best = columns.iter().map(|&column| rank(column)).min();
    let reading = |&column: &usize| {
        let evidence = if Some(rank(column)) == best { evidence } else { Evidence::Possible };
        long::reading(roles, survey, column, asked.unwrap_or(values(column)), evidence)
    };
    columns.iter().take(8).map(reading).collect()
}
