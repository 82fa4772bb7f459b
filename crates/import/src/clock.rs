//! From a written time to an instant.

use anyhow::{Context, Result, anyhow};
use jiff::SignedDuration;
use jiff::civil::Date;
use jiff::tz::{AmbiguousOffset, Offset, TimeZone};
use seatcast_feed::Timestamp;
use seatcast_table::{StampZone, quoted, stated_zone};
use windows_timezones::WindowsTimezone;

use crate::notes::Fault;

/// In seconds.
pub const DAY: i64 = 86_400;

pub const NO_ZONE: &str = "the site's time zone is not known; give it, as in \
    --timezone Europe/London, or as `timezone` in the site file";

/// Zones by the abbreviations that have only one usual meaning.
const ABBREVIATIONS: [(&str, &str); 10] = [
    ("CET CEST MEZ MESZ", "Europe/Berlin"),
    ("EET EEST", "Europe/Athens"),
    ("WET WEST", "Europe/Lisbon"),
    ("ET EST EDT", "America/New_York"),
    ("CT CDT", "America/Chicago"),
    ("MT MDT", "America/Denver"),
    ("PT PST PDT", "America/Los_Angeles"),
    ("JST", "Asia/Tokyo"),
    ("SGT", "Asia/Singapore"),
    ("NZST NZDT", "Pacific/Auckland"),
];

/// Looks up an IANA zone.
pub fn zone(name: &str) -> Result<TimeZone> {
    let found = TimeZone::get(name).ok().filter(|zone| zone.iana_name().is_some());
    found.with_context(|| format!("{} is not a time zone like Europe/London", quoted(name)))
}

/// A zone by its IANA or Windows name, perhaps after a prefix: /example.org/2026/Europe/London.
pub fn known_zone(name: &str) -> Option<TimeZone> {
    let name = name.trim();
    let endings = name.match_indices('/').map(|(at, _)| &name[at + 1..]);
    [name].into_iter().chain(endings).find_map(|name| {
        zone(name).ok().or_else(|| zone(name.parse::<WindowsTimezone>().ok()?.tzdb_id()).ok())
    })
}

/// The instants that a time can mean, in Unix milliseconds. They differ in the hour that is
/// repeated when the clocks go back.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Moment {
    pub earlier: i64,
    pub later: i64,
}

impl Moment {
    /// Places a reading of a clock, given in milliseconds since the date's midnight.
    pub fn new(
        date: Date,
        clock: u32,
        stated: StampZone,
        zone: Option<&TimeZone>,
    ) -> Result<Self, Fault> {
        const EPOCH: Date = jiff::civil::date(1970, 1, 1);
        let wall = date.duration_since(EPOCH).as_secs() * 1000 + i64::from(clock);
        let at = |seconds_east: i32| wall - i64::from(seconds_east) * 1000;
        if let StampZone::Offset(seconds) = stated {
            return Ok(Self::exactly(at(seconds)));
        }
        if let StampZone::Remark(remark) = stated {
            return Self::with_remark(date, clock, remark, zone);
        }
        let zone = zone.ok_or_else(|| anyhow!(NO_ZONE))?;
        let civil = date.at(0, 0, 0, 0).saturating_add(SignedDuration::from_millis(clock.into()));
        let offsets: [Offset; 2] = match zone.to_ambiguous_timestamp(civil).offset() {
            AmbiguousOffset::Unambiguous { offset } => [offset; 2],
            AmbiguousOffset::Gap { before, .. } => [before; 2],
            AmbiguousOffset::Fold { before, after } => [before, after],
        };
        let [earlier, later] = offsets.map(|offset| at(offset.seconds()));
        let StampZone::Abbreviation(name) = stated else { return Ok(Self { earlier, later }) };
        let is_named = |&millis: &i64| {
            jiff::Timestamp::from_millisecond(millis).is_ok_and(|time| {
                zone.to_offset_info(time).abbreviation().eq_ignore_ascii_case(name)
            })
        };
        [earlier, later].into_iter().find(is_named).map(Self::exactly).ok_or_else(|| {
            Fault::Skip(format!("{} is not the site's zone then; see --log-timezone", quoted(name)))
        })
    }

    /// A remark may be an offset, a zone's name or an abbreviation. The site's own abbreviation
    /// may be that of the other season or, like ET, of both. Any other remark is passed over.
    fn with_remark(
        date: Date,
        clock: u32,
        remark: &str,
        zone: Option<&TimeZone>,
    ) -> Result<Self, Fault> {
        let local = |zone: Option<&TimeZone>| Self::new(date, clock, StampZone::Unstated, zone);
        if let Some(offset @ StampZone::Offset(_)) = stated_zone(remark) {
            return Self::new(date, clock, offset, zone);
        } else if remark.contains(['/', ' ']) {
            return local(known_zone(&remark.replace("Daylight", "Standard")).as_ref().or(zone));
        }
        let is_abbreviation = (2..=5).contains(&remark.len())
            && remark.ends_with(['T', 'Z', 'K'])
            && remark.bytes().all(|letter| letter.is_ascii_uppercase());
        let seasonless = |name: &str| match name {
            "MEZ" | "MESZ" => "CET".into(),
            "GMT" => "BT".into(),
            _ => name.replace("ST", "T").replace("DT", "T"),
        };
        let is_own = zone.is_some_and(|zone| {
            let noon = date.at(12, 0, 0, 0);
            zone.to_timestamp(noon).is_ok_and(|time| {
                seasonless(zone.to_offset_info(time).abbreviation()) == seasonless(remark)
            })
        });
        let usual =
            ABBREVIATIONS.iter().find(|(names, _)| names.split(' ').any(|name| name == remark));
        match (Self::new(date, clock, StampZone::Abbreviation(remark), zone), usual) {
            (Err(_), _) if is_own || !is_abbreviation => local(zone),
            (Err(_), Some((_, name))) => local(known_zone(name).as_ref()),
            (placed, _) => placed,
        }
    }

    fn exactly(millis: i64) -> Self {
        Self { earlier: millis, later: millis }
    }

    pub fn is_repeated(self) -> bool {
        self.earlier != self.later
    }
}

/// What a zone's clocks show at some Unix time, in seconds since they showed the start of 1970.
pub fn wall_seconds(unix: i64, zone: &TimeZone) -> i64 {
    let offset =
        jiff::Timestamp::from_second(unix).map_or(0, |time| zone.to_offset(time).seconds());
    unix + i64::from(offset)
}

/// Rounding up keeps an instant on the same side of every slot as it was.
pub fn to_second(millis: i64) -> Timestamp {
    Timestamp::from_unix((millis + 999).div_euclid(1000))
}
