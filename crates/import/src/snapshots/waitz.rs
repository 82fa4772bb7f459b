//! Waitz: buildings with areas inside them, and no time. Its ready-made HTML is ignored.

use anyhow::Result;
use seatcast_feed::Room;
use serde::Deserialize;
use serde_json::Value;

use super::snapshot::{Format, Snapshot, has_time};
use crate::log::Amount;
use crate::names::tidy;
use crate::notes::Fault;

pub(super) const FORMAT: Format =
    Format { name: "Waitz", counts: &["people", "busyness", "capacity"], recognises, read };

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Location {
    name: String,
    people: Option<u32>,
    busyness: Option<f32>,
    capacity: Option<u32>,
    /// False while its sensors are down.
    is_available: Option<bool>,
    is_open: Option<bool>,
    /// Such as "Closed until 1:00pm".
    #[serde(default)]
    hour_summary: Value,
    /// A list, or `false`.
    #[serde(default)]
    sub_locs: Value,
}

fn recognises(value: &Value) -> bool {
    value["data"].as_array().is_some_and(|list| {
        list.iter().any(|entry| {
            entry.get("busyness").is_some()
                || (entry.get("people").and(entry.get("name")).is_some()
                    && !has_time(entry)
                    && !has_time(value))
        })
    })
}

fn read(value: Value, snapshot: &mut Snapshot) -> Result<()> {
    snapshot
        .each(&value["data"], "location", |snapshot, location| take(snapshot, location, None, true))
}

/// Only the innermost areas become rooms, so that no seat is counted twice.
fn take(
    snapshot: &mut Snapshot,
    location: Location,
    within: Option<&str>,
    is_open: bool,
) -> Result<(), Fault> {
    let name =
        tidy(&within.map_or(location.name.clone(), |outer| format!("{outer}, {}", location.name)));
    let name = snapshot.distinct(&name);
    let says_closed = location.hour_summary.as_str().is_some_and(|text| text.starts_with("Closed"));
    let is_open = location.is_open.unwrap_or(is_open && !says_closed);
    if location.sub_locs.as_array().is_some_and(|areas| !areas.is_empty()) {
        let place = format!("{name}, area");
        return Ok(snapshot.each(&location.sub_locs, &place, |snapshot, area| {
            take(snapshot, area, Some(&name), is_open)
        })?);
    }
    let room = snapshot.room(&name, Room { floor: within.map(Into::into), ..Room::default() })?;
    // Waitz says that nobody is there, which would show every seat as free.
    if !is_open || location.is_available == Some(false) {
        snapshot
            .uncounted
            .push(format!("{name} ({})", if is_open { "sensors down" } else { "closed" }));
        return Ok(());
    }
    let share = location.busyness.map(|percent| Amount::Share(percent.clamp(0.0, 200.0) / 100.0));
    let amount = location.people.map(Amount::Occupied).or(share);
    let amount = amount.ok_or_else(|| Fault::Skip("it has neither people nor busyness".into()))?;
    snapshot.count(room, None, amount, location.capacity)
}
