//! A calendar's times, and the zones that they are in.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use anyhow::{Context, Result};
use jiff::SignedDuration;
use jiff::civil::{Date, DateTime};
use jiff::tz::TimeZone;
use seatcast_feed::Timestamp;
use seatcast_table::{Stamp, StampZone, quoted};

use super::described_zone::Description;
use super::syntax::{Component, Property};
use crate::clock::known_zone;

const EPOCH: DateTime = jiff::civil::date(1970, 1, 1).at(0, 0, 0, 0);

#[derive(Clone)]
enum Rules<'a> {
    Known(TimeZone),
    Described(&'a Description),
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
        let wall = civil.duration_since(EPOCH).as_secs();
        Timestamp::from_unix(match &self.rules {
            Rules::Known(zone) => zone.to_timestamp(civil).map_or(wall, |time| time.as_second()),
            Rules::Described(zone) => wall - zone.offset_when_showing(civil).as_secs(),
        })
    }

    /// What the same clock shows at an instant.
    pub fn reading(&self, time: Timestamp) -> DateTime {
        let utc = EPOCH.saturating_add(SignedDuration::from_secs(time.unix()));
        match &self.rules {
            Rules::Known(zone) => {
                jiff::Timestamp::from_second(time.unix()).map_or(utc, |time| zone.to_datetime(time))
            }
            Rules::Described(zone) => utc.saturating_add(zone.offset_at(utc)),
        }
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

/// The site's zone, and those that a file describes.
pub struct Zones {
    site: TimeZone,
    described: HashMap<String, Description>,
}

impl Zones {
    pub fn new<'a>(
        zones: impl Iterator<Item = &'a Component>,
        site: &TimeZone,
        wanted: &RangeInclusive<Date>,
    ) -> Self {
        let described = zones.filter_map(|zone| {
            let name = zone.text("TZID");
            let known = known_zone(&name);
            // The database knows a place's clocks better than a copy that may be old. A name like
            // GMT or CET means whatever the file says.
            let is_place = |known: &TimeZone| {
                known.iana_name().is_some_and(|id| id.contains('/') && name.ends_with(id))
            };
            if known.as_ref().is_some_and(is_place) {
                return None;
            }
            let description = Description::read(zone, *wanted.end())?;
            (known.is_none() || description.reaches(*wanted.end())).then_some((name, description))
        });
        Self { site: site.clone(), described: described.collect() }
    }

    /// One of a property's times. With no zone it is on its event's clock, or else the site's.
    pub fn time<'a>(
        &'a self,
        property: &Property,
        text: &str,
        event: Option<&Time<'a>>,
    ) -> Result<Time<'a>> {
        let Some(name) = property.parameter("TZID") else {
            let own = event.map(|start| start.rules.clone());
            return parse(text, own.unwrap_or_else(|| Rules::Known(self.site.clone())));
        };
        let rules = self
            .described
            .get(name)
            .map(Rules::Described)
            .or_else(|| known_zone(name).map(Rules::Known));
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
