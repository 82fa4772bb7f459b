//! Seatcast's own snapshots, which are feeds that may leave out their history, and the feed that
//! a run adds to.

use std::mem;

use anyhow::{Context, Result, ensure};
use seatcast_feed::{Feed, Room, State, Timestamp};
use serde_json::{Value, json};

use super::snapshot::{Format, Snapshot, has_time};
use crate::log::{Amount, Count, Log, Ranker};

pub(super) const FORMAT: Format =
    Format { name: "Seatcast", counts: &["occupied", "capacity"], recognises, read };

/// Stands in for a time zone that a snapshot leaves out.
const UNSTATED: &str = "?";

/// Anyone may call a list "rooms". Ours have ids, and no times of their own.
fn recognises(value: &Value) -> bool {
    let is_ours = |room: &Value| {
        room["id"].is_string()
            && ["occupied", "machines", "latest"].iter().any(|key| room.get(key).is_some())
            && !has_time(room)
    };
    let has_other_time = value.get("updated").is_none() && has_time(value);
    value["rooms"]
        .as_array()
        .is_some_and(|rooms| rooms.is_empty() || (rooms.iter().any(is_ours) && !has_other_time))
        || (value["version"].is_u64() && value["site"].is_object())
}

fn read(mut value: Value, snapshot: &mut Snapshot) -> Result<()> {
    snapshot.used_taken = value.get("updated").is_none();
    complete(&mut value, snapshot.taken).context("its rooms and its site must be JSON objects")?;
    let mut feed = Feed::from_json(&serde_json::to_vec(&value)?)?;
    // A snapshot with a wrong date is refused whole.
    let admitted = snapshot.log.admit(feed.updated)?;
    pin_readings(&mut feed);
    if let Some(now) = admitted.filter(|&now| now < feed.updated) {
        // It comes from a clock that runs a little fast.
        feed.updated = now;
        feed.history_start = feed.history_start.min(now.slot().time());
        let slots = feed.slots_until(now);
        for room in &mut feed.rooms {
            room.occupied.truncate(slots);
            room.latest.iter_mut().for_each(|latest| latest.time = latest.time.min(now));
        }
    }
    let until = snapshot.log.until.unwrap_or(feed.updated);
    feed.rewind(until);
    ensure!(
        feed.newest_reading(until).is_some() || snapshot.log.unseen > 0,
        "no room has a count, or a state for each of its machines"
    );
    if feed.site.timezone == UNSTATED {
        feed.site.timezone.clear();
    }
    snapshot.rooms = feed.rooms.len();
    add(feed, Ranker::Snapshot, snapshot.log)
}

/// Fills in what only a feed with a history needs.
fn complete(value: &mut Value, taken: Timestamp) -> Option<()> {
    let feed = value.as_object_mut()?;
    feed.entry("version").or_insert(json!(1));
    feed.entry("site")
        .or_insert(json!({}))
        .as_object_mut()?
        .entry("timezone")
        .or_insert(json!(UNSTATED));
    let updated = feed.entry("updated").or_insert(json!(taken)).clone();
    let time: Timestamp = updated.as_str().and_then(|text| text.parse().ok()).unwrap_or(taken);
    feed.entry("history_start").or_insert(json!(time.slot().time()));
    for room in feed.get_mut("rooms").and_then(Value::as_array_mut).into_iter().flatten() {
        let machines = room["machines"].as_array().map(Vec::len);
        let room = room.as_object_mut()?;
        if let Some(machines) = machines {
            room.entry("capacity").or_insert(json!(machines));
        }
        let history = room.entry("occupied").or_insert(json!([]));
        if history.is_number() {
            let occupied = mem::replace(history, json!([]));
            room.insert("latest".into(), json!({ "time": updated, "occupied": occupied }));
        }
    }
    Some(())
}

/// Makes each room's newest reading explicit, as it may lie in its machines' states.
fn pin_readings(feed: &mut Feed) {
    for index in 0..feed.rooms.len() {
        feed.rooms[index].latest = feed.reading(&feed.rooms[index], feed.updated);
    }
}

/// Puts the feed that is being added to beneath what the inputs say. With a site file, what such
/// a file supplies is not carried over, so that deleting it there deletes it here.
pub fn continue_from(mut feed: Feed, has_site_file: bool, log: &mut Log) -> Result<()> {
    // Written while the clock was wrong, it would otherwise stay in the future.
    if feed.updated > log.now {
        let Some(newest) = feed.newest_reading(log.now) else {
            return add(Feed { rooms: Vec::new(), ..feed }, Ranker::EarlierFeed, log);
        };
        feed.rewind(newest);
    }
    log.continues = Some(feed.updated);
    if has_site_file {
        (feed.site.hours, feed.site.report_url, feed.site.thresholds, feed.floors) =
            Default::default();
        feed.site.fixed_stale_minutes = false;
    }
    pin_readings(&mut feed);
    for room in feed.rooms.iter_mut().filter(|_| has_site_file) {
        (room.bookings, room.hardware, room.software) = Default::default();
        (room.area, room.plan, room.landmarks, room.hours) = Default::default();
        // An unknown machine came from the site file alone, unless the room's log has stopped.
        let is_silent = room.silent_since.is_some();
        room.machines.retain(|machine| is_silent || machine.state != State::Unknown);
        for machine in &mut room.machines {
            (machine.x, machine.y, machine.hardware, machine.software) = Default::default();
            if machine.state == State::OutOfOrder && machine.since.is_none() {
                machine.state = State::Unknown;
            }
        }
    }
    add(feed, Ranker::EarlierFeed, log)
}

fn add(mut feed: Feed, ranker: Ranker, log: &mut Log) -> Result<()> {
    for (place, mut room) in mem::take(&mut feed.rooms).into_iter().enumerate() {
        let readings = feed.history(&room).chain(room.latest);
        let counts: Vec<_> = readings
            .map(|reading| Count {
                time: reading.time,
                amount: Amount::Occupied(reading.occupied),
                capacity: Some(room.capacity_at(reading.time)),
            })
            .collect();
        log.reserve(counts.len())?;
        let index = log.declare_room(&room.id, &[])?;
        let entry = &mut log.rooms[index];
        let at = if ranker == Ranker::EarlierFeed { 0 } else { entry.counts.len() };
        entry.counts.splice(at..at, counts);
        if !room.arrivals.is_empty() {
            entry.arrivals.insert(
                at.min(entry.arrivals.len()),
                (feed.first_slot(), mem::take(&mut room.arrivals)),
            );
        }
        let description =
            Room { occupied: Vec::new(), latest: None, earlier_capacities: Vec::new(), ..room };
        entry.describe(
            description,
            feed.updated,
            (ranker, if ranker == Ranker::EarlierFeed { place } else { index }),
        );
    }
    let (site, other) = (&mut log.site, feed.site);
    for (known, offered) in [(&mut site.name, other.name), (&mut site.timezone, other.timezone)] {
        if known.is_empty() {
            *known = offered;
        }
    }
    site.simulated |= other.simulated;
    site.fixed_stale_minutes |= other.fixed_stale_minutes;
    site.report_url = site.report_url.take().or(other.report_url);
    site.hours = site.hours.take().or(other.hours);
    if site.thresholds == Default::default() {
        site.thresholds = other.thresholds;
    }
    feed.floors.retain(|floor| log.floors.iter().all(|known| known.id != floor.id));
    log.floors.append(&mut feed.floors);
    Ok(())
}
