//! A calendar's times, and the zones that they are in.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use anyhow::{Context, Result};
use jiff::civil::{Date, DateTime};
use jiff::tz::TimeZone;
use jiff::{SignedDuration, ToSpan};
use seatcast_feed::Timestamp;

use super::recurrence::Rule;
use super::syntax::{Component, Property};
use crate::feeds::tables::clock;
use crate::input::{Stamp, StampZone, quoted};

#[derive(Clone)]
enum Rules<'a> {
    Known(TimeZone),
    /// From each reading of the clock onwards, so many seconds east of UTC.
    Described(&'a [(DateTime, i32)]),
}

/// A reading of some zone's clock.
#[derive(Clone)]
pub struct Time<'a> {
    pub civil: DateTime,
    pub whole_day: bool,
    rules: Rules<'a>,
}

impl Time<'_> {
    /// The instant at which the same clock shows another reading.
    pub fn at(&self, civil: DateTime) -> Timestamp {
        let wall = civil.duration_since(jiff::civil::date(1970, 1, 1).at(0, 0, 0, 0)).as_secs();
        Timestamp::from_unix(match &self.rules {
            Rules::Known(zone) => zone.to_timestamp(civil).map_or(wall, |time| time.as_second()),
            Rules::Described(changes) => {
                let passed = changes.partition_point(|&(from, _)| from <= civil);
                wall - changes.get(passed.saturating_sub(1)).map_or(0, |&(_, offset)| offset.into())
            }
        })
    }

    pub fn instant(&self) -> Timestamp {
        self.at(self.civil)
    }

    /// Whether a rule's UNTIL lets the same clock show a reading.
    pub fn is_within(&self, civil: DateTime, until: Option<&str>) -> Result<bool> {
        let Some(until) = until else { return Ok(true) };
        let until = parse(until, self.rules.clone())?;
        Ok(if until.whole_day {
            civil.date() <= until.civil.date()
        } else {
            self.at(civil) <= until.instant()
        })
    }
}

/// The site's zone, and those that a file describes. Outlook gives zones names of its own, such
/// as "GMT Standard Time", and these are known only from their descriptions.
pub struct Zones {
    site: TimeZone,
    described: HashMap<String, Vec<(DateTime, i32)>>,
}

impl Zones {
    pub fn new(components: &[Component], site: &TimeZone, wanted: &RangeInclusive<Date>) -> Self {
        let years = wanted.start().saturating_sub(1.year())..=*wanted.end();
        let described = components
            .iter()
            .filter(|component| component.name == "VTIMEZONE")
            .filter_map(|zone| {
                let parts = zone.children.iter().map(|part| changes(part, &years));
                let mut changes = parts.collect::<Option<Vec<_>>>()?.concat();
                changes.sort();
                (!changes.is_empty()).then(|| (zone.text("TZID"), changes))
            });
        Self { site: site.clone(), described: described.collect() }
    }

    /// One of a property's times.
    pub fn time(&self, property: &Property, text: &str) -> Result<Time<'_>> {
        let Some(name) = property.parameter("TZID") else {
            return parse(text, Rules::Known(self.site.clone()));
        };
        // Some programs put a prefix before the name: /example.org/2026/Europe/London.
        let mut endings = [0].into_iter().chain(name.match_indices('/').map(|(at, _)| at + 1));
        let known = endings.find_map(|at| clock::zone(&name[at..]).ok()).map(Rules::Known);
        let rules =
            known.or_else(|| self.described.get(name).map(|changes| Rules::Described(changes)));
        parse(text, rules.with_context(|| format!("the zone {} is not known", quoted(name)))?)
    }
}

fn parse<'a>(text: &str, rules: Rules<'a>) -> Result<Time<'a>> {
    let read = || {
        let stamp = Stamp::parse(text.trim())?;
        let clock = SignedDuration::from_millis(stamp.clock.unwrap_or(0).into());
        let civil = stamp.day.date(None)?.at(0, 0, 0, 0).checked_add(clock).ok()?;
        let rules = match stamp.zone {
            StampZone::Unstated => rules,
            StampZone::Offset(0) => Rules::Known(TimeZone::UTC),
            _ => return None,
        };
        Some(Time { civil, whole_day: stamp.clock.is_none(), rules })
    };
    read().with_context(|| format!("{} is not a time like 20261012T090000", quoted(text)))
}

/// When a zone's STANDARD or DAYLIGHT part comes into force.
fn changes(part: &Component, years: &RangeInclusive<Date>) -> Option<Vec<(DateTime, i32)>> {
    let offset = part.text("TZOFFSETTO");
    let hours_minutes: i32 = offset.get(..5)?.parse().ok()?;
    let seconds = hours_minutes / 100 * 3600 + hours_minutes % 100 * 60;
    let utc = |text| parse(text, Rules::Known(TimeZone::UTC)).ok();
    let start = utc(&part.get("DTSTART")?.value)?;
    let listed = part.all("RDATE").flat_map(|property| property.value.split(','));
    let mut times: Vec<_> =
        listed.filter_map(utc).chain([start.clone()]).map(|time| time.civil).collect();
    if let Some(property) = part.get("RRULE") {
        let rule = Rule::parse(&property.value).ok()?;
        let days = rule.days(start.civil.date(), years.clone()).ok()?;
        let within =
            |day: &Date| start.is_within(day.at(0, 0, 0, 0), rule.until.as_deref()).unwrap_or(true);
        times
            .extend(days.into_iter().filter(within).map(|day| day.to_datetime(start.civil.time())));
    }
    Some(times.into_iter().map(|time| (time, seconds)).collect())
}
