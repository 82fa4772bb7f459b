//! Laying the site file over what the logs say.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use anyhow::Result;
use seatcast_feed::{Feed, Hours, Room, State, Thresholds};

use super::file::{FloorEntry, Layout, MachinesEntry, PlanEntry, RoomEntry};
use super::inventory::Item;
use super::load::Site;
use crate::log::{Log, Ranker};
use crate::names::{machine_id, matches};

/// The site file, with its rooms matched to the log's.
pub struct Places<'a> {
    pub site: &'a Site,
    entries: BTreeMap<usize, &'a RoomEntry>,
    layouts: BTreeMap<usize, &'a Layout>,
    items: HashMap<&'a str, Vec<(Option<usize>, &'a Item)>>,
    /// The machines that it names, each with its rooms.
    pub listed: BTreeMap<String, BTreeSet<usize>>,
    patterns: Vec<(String, usize)>,
    groups: Vec<(String, &'a MachinesEntry)>,
}

impl Site {
    /// Adds the site's rooms to a log that has not been read into yet.
    pub(crate) fn declare<'a>(&'a self, log: &mut Log) -> Result<Places<'a>> {
        let groups = self.file.machines.iter();
        let mut places = Places {
            site: self,
            entries: BTreeMap::new(),
            layouts: BTreeMap::new(),
            items: HashMap::new(),
            listed: BTreeMap::new(),
            patterns: Vec::new(),
            groups: groups
                .flat_map(|group| group.names.iter().map(move |name| (machine_id(name), group)))
                .collect(),
        };
        for entry in &self.file.rooms {
            let aliases: Vec<_> = entry.aliases.iter().map(String::as_str).collect();
            let room = log.declare_room(&entry.id.0, &aliases)?;
            log.rooms[room].rank = Some((Ranker::SiteFile, room));
            places.entries.insert(room, entry);
            for id in entry.machines.iter().map(|name| machine_id(name)) {
                if id.contains(['*', '?']) {
                    places.patterns.push((id, room));
                } else {
                    places.listed.entry(id).or_default().insert(room);
                }
            }
        }
        // Only now, so that one room's name cannot take another's id.
        for entry in places.entries.values() {
            log.declare_room(&entry.id.0, entry.name.as_deref().as_slice())?;
        }
        for layout in &self.layouts {
            places.layouts.insert(log.room(&layout.room)?, layout);
        }
        for (&room, layout) in &places.layouts {
            for id in layout.positions.keys() {
                places.listed.entry(id.clone()).or_default().insert(room);
            }
        }
        let in_file: BTreeSet<_> = places.listed.keys().cloned().collect();
        for item in &self.inventory {
            let room = item.room.as_deref().map(|name| log.room(name)).transpose()?;
            places.items.entry(&item.id).or_default().push((room, item));
            if let Some(room) = room.filter(|_| !in_file.contains(&item.id)) {
                places.listed.entry(item.id.clone()).or_default().insert(room);
            }
        }
        Ok(places)
    }
}

impl<'a> Places<'a> {
    /// A machine's room, given the one in the log. Rooms may each have a machine of the same
    /// name, and then only the log can tell them apart.
    pub fn room_of(&self, id: &str, logged: Option<usize>) -> Option<usize> {
        let patterned = self.patterns.iter().filter(|(pattern, _)| matches(pattern, id));
        let rooms: Vec<usize> = match self.listed.get(id) {
            Some(rooms) => rooms.iter().copied().collect(),
            None => patterned.map(|&(_, room)| room).collect(),
        };
        logged.filter(|room| rooms.contains(room)).or(rooms.first().copied()).or(logged)
    }

    pub fn entry(&self, room: usize) -> Option<&'a RoomEntry> {
        self.entries.get(&room).copied()
    }

    pub fn ignores(&self, machine: &str) -> bool {
        self.groups_of(machine).any(|group| group.ignore)
    }

    fn groups_of(&self, machine: &str) -> impl Iterator<Item = &'a MachinesEntry> {
        let fitting = self.groups.iter().filter(move |(pattern, _)| matches(pattern, machine));
        fitting.map(|&(_, group)| group)
    }

    fn item(&self, machine: &str, room: usize) -> Option<&'a Item> {
        let items = self.items.get(machine)?;
        items.iter().rfind(|item| item.0 == Some(room)).or(items.last()).map(|item| item.1)
    }

    /// The names and patterns that fit none of these machines.
    pub fn unmatched(&self, machines: &[&str]) -> Vec<&str> {
        let patterns = self.patterns.iter().map(|(pattern, _)| pattern);
        let groups =
            self.groups.iter().filter(|(_, group)| !group.ignore).map(|(pattern, _)| pattern);
        let all = patterns.chain(groups).map(String::as_str);
        all.filter(|pattern| !machines.iter().any(|id| matches(pattern, id))).collect()
    }

    pub fn thresholds(&self, otherwise: Thresholds) -> Thresholds {
        self.site.file.thresholds.map_or(otherwise, |entry| Thresholds {
            stale_minutes: entry.stale_minutes.unwrap_or(otherwise.stale_minutes),
            asleep_minutes: entry.asleep_minutes.unwrap_or(otherwise.asleep_minutes),
            out_of_order_days: entry.out_of_order_days.unwrap_or(otherwise.out_of_order_days),
        })
    }

    pub fn describe_site(&self, feed: &mut Feed) {
        let (file, site) = (&self.site.file, &mut feed.site);
        site.fixed_stale_minutes |=
            file.thresholds.is_some_and(|entry| entry.stale_minutes.is_some());
        site.name = file.name.clone().unwrap_or_else(|| site.name.clone());
        site.report_url = file.report_url.clone().or(site.report_url.take());
        site.hours = file.hours.as_ref().map(|entry| entry.0.clone()).or(site.hours.take());
        feed.floors.retain(|floor| file.floors.iter().all(|entry| entry.id.0 != floor.id));
        feed.floors.splice(0..0, file.floors.iter().map(FloorEntry::floor));
        self.site.floor_layouts.describe_floors(&mut feed.floors);
    }

    pub fn describe_room(&self, index: usize, room: &mut Room) {
        self.describe_machines(index, room);
        if let Some(layout) = self.layouts.get(&index) {
            room.plan = layout.plan.as_ref().map(PlanEntry::plan);
            room.landmarks.clone_from(&layout.landmarks);
        }
        // A vendor may give a room's exceptions and no week.
        if let (Some(own), Some(site)) = (&mut room.hours, &self.site.file.hours)
            && own.weekly.is_none()
        {
            own.weekly.clone_from(&site.0.weekly);
            own.exceptions.splice(0..0, site.0.exceptions.iter().cloned());
        }
        let entry = self.entry(index);
        if let Some(entry) = entry {
            self.apply_entry(entry, room);
        }
        self.site.floor_layouts.place(room, entry.map_or(&[], |entry| &entry.aliases));
    }

    fn apply_entry(&self, entry: &RoomEntry, room: &mut Room) {
        room.name = entry.name.clone().or(room.name.take());
        room.floor = entry.floor.as_ref().map(|floor| floor.0.clone()).or(room.floor.take());
        room.area = entry.area.or(room.area);
        add(&mut room.hardware, &entry.hardware);
        add(&mut room.software, &entry.software);
        if let Some(own) = &entry.hours {
            // The site's holidays hold for every room.
            let site =
                self.site.file.hours.as_ref().map(|entry| entry.0.clone()).unwrap_or_default();
            let exceptions = [site.exceptions, own.0.exceptions.clone()].concat();
            room.hours = Some(Hours { weekly: own.0.weekly.clone().or(site.weekly), exceptions });
        }
    }

    fn describe_machines(&self, index: usize, room: &mut Room) {
        let mut floors = BTreeMap::new();
        for machine in &mut room.machines {
            let id = machine_id(&machine.id);
            let mut broken = false;
            let mut position = None;
            if let Some(item) = self.item(&id, index) {
                add(&mut machine.hardware, &item.hardware);
                add(&mut machine.software, &item.software);
                (broken, position) = (item.out_of_order, item.position);
                item.floor.iter().for_each(|floor| *floors.entry(floor).or_insert(0) += 1);
            }
            for group in self.groups_of(&id) {
                add(&mut machine.hardware, &group.hardware);
                add(&mut machine.software, &group.software);
                broken |= group.out_of_order;
            }
            if let Some(layout) = self.layouts.get(&index) {
                position = layout.positions.get(&id).copied();
            }
            if let Some([x, y]) = position {
                (machine.x, machine.y) = (Some(x), Some(y));
            }
            if broken {
                (machine.state, machine.since) = (State::OutOfOrder, None);
            }
        }
        // A room that spans several floors is on none.
        if let Some((floor, _)) = floors.iter().find(|&(_, count)| count * 2 > room.machines.len())
        {
            room.floor = Some((*floor).clone());
        }
    }
}

fn add(tags: &mut Vec<String>, more: &[String]) {
    for tag in more {
        if !tags.contains(tag) {
            tags.push(tag.clone());
        }
    }
}
