//! Checking a site file without a log.

use std::collections::BTreeSet;

use anyhow::Result;
use seatcast_feed::{Feed, Machine, Room, Timestamp, VERSION};
use seatcast_table::quoted;

use super::file::Layout;
use super::load::Site;
use crate::clock;
use crate::log::Log;
use crate::names::room_key;
use crate::notes::{counted, some_of};

/// What was found in a site file.
pub struct Review {
    /// What it describes.
    pub summary: String,
    /// What is wrong.
    pub errors: Vec<String>,
    /// What looks odd.
    pub warnings: Vec<String>,
}

impl Site {
    /// Builds the feed that the file describes, with no history, and looks that over.
    pub fn review(&self, now: Timestamp) -> Result<Review> {
        let mut log = Log::new(None, now);
        let places = self.declare(&mut log)?;
        let mut feed = Feed {
            version: VERSION,
            updated: log.now,
            history_start: log.now.slot().time(),
            ..Feed::default()
        };
        feed.site.timezone = self.file.timezone.clone().unwrap_or("UTC".into());
        places.describe_site(&mut feed);
        for (index, entry) in log.rooms.into_iter().enumerate() {
            let listed = places.listed.iter().filter(|(_, rooms)| rooms.contains(&index));
            let machines =
                listed.map(|(id, _)| Machine { id: id.clone(), ..Machine::default() }).collect();
            let capacity = places.entry(index).and_then(|entry| entry.capacity).unwrap_or(0);
            let mut room = Room { machines, capacity, ..entry.room };
            places.describe_room(index, &mut room);
            feed.rooms.push(room);
        }
        let zone = clock::zone(&feed.site.timezone)?;
        let mut errors = self.add_bookings(&mut feed, &zone);
        errors.extend(feed.validate().err().map(|error| error.to_string()));
        let mut warnings: Vec<_> =
            self.layouts.iter().flat_map(|layout| self.layout_oddities(layout)).collect();
        if !self.file.rooms.is_empty() {
            warnings.extend(self.floor_layouts.unknown_rooms(|name| self.lists_room(name)));
        }
        warnings.extend(feed.rooms.iter().flat_map(|room| room_oddities(&feed, room)));
        let twice: Vec<_> =
            places.listed.iter().filter(|(_, rooms)| rooms.len() > 1).map(|(id, _)| id).collect();
        if !twice.is_empty() {
            warnings.push(format!(
                "{}: in more than one room, so the log must say which is which",
                some_of(&twice)
            ));
        }
        if self.file.timezone.is_none() {
            warnings.push("it has no timezone, so each import will need --timezone".into());
        }
        let bookings = feed.rooms.iter().map(|room| room.bookings.len()).sum();
        let summary = format!(
            "a site file with {}, {} and {} in the coming four weeks",
            counted(feed.rooms.len(), "room"),
            counted(places.listed.len(), "named machine"),
            counted(bookings, "booking")
        );
        Ok(Review { summary, errors, warnings })
    }

    fn lists_room(&self, name: &str) -> bool {
        let rooms = self.file.rooms.iter();
        let mut names =
            rooms.flat_map(|room| room.aliases.iter().chain([&room.id.0]).chain(&room.name));
        names.any(|known| room_key(known) == room_key(name))
    }

    fn layout_oddities(&self, layout: &Layout) -> Vec<String> {
        let mut oddities = Vec::new();
        if !self.file.rooms.is_empty() && !self.lists_room(&layout.room) {
            oddities.push("its room is not among the [[rooms]]".to_owned());
        }
        let (mut taken, plan) = (BTreeSet::new(), layout.plan.as_ref().map(|plan| plan.plan()));
        for (id, &[x, y]) in &layout.positions {
            if !taken.insert((x.to_bits(), y.to_bits())) {
                oddities.push(format!("{id} is on top of another machine"));
            }
            if plan.as_ref().is_some_and(|plan| {
                !(0.0..=plan.width).contains(&x) || !(0.0..=plan.height).contains(&y)
            }) {
                oddities.push(format!("{id} is outside the plan"));
            }
        }
        oddities
            .iter()
            .map(|oddity| format!("the layout of {}: {oddity}", quoted(&layout.room)))
            .collect()
    }
}

fn room_oddities(feed: &Feed, room: &Room) -> Vec<String> {
    let mut oddities = Vec::new();
    let unlisted = |floor: &&String| {
        !feed.floors.is_empty() && feed.floors.iter().all(|known| known.id != **floor)
    };
    if let Some(floor) = room.floor.as_ref().filter(unlisted) {
        oddities.push(format!("its floor, {}, is not among the [[floors]]", quoted(floor)));
    }
    if (1..room.machines.len()).contains(&(room.capacity as usize)) {
        oddities.push(format!(
            "it has {} machines, but a capacity of {}",
            room.machines.len(),
            room.capacity
        ));
    }
    oddities.iter().map(|oddity| format!("room {}: {oddity}", quoted(&room.id))).collect()
}
