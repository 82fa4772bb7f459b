//! When one `VEVENT` takes place, before any other changes it.

use std::collections::HashSet;
use std::ops::{Range, RangeInclusive};

use anyhow::{Context, Result, ensure};
use jiff::civil::{Date, DateTime};
use jiff::{SignedDuration, Span, ToSpan};
use seatcast_feed::Timestamp;
use seatcast_table::quoted;

use super::recurrence::Rule;
use super::syntax::{Component, Property};
use super::zones::{Time, Zones};

const MOST_RULES: usize = 8;

pub struct Event<'a> {
    pub component: &'a Component,
    pub start: Time<'a>,
    length: Length,
    rules: Vec<Rule>,
    added: Vec<Range<Timestamp>>,
    excluded: HashSet<Timestamp>,
    excluded_days: HashSet<Date>,
}

impl<'a> Event<'a> {
    /// An event with its rules and dates.
    pub fn repeating(component: &'a Component, zones: &'a Zones) -> Result<Self> {
        ensure!(component.get("EXRULE").is_none(), "EXRULE is not supported");
        let mut event = Self::single(component, zones, None)?;
        let rules = component.all("RRULE").take(MOST_RULES);
        event.rules = rules.map(|rule| Rule::parse(&rule.value)).collect::<Result<_>>()?;
        for (property, text) in listed(component.all("RDATE")) {
            let time = |text| zones.time(property, text, Some(&event.start));
            let (from, to) =
                text.split_once('/').map_or((text, None), |(from, to)| (from, Some(to)));
            let from = time(from)?;
            event.added.push(match to {
                None if from.whole_day => event.on(from.civil.date()),
                None => event.length.starting(&from, from.civil),
                Some(to) if to.starts_with('P') => Length::parse(to)?.starting(&from, from.civil),
                Some(to) => from.instant()..time(to)?.instant(),
            });
        }
        for (property, text) in listed(component.all("EXDATE")) {
            let time = zones.time(property, text, Some(&event.start))?;
            event.excluded.insert(event.occurrence_named(&time));
            event.excluded_days.extend(time.whole_day.then_some(time.civil.date()));
        }
        Ok(event)
    }

    /// One occurrence. Some programs copy a series' rules into it, where they mean nothing.
    pub fn single(
        component: &'a Component,
        zones: &'a Zones,
        series: Option<&Self>,
    ) -> Result<Self> {
        let first = component.get("DTSTART").or(component.get("RECURRENCE-ID"));
        let first = first.context("it has no DTSTART")?;
        let start = zones.time(first, &first.value, None)?;
        let has_length = component.get("DTEND").or(component.get("DURATION")).is_some();
        let length = match series.filter(|series| series.start.whole_day == start.whole_day) {
            Some(series) if !has_length => series.length,
            _ => Length::of(component, &start, zones)?,
        };
        let (rules, added, excluded, excluded_days) = Default::default();
        Ok(Self { component, start, length, rules, added, excluded, excluded_days })
    }

    pub fn first(&self) -> Range<Timestamp> {
        self.length.starting(&self.start, self.start.civil)
    }

    /// The same time and length, some way on by its own clock.
    pub fn after(&self, gap: SignedDuration) -> Range<Timestamp> {
        self.length.starting(&self.start, self.start.civil.saturating_add(gap))
    }

    fn on(&self, day: Date) -> Range<Timestamp> {
        self.length.starting(&self.start, day.to_datetime(self.start.civil.time()))
    }

    /// The start of the occurrence that an `EXDATE` or a `RECURRENCE-ID` means.
    pub fn occurrence_named(&self, time: &Time) -> Timestamp {
        let is_midnight = time.civil.time() == jiff::civil::Time::midnight();
        if !time.whole_day && !self.start.whole_day {
            time.instant()
        } else if !is_midnight
            && self.start.reading(time.instant()).time() == self.start.civil.time()
        {
            // A whole day may be named by its local midnight, written in UTC.
            time.instant()
        } else {
            self.on(time.civil.date()).start
        }
    }

    pub fn excludes(&self, start: Timestamp) -> bool {
        self.excluded.contains(&start)
            || self.excluded_days.contains(&self.start.reading(start).date())
    }

    /// How many days before a stretch of time an occurrence can start, and still reach it.
    pub fn lead(&self) -> Span {
        let first = self.first();
        ((first.end - first.start) / 86_400).clamp(0, 366).days()
    }

    /// All that its rules give on some days, and all that it lists, the excluded ones too.
    pub fn occurrences(&self, days: &RangeInclusive<Date>) -> Result<Vec<Range<Timestamp>>> {
        let mut times = [&[self.first()], &self.added[..]].concat();
        for (index, rule) in self.rules.iter().enumerate() {
            for civil in rule.times(self.start.civil, days, index == 0)? {
                if self.start.is_within(civil, rule.until.as_deref())? {
                    times.push(self.length.starting(&self.start, civil));
                }
            }
        }
        Ok(times)
    }
}

fn listed<'a>(
    properties: impl Iterator<Item = &'a Property>,
) -> impl Iterator<Item = (&'a Property, &'a str)> {
    properties.flat_map(|property| {
        property.value.split(',').filter(|text| !text.is_empty()).map(move |text| (property, text))
    })
}

/// Days go by the calendar, and seconds by the time that passes.
#[derive(Clone, Copy)]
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
        let end = zones.time(property, &property.value, Some(start))?;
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
