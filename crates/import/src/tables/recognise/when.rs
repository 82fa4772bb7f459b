//! Finding a table's times, which may be spread over several columns.

use anyhow::{Result, anyhow, bail};
use seatcast_table::{Stamp, StampZone, month, quoted, stated_zone, time_of_day, weekday};

use super::roles::Roles;
use crate::role::Role;
use crate::tables::content::Content;
use crate::tables::sample::Sample;
use crate::tables::shape::{Dated, When};
use crate::vocabulary::{List, Sense, Words, lists};

const YEARS: List = List("year yr jahr annee ano anno jaar ar");
const MONTHS: List = List("month mon monat mois mes mese maand manad");
const DAYS: List = List("day dayofmonth date tag jour dia giorno dag");
const HOURS: List = List("hour hr hourofday time stunde uhrzeit heure hora ora uur timme");
const MINUTES: List = List("minute min minuto minuut");
/// Times that are not those of the counts.
const UNRELATED: List = List(
    "open* clos* until next expir* valid start* end* completion complete* duration spent wait* \
     sunrise sunset",
);
/// A form's own time for a count, beside the one at which it was sent.
const OBSERVED: List = List("count counted observed observation round sweep taken");

/// Times can be known by their looks, whatever their headings.
pub fn learn_times(roles: &mut Roles) {
    roles.offer(Role::Date, roles.spare(Content::Dates).first().copied());
    if roles.get(Role::Time).or(roles.get(Role::Start)).is_some() {
        return;
    }
    let mut times = roles.spare(Content::Instants);
    if times.is_empty() && (roles.get(Role::Date).is_some() || date_parts(roles).is_some()) {
        times = roles.spare(Content::TimesOfDay);
    }
    let of_machines = roles.sample.header.is_none()
        || (roles.get(Role::Machine).is_some() && !roles.has_counts());
    match times[..] {
        [start, ..] if roles.get(Role::End).is_some() => roles.offer(Role::Start, Some(start)),
        [start, end, ..]
            if of_machines && roles.get(Role::State).is_none() && !roles.states_counts() =>
        {
            roles.offer(Role::Start, Some(start));
            roles.offer(Role::End, Some(end));
        }
        _ => roles.offer(Role::Time, times.first().copied()),
    }
}

/// The time in a column, with whatever else is needed to make it whole.
pub fn at(roles: &Roles, column: usize) -> Result<When> {
    let sample = roles.sample;
    let content = sample.content(column);
    let is_serial = sample.mostly(column, |cell| Stamp::parse(cell).is_some());
    let mut date =
        roles.get(Role::Date).map(Dated::Column).filter(|_| content != Content::Instants);
    if content == Content::TimesOfDay || (content == Content::Numbers && !is_serial) {
        // "Start date, Start time, End date, End time" gives each time its own date.
        let before = column.checked_sub(1).filter(|&at| sample.content(at) == Content::Dates);
        let own = before.filter(|_| Some(column) == roles.get(Role::End)).map(Dated::Column);
        let sent = sample.holding(Content::Instants).first().copied().map(Dated::Submitted);
        date = own.or(date).or_else(|| date_parts(roles)).or(sent);
        if date.is_none() {
            bail!("{} has no dates; name their column with --column date=…", sample.label(column));
        }
    }
    let is_weekday = |&at: &usize| {
        sample.mostly(at, |cell| weekday(cell).is_some())
            && roles.unused(at)
            && !matches!(date, Some(Dated::Parts { month, .. }) if month == at)
    };
    Ok(When {
        column,
        minute: headed(roles, MINUTES).filter(|_| content == Content::Numbers),
        date,
        weekday: sample.holding(Content::Text).into_iter().find(is_weekday),
        zone: roles
            .spare(Content::Text)
            .into_iter()
            .find(|&at| ["timezone", "tz"].contains(&sample.key(at))),
        offset: offset_in(sample.heading(column)),
    })
}

/// The time of a table of counts. Records that have none are a snapshot.
pub fn of_counts(roles: &mut Roles) -> Result<Option<When>> {
    let sample = roles.sample;
    let given = roles.get(Role::Time).or(roles.get(Role::Start)).or(roles.get(Role::End));
    let has_date = roles.get(Role::Date).is_some() || date_parts(roles).is_some();
    let hour = headed(roles, HOURS).filter(|_| has_date);
    let stated =
        [Role::Time, Role::Start, Role::End].iter().find_map(|&role| roles.stated(role).last());
    let column = match given {
        _ if stated.is_some() => stated,
        Some(column) if sample.content(column) == Content::TimesOfDay && has_date => given,
        _ if sample.is_records() => of_records(sample).or(hour),
        Some(column) => Some(of_form(roles, column).unwrap_or(column)),
        None => hour,
    };
    let Some(column) = column else {
        let has_days = roles.get(Role::Date).is_some_and(|column| sample.distinct(column) > 1);
        let has_unread = (0..sample.width()).any(|at| {
            sample.is_headed_as(at, Role::Time)
                && sample.content(at) != Content::Dates
                && sample.distinct(at) > 0
        });
        return if sample.is_records() && !has_days && !has_unread {
            Ok(None)
        } else {
            Err(no_times(roles))
        };
    };
    let when = at(roles, column)?;
    roles.reserve(when.columns());
    Ok(Some(when))
}

pub fn no_times(roles: &Roles) -> anyhow::Error {
    let sample = roles.sample;
    let is_unread = |&at: &usize| {
        let is_headed = [Role::Time, Role::Date].iter().any(|&role| sample.is_headed_as(at, role));
        let has_digits = |cell: &str| cell.bytes().filter(u8::is_ascii_digit).count() >= 6;
        matches!(sample.content(at), Content::Text | Content::Numbers)
            && (is_headed || sample.header.is_none())
            && sample.mostly(at, has_digits)
    };
    let example = (0..sample.width()).find(is_unread).and_then(|at| sample.values(at).next());
    let outline = sample.outline();
    match (example, roles.get(Role::Date), roles.get(Role::Machine)) {
        (Some(example), ..) => anyhow!(
            "times such as {} are not understood; describe them with --time-format, as in \
             --time-format \"%d%m%Y %H%M\"",
            quoted(example)
        ),
        (_, Some(date), _) => anyhow!(
            "{} has dates, but no column has times of day, and one figure a day cannot show how \
             full a room is; if there is such a column, name it with --column time=… ({outline})",
            sample.label(date)
        ),
        (.., Some(_)) => anyhow!(
            "no column holds dates with times; if it lists machines, give it as --inventory, or \
             else name one with --column time=… ({outline})"
        ),
        _ => anyhow!("no column holds dates with times; name one with --column time=… ({outline})"),
    }
}

/// An unused column of numbers whose whole heading is in a list.
fn headed(roles: &Roles, headings: List) -> Option<usize> {
    let is_headed = |&column: &usize| {
        headings.has(&roles.sample.meaning(column).words.iter().collect::<String>())
    };
    roles.spare(Content::Numbers).into_iter().find(is_headed)
}

fn date_parts(roles: &Roles) -> Option<Dated> {
    let sample = roles.sample;
    let is_month = |&column: &usize| sample.mostly(column, |cell| month(cell).is_some());
    let month = headed(roles, MONTHS).or(roles.spare(Content::Text).into_iter().find(is_month))?;
    Some(Dated::Parts { year: headed(roles, YEARS), month, day: headed(roles, DAYS)? })
}

/// A form has the time at which it was sent, and often asks for the time of the count too.
fn of_form(roles: &Roles, sent: usize) -> Option<usize> {
    let sample = roles.sample;
    if sample.content(sent) != Content::Instants {
        // A time of day is no use beside a timestamp that has a zone, and so perhaps another date.
        let zoned = |&at: &usize| {
            sample.mostly(at, |cell| {
                Stamp::parse(cell).is_some_and(|stamp| stamp.zone != StampZone::Unstated)
            })
        };
        return sample.holding(Content::Instants).into_iter().find(zoned);
    }
    let words = |column: usize| &sample.meaning(column).words;
    let differs = |column: usize| {
        let apart = sample.rows.iter().filter_map(|row| {
            let stamp =
                Stamp::parse(row.get(sent)).filter(|stamp| stamp.zone == StampZone::Unstated)?;
            Some(stamp.clock?.abs_diff(time_of_day(row.get(column))?.0))
        });
        apart.filter(|&millis| millis >= 60_000).count() * 2 > sample.rows.len()
    };
    let asked = roles.spare(Content::TimesOfDay).into_iter().filter(|&column| {
        (words(column).any(lists::TIMES) || words(column).any(OBSERVED)) && differs(column)
    });
    let whole =
        roles.spare(Content::Instants).into_iter().filter(|&column| words(column).any(OBSERVED));
    let is_hourly = |column: usize| sample.key(column) == "hour";
    whole.chain(asked).find(|&column| !words(column).any(UNRELATED) && !is_hourly(column))
}

/// Records often have several times: the document's, their own, and when they were set up. It is
/// the outermost at which no place has two records.
fn of_records(sample: &Sample) -> Option<usize> {
    let words = |column: usize| &sample.meaning(column).words;
    let mut times = sample.holding(Content::Instants);
    let is_headed = |column: usize| sample.is_headed_as(column, Role::Time);
    times.retain(|&column| {
        is_headed(column)
            || !words(column).any(UNRELATED)
            || sample.is_headed_as(column, Role::Start)
    });
    times.sort_by_key(|&column| {
        (
            words(column).any(List("created* added installed")),
            sample.depth(column),
            !is_headed(column),
        )
    });
    let is_place = |&column: &usize| {
        (words(column).any(lists::ROOMS)
            || words(column).any(lists::NAMES)
            || sample.heading(column) == "key")
            && matches!(sample.content(column), Content::Text | Content::Numbers)
            && sample.meaning(column).sense >= Sense::Other
    };
    let places: Vec<_> = (0..sample.width()).filter(is_place).collect();
    let separates = |&&time: &&usize| {
        sample.combinations(&[&places[..], &[time]].concat()) == sample.rows.len()
    };
    times
        .iter()
        .find(separates)
        .or(times.iter().rev().max_by_key(|&&time| sample.distinct(time)))
        .copied()
}

/// From `utc_time` or `Time (GMT+2)`.
fn offset_in(heading: &str) -> Option<i32> {
    let lower = heading.to_lowercase();
    let zone = &lower[lower.find("utc").or(lower.find("gmt"))?..];
    let is_word = Words::new(heading).any(List("utc gmt")) || lower.ends_with("utc");
    match stated_zone(zone.trim_end_matches([')', ']'])) {
        Some(StampZone::Offset(seconds)) => Some(seconds),
        _ => is_word.then_some(0),
    }
}
