//! Floors as the map editor draws them: a plan, and a rectangle for each room.

use std::collections::HashMap;

use seatcast_feed::{Area, Floor, Room};
use seatcast_table::quoted;

use super::file::{FloorLayout, PlanEntry};
use crate::names::room_key;

/// The last layout of each floor, in the order written.
#[derive(Default)]
pub struct FloorLayouts {
    layouts: Vec<FloorLayout>,
    /// By a room's key, the id of its floor and its rectangle there.
    places: HashMap<String, (String, Area)>,
}

impl FloorLayouts {
    pub fn extend(&mut self, layouts: Vec<FloorLayout>) {
        for layout in layouts {
            let id = &layout.floor.0;
            self.places.retain(|_, (floor, _)| floor != id);
            let areas = layout.areas.iter();
            self.places.extend(areas.map(|(room, &area)| (room_key(room), (id.clone(), area))));
            match self.layouts.iter_mut().find(|earlier| earlier.floor.0 == *id) {
                Some(earlier) => *earlier = layout,
                None => self.layouts.push(layout),
            }
        }
    }

    /// Gives floors their plans, and adds those that are not listed.
    pub fn describe_floors(&self, floors: &mut Vec<Floor>) {
        for layout in &self.layouts {
            let (id, name) = (layout.floor.0.clone(), layout.name.clone());
            let plan = layout.plan.as_ref().map(PlanEntry::plan);
            match floors.iter_mut().find(|floor| floor.id == id) {
                Some(floor) => *floor = Floor { id, name: name.or(floor.name.take()), plan },
                None => floors.push(Floor { id, name, plan }),
            }
        }
    }

    /// Puts a room where it is drawn. On a floor that has a layout, no other rectangle holds.
    pub fn place(&self, room: &mut Room, aliases: &[String]) {
        let mut names = [&room.id].into_iter().chain(&room.name).chain(aliases);
        if let Some((floor, area)) = names.find_map(|name| self.places.get(&room_key(name))) {
            (room.floor, room.area) = (Some(floor.clone()), Some(*area));
        } else if self.layouts.iter().any(|layout| Some(&layout.floor.0) == room.floor.as_ref()) {
            room.area = None;
        }
    }

    /// A warning for each room that is drawn but not known.
    pub fn unknown_rooms(&self, is_known: impl Fn(&str) -> bool) -> Vec<String> {
        let mut warnings = Vec::new();
        for layout in &self.layouts {
            let floor = quoted(&layout.floor.0);
            warnings.extend(layout.areas.keys().filter(|room| !is_known(room)).map(|room| {
                format!("the layout of floor {floor}: {} is not among the [[rooms]]", quoted(room))
            }));
        }
        warnings
    }
}
