//! The events that share a `UID`: which versions hold, and what their overrides change.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::{Range, RangeInclusive};

use anyhow::{Context, Result, ensure};
use jiff::SignedDuration;
use jiff::civil::Date;
use seatcast_feed::Timestamp;

use super::event::Event;
use super::syntax::Component;
use super::zones::Zones;

/// Why events were left out, by line.
pub type Problems = BTreeMap<usize, anyhow::Error>;

#[derive(Default)]
pub struct Series<'a> {
    /// A file may hold only the overrides.
    main: Option<Event<'a>>,
    /// By the start of the occurrence that each replaces.
    overrides: BTreeMap<Timestamp, Override<'a>>,
}

struct Override<'a> {
    /// Nothing, if it cannot be read. The occurrence has moved all the same.
    event: Option<Event<'a>>,
    /// Whether it changes the later occurrences too.
    is_onward: bool,
}

/// Occurrences that have one description.
pub struct Part<'a> {
    /// An override comes before its series.
    pub events: Vec<&'a Component>,
    pub times: Vec<Range<Timestamp>>,
}

impl Part<'_> {
    pub fn text(&self, name: &str) -> String {
        let having = self.events.iter().find(|event| event.get(name).is_some());
        having.map(|event| event.text(name)).unwrap_or_default()
    }

    fn is_booked(&self) -> bool {
        !self.events.iter().any(|event| event.is("STATUS", "CANCELLED"))
            && !self.events[0].is("TRANSP", "TRANSPARENT")
    }
}

impl<'a> Series<'a> {
    /// Some timetables give every session of a course one `UID`, so there may be several.
    pub fn gather(
        mut events: Vec<&'a Component>,
        zones: &'a Zones,
        problems: &mut Problems,
    ) -> Vec<Self> {
        events.sort_by_cached_key(|event| sequence(event));
        let (overrides, versions): (Vec<_>, Vec<_>) =
            events.into_iter().partition(|event| event.get("RECURRENCE-ID").is_some());
        let is_cancelled = versions.last().is_some_and(|event| event.is("STATUS", "CANCELLED"));
        let mut all: Vec<_> = current(&versions, zones, problems)
            .into_iter()
            .map(|main| Self { main: Some(main), ..Self::default() })
            .collect();
        let mut strays = Self::default();
        for event in overrides {
            let is_sole = all.len() == 1 && !event.text("UID").is_empty();
            match all.iter_mut().find(|series| is_sole || series.has_occurrence_of(event, zones)) {
                Some(series) => series.add(event, zones, problems),
                None if is_cancelled => {}
                None => strays.add(event, zones, problems),
            }
        }
        all.push(strays);
        all
    }

    fn replaced(&self, component: &Component, zones: &Zones) -> Result<Timestamp> {
        let id = component.get("RECURRENCE-ID").context("it has no RECURRENCE-ID")?;
        let time = zones.time(id, &id.value, self.main.as_ref().map(|main| &main.start))?;
        Ok(self.main.as_ref().map_or(time.instant(), |main| main.occurrence_named(&time)))
    }

    fn has_occurrence_of(&self, component: &Component, zones: &Zones) -> bool {
        self.main.as_ref().zip(self.replaced(component, zones).ok()).is_some_and(|(main, start)| {
            let day = main.start.reading(start).date();
            main.occurrences(&(day..=day))
                .is_ok_and(|all| all.iter().any(|time| time.start == start))
        })
    }

    /// Overrides must come oldest first.
    fn add(&mut self, component: &'a Component, zones: &'a Zones, problems: &mut Problems) {
        let Some(start) = noting(problems, component, self.replaced(component, zones)) else {
            return;
        };
        // It is left over from a version of the series that had this occurrence.
        let is_older =
            self.main.as_ref().is_some_and(|main| sequence(component) < sequence(main.component));
        if is_older && !self.has_occurrence_of(component, zones) {
            return;
        }
        let range = component.get("RECURRENCE-ID").and_then(|id| id.parameter("RANGE"));
        let is_onward = range.is_some_and(|range| range.eq_ignore_ascii_case("THISANDFUTURE"));
        let read = || {
            ensure!(
                is_onward || range.is_none(),
                "the only RANGE that is supported is THISANDFUTURE"
            );
            Event::single(component, zones, self.main.as_ref())
        };
        let event = noting(problems, component, read());
        self.overrides.insert(start, Override { event, is_onward });
    }

    /// What is booked on some days, and perhaps on others.
    pub fn parts(&self, days: &RangeInclusive<Date>, problems: &mut Problems) -> Vec<Part<'a>> {
        let part = |event: &Event<'a>, times| {
            let events = [event].into_iter().chain(&self.main).map(|event| event.component);
            Part { events: events.collect(), times }
        };
        let is_kept = |start| self.main.as_ref().is_none_or(|main| !main.excludes(start));
        let kept = self.overrides.iter().filter(|&(&start, _)| is_kept(start));
        let moved = kept.filter_map(|(_, change)| change.event.as_ref());
        let mut parts: Vec<_> = moved.map(|event| part(event, vec![event.first()])).collect();
        if let Some(main) = &self.main {
            let onward = self.overrides.iter().filter(|(_, change)| change.is_onward);
            let onward = onward.map(|(&start, change)| (Some(start), change.event.as_ref()));
            let mut runs = [(None, Some(main))].into_iter().chain(onward).peekable();
            while let Some((from, event)) = runs.next() {
                let Some(event) = event else { continue };
                let run = Run { event, from, to: runs.peek().and_then(|next| next.0) };
                let times = noting(problems, main.component, self.times(main, &run, days));
                parts.extend(times.map(|times| part(event, times)));
            }
        }
        parts.retain(Part::is_booked);
        parts
    }

    fn times(
        &self,
        main: &Event,
        run: &Run,
        days: &RangeInclusive<Date>,
    ) -> Result<Vec<Range<Timestamp>>> {
        let reading = |time| main.start.reading(time);
        let origin = run.from.map_or(main.start.civil, reading);
        let shift =
            SignedDuration::from_hours(origin.duration_until(run.event.start.civil).as_hours());
        let first = days.start().saturating_sub(shift).saturating_sub(run.event.lead());
        let last = days.end().saturating_sub(shift);
        let days =
            first.max(origin.date())..=run.to.map_or(last, |to| last.min(reading(to).date()));
        let times = main.occurrences(&days)?.into_iter().filter(|time| {
            run.from.is_none_or(|from| from < time.start)
                && run.to.is_none_or(|to| time.start < to)
                && !self.overrides.contains_key(&time.start)
                && !main.excludes(time.start)
        });
        let moved = |time: Range<_>| match run.from {
            Some(_) => run.event.after(origin.duration_until(reading(time.start))),
            None => time,
        };
        Ok(times.map(moved).collect())
    }
}

/// The occurrences between two onward overrides, and the event that describes them.
struct Run<'a> {
    event: &'a Event<'a>,
    from: Option<Timestamp>,
    to: Option<Timestamp>,
}

/// Of versions in order, those with the highest `SEQUENCE`. Of two for one time and place, the
/// later holds.
fn current<'a>(
    versions: &[&'a Component],
    zones: &'a Zones,
    problems: &mut Problems,
) -> Vec<Event<'a>> {
    let Some(newest) = versions.last() else { return Vec::new() };
    let has_uid = !newest.text("UID").is_empty();
    let mut places: HashMap<Timestamp, HashSet<String>> = HashMap::new();
    let mut events = Vec::new();
    for &version in versions.iter().rev() {
        let cancels_all = version.is("STATUS", "CANCELLED") && version.get("DTSTART").is_none();
        if has_uid && (cancels_all || sequence(version) < sequence(newest)) {
            break;
        }
        let Some(event) = noting(problems, version, Event::repeating(version, zones)) else {
            continue;
        };
        let (later, place) =
            (places.entry(event.start.instant()).or_default(), version.text("LOCATION"));
        let is_replaced =
            later.contains("") || later.contains(&place) || (place.is_empty() && !later.is_empty());
        later.insert(place);
        if !has_uid || !is_replaced {
            events.push(event);
        }
    }
    events
}

fn sequence(event: &Component) -> u32 {
    event.text("SEQUENCE").parse().unwrap_or(0)
}

/// A fault in an event that would not be a booking is of no interest.
fn noting<T>(problems: &mut Problems, event: &Component, outcome: Result<T>) -> Option<T> {
    let matters = !event.is("STATUS", "CANCELLED") && !event.is("TRANSP", "TRANSPARENT");
    outcome.map_err(|error| problems.extend(matters.then_some((event.line, error)))).ok()
}
