//! KIT's seatfinder: timed estimates and manual counts by location, and the locations themselves.

mod hours;
mod time;

use anyhow::Result;
use hours::OpeningHours;
use seatcast_feed::Room;
use serde::Deserialize;
use serde_json::Value;
use time::Time;

use crate::clock;
use crate::log::Amount;
use crate::names::tidy;
use crate::snapshots::snapshot::{Format, Snapshot};

pub(super) const FORMAT: Format =
    Format { name: "seatfinder", counts: &["occupied_seats", "free_seats"], recognises, read };

/// Where both have a count for the same instant, the later holds.
const COUNTS: [&str; 2] = ["seatestimate", "manualcount"];

#[derive(Deserialize)]
struct Estimate {
    timestamp: Time,
    occupied_seats: u32,
    free_seats: u32,
}

#[derive(Deserialize)]
struct Location {
    long_name: Option<String>,
    level: Option<String>,
    opening_hours: Option<OpeningHours>,
}

fn parts(value: &Value) -> &[Value] {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice)
}

fn recognises(value: &Value) -> bool {
    parts(value)
        .iter()
        .any(|part| COUNTS.iter().chain(&["location"]).any(|&key| part[key].is_object()))
}

fn read(value: Value, snapshot: &mut Snapshot) -> Result<()> {
    let lists = |key: &'static str| {
        parts(&value).iter().filter_map(move |part| part[key].as_object()).flatten()
    };
    for (name, list) in lists("location") {
        snapshot.each(list, name, |snapshot, location: Location| {
            let hours = location.opening_hours.map(|hours| hours.read(name, snapshot));
            let description = Room {
                name: location.long_name.as_deref().map(tidy),
                floor: location.level,
                hours: hours.transpose()?.flatten(),
                ..Room::default()
            };
            snapshot.room(name, description).map(drop)
        })?;
    }
    for (name, list) in COUNTS.into_iter().flat_map(lists) {
        let room = snapshot.room(name, Room::default())?;
        snapshot.each(list, &format!("{name}, reading"), |snapshot, estimate: Estimate| {
            let time = estimate.timestamp.instant()?;
            if snapshot.log.site.timezone.is_empty()
                && clock::zone(&estimate.timestamp.timezone).is_ok()
            {
                snapshot.log.site.timezone = estimate.timestamp.timezone;
            }
            let capacity = estimate.occupied_seats.saturating_add(estimate.free_seats);
            snapshot.count(
                room,
                Some(time),
                Amount::Occupied(estimate.occupied_seats),
                Some(capacity),
            )
        })?;
    }
    snapshot.rooms = snapshot.rooms.min(snapshot.log.rooms.len());
    Ok(())
}
