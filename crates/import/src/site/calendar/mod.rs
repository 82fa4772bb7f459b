//! Bookings from iCalendar files.
//!
//! No crate follows both overrides and the zones that a file defines. Those that expand rules
//! bring a second date library, a second zone database and a clock, so all of it is done here.

mod described_zone;
mod event;
mod recurrence;
mod series;
mod syntax;
mod title;
mod zones;

use std::collections::BTreeMap;
use std::ops::Range;

use anyhow::{Result, ensure};
use jiff::ToSpan;
use jiff::tz::{Offset, TimeZone};
use seatcast_feed::{Booking, Timestamp};
use series::Series;
use syntax::Component;
pub use syntax::mend_folds;
use zones::Zones;

const MOST_BOOKINGS: usize = 1_000_000;

/// A calendar's bookings within a stretch of time.
#[derive(Default)]
pub struct Calendar {
    /// Each with its event's location.
    pub bookings: Vec<(String, Booking)>,
    /// Why each event that was left out was.
    pub problems: Vec<String>,
    /// Whether any title may be a person's name, with nothing in the file to show it.
    pub has_names_as_titles: bool,
}

pub fn read(text: &str, site: &TimeZone, during: &Range<Timestamp>) -> Result<Calendar> {
    let calendars = syntax::parse(text)?;
    let components = |name: &'static str| {
        let all = calendars.iter().flat_map(|calendar| &calendar.children);
        all.filter(move |component| component.name == name)
    };
    let day = |time: Timestamp| {
        anyhow::Ok(Offset::UTC.to_datetime(jiff::Timestamp::from_second(time.unix())?).date())
    };
    let days =
        day(during.start)?.saturating_sub(2.days())..=day(during.end)?.saturating_add(2.days());
    let zones = Zones::new(components("VTIMEZONE"), site, &days);
    let mut by_uid: BTreeMap<_, Vec<&Component>> = BTreeMap::new();
    for event in components("VEVENT") {
        by_uid.entry(event.text("UID")).or_default().push(event);
    }
    let (mut bookings, mut problems) = (Vec::new(), BTreeMap::new());
    for events in by_uid.into_values() {
        for series in Series::gather(events, &zones, &mut problems) {
            for part in series.parts(&days, &mut problems) {
                let (location, title) = (part.text("LOCATION"), title::public(&part));
                let inside = part.times.into_iter().filter(|time| {
                    time.start < during.end && time.end > during.start && !time.is_empty()
                });
                bookings.extend(inside.map(|Range { start, end }| {
                    (location.clone(), Booking { start, end, title: title.clone() })
                }));
            }
            ensure!(
                bookings.len() <= MOST_BOOKINGS,
                "it has more bookings than the limit of {MOST_BOOKINGS}"
            );
        }
    }
    let problems =
        problems.iter().map(|(line, error)| format!("the event at line {line}: {error:#}"));
    Ok(Calendar {
        bookings,
        problems: problems.collect(),
        has_names_as_titles: calendars.iter().any(title::is_from_exchange),
    })
}
