//! Bookings from iCalendar files.
//!
//! The crates that expand recurrence bring a second date library and a second zone database, and
//! rooms are booked by the day or longer, so the rules are followed here.

mod recurrence;
mod syntax;
mod zones;

use std::collections::{HashMap, HashSet};
use std::ops::{Range, RangeInclusive};

use anyhow::{Context, Result, ensure};
use jiff::civil::{Date, DateTime};
use jiff::tz::{Offset, TimeZone};
use jiff::{Span, ToSpan};
use recurrence::Rule;
use seatcast_feed::{Booking, Timestamp};
use syntax::{Component, Property};
use zones::{Time, Zones};

use crate::feeds::names::tidy;
use crate::input::quoted;

const MOST_BOOKINGS: usize = 1_000_000;

/// A calendar's bookings within a stretch of time.
#[derive(Default)]
pub struct Calendar {
    /// Each with its event's location.
    pub bookings: Vec<(String, Booking)>,
    /// Why each event that was left out was.
    pub problems: Vec<String>,
}

pub fn read(text: &str, site: &TimeZone, during: &Range<Timestamp>) -> Result<Calendar> {
    let components = syntax::parse(text)?;
    let day = |time: Timestamp| {
        anyhow::Ok(Offset::UTC.to_datetime(jiff::Timestamp::from_second(time.unix())?).date())
    };
    let days =
        day(during.start)?.saturating_sub(2.days())..=day(during.end)?.saturating_add(2.days());
    let zones = Zones::new(&components, site, &days);
    let mut events: Vec<_> =
        components.iter().filter(|component| component.name == "VEVENT").collect();
    // Of several versions of one event, the last holds.
    events.sort_by_cached_key(|event| event.text("SEQUENCE").parse().unwrap_or(0_u32));
    let identity = |event: &Component| (event.text("UID"), event.text("RECURRENCE-ID"));
    let last: HashMap<_, _> = events.iter().map(|event| (identity(event), event.line)).collect();
    events.retain(|event| event.text("UID").is_empty() || last[&identity(event)] == event.line);
    let mut changed: HashMap<String, Vec<&Component>> = HashMap::new();
    for event in events.iter().filter(|event| event.get("RECURRENCE-ID").is_some()) {
        changed.entry(event.text("UID")).or_default().push(event);
    }
    let series: HashMap<_, _> = events
        .iter()
        .filter(|event| event.get("RECURRENCE-ID").is_none())
        .map(|&event| (event.text("UID"), event))
        .collect();
    let mut calendar = Calendar::default();
    for &event in events
        .iter()
        .filter(|event| !event.is("STATUS", "CANCELLED") && !event.is("TRANSP", "TRANSPARENT"))
    {
        let uid = event.text("UID");
        let changes = changed.get(&uid).filter(|_| event.get("RECURRENCE-ID").is_none());
        let replaced =
            changes.into_iter().flatten().filter_map(|change| change.get("RECURRENCE-ID"));
        let parent = series
            .get(&uid)
            .copied()
            .filter(|_| event.get("RECURRENCE-ID").is_some())
            .unwrap_or(event);
        let having = |name| if event.get(name).is_some() { event } else { parent };
        match occurrences(event, replaced.collect(), &zones, &days) {
            Ok(times) => {
                let (location, title) =
                    (having("LOCATION").text("LOCATION"), title(having("SUMMARY"), parent));
                let inside = times.into_iter().filter(|time| {
                    time.start < during.end && time.end > during.start && !time.is_empty()
                });
                calendar.bookings.extend(inside.map(|time| {
                    (
                        location.clone(),
                        Booking { start: time.start, end: time.end, title: title.clone() },
                    )
                }));
            }
            Err(error) => {
                calendar.problems.push(format!("the event at line {}: {error:#}", event.line))
            }
        }
        ensure!(
            calendar.bookings.len() <= MOST_BOOKINGS,
            "it has more bookings than the limit of {MOST_BOOKINGS}"
        );
    }
    Ok(calendar)
}

/// Room calendars often put the organiser's name in place of the subject.
fn title(event: &Component, series: &Component) -> Option<String> {
    let title = tidy(&event.text("SUMMARY"));
    let lower = title.to_lowercase();
    let is_personal = |event: &Component| {
        let people = event.all("ORGANIZER").chain(event.all("ATTENDEE"));
        let mut names =
            people.filter_map(|person| person.parameter("CN")).filter(|name| !name.is_empty());
        event.is("CLASS", "PRIVATE")
            || event.is("CLASS", "CONFIDENTIAL")
            || names.any(|name| lower.contains(&name.to_lowercase()))
    };
    let public =
        !title.is_empty() && !title.contains('@') && !is_personal(event) && !is_personal(series);
    public.then(|| title.chars().take(120).collect())
}

fn occurrences(
    event: &Component,
    replaced: Vec<&Property>,
    zones: &Zones,
    days: &RangeInclusive<Date>,
) -> Result<Vec<Range<Timestamp>>> {
    ensure!(
        event.get("RECURRENCE-ID").is_none_or(|id| id.parameter("RANGE").is_none())
            && event.get("EXRULE").is_none(),
        "EXRULE and RANGE are not supported"
    );
    let first = event.get("DTSTART").context("it has no DTSTART")?;
    let start = zones.time(first, &first.value)?;
    let length = Length::of(event, &start, zones)?;
    let mut times = vec![length.starting(&start, start.civil)];
    let lead = ((times[0].end - times[0].start) / 86_400).clamp(0, 366);
    for property in event.all("RRULE").take(8) {
        let rule = Rule::parse(&property.value)?;
        for day in
            rule.days(start.civil.date(), days.start().saturating_sub(lead.days())..=*days.end())?
        {
            let civil = day.to_datetime(start.civil.time());
            if start.is_within(civil, rule.until.as_deref())? {
                times.push(length.starting(&start, civil));
            }
        }
    }
    for (property, text) in listed(event.all("RDATE")) {
        let (from, to) = text.split_once('/').map_or((text, None), |(from, to)| (from, Some(to)));
        let from = zones.time(property, from)?;
        times.push(match to {
            None if from.whole_day => {
                length.starting(&start, from.civil.date().to_datetime(start.civil.time()))
            }
            None => length.starting(&from, from.civil),
            Some(to) if to.starts_with('P') => Length::parse(to)?.starting(&from, from.civil),
            Some(to) => from.instant()..zones.time(property, to)?.instant(),
        });
    }
    let excluded = listed(event.all("EXDATE").chain(replaced)).map(|(property, text)| {
        let time = zones.time(property, text)?;
        let by_day = time.whole_day || start.whole_day;
        Ok(if by_day {
            start.at(time.civil.date().to_datetime(start.civil.time()))
        } else {
            time.instant()
        })
    });
    let excluded = excluded.collect::<Result<HashSet<_>>>()?;
    times.retain(|time| !excluded.contains(&time.start));
    Ok(times)
}

fn listed<'a>(
    properties: impl Iterator<Item = &'a Property>,
) -> impl Iterator<Item = (&'a Property, &'a str)> {
    properties.flat_map(|property| {
        property.value.split(',').filter(|text| !text.is_empty()).map(move |text| (property, text))
    })
}

/// Days go by the calendar, and seconds by the time that passes.
struct Length {
    days: i64,
    seconds: i64,
}

impl Length {
    fn of(event: &Component, start: &Time, zones: &Zones) -> Result<Self> {
        let Some(property) = event.get("DTEND") else {
            let unstated = Self { days: start.whole_day.into(), seconds: 0 };
            return event
                .get("DURATION")
                .map_or(Ok(unstated), |duration| Self::parse(&duration.value));
        };
        let end = zones.time(property, &property.value)?;
        let seconds = end.instant() - start.instant();
        ensure!(seconds >= 0, "it ends before it starts");
        let days = (end.civil.duration_since(start.civil).as_hours() / 24).max(1);
        Ok(if start.whole_day { Self { days, seconds: 0 } } else { Self { days: 0, seconds } })
    }

    fn parse(text: &str) -> Result<Self> {
        let span: Span = text
            .parse()
            .ok()
            .with_context(|| format!("{} is not a duration like PT1H30M", quoted(text)))?;
        Ok(Self {
            days: 7 * i64::from(span.get_weeks()) + i64::from(span.get_days()),
            seconds: 3600 * i64::from(span.get_hours())
                + 60 * span.get_minutes()
                + span.get_seconds(),
        })
    }

    fn starting(&self, clock: &Time, start: DateTime) -> Range<Timestamp> {
        let last_day = start.saturating_add(jiff::SignedDuration::from_hours(24 * self.days));
        clock.at(start)..clock.at(last_day) + self.seconds
    }
}
