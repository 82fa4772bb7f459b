//! All of a site's drafts, and the history of changes to them.

use std::sync::Arc;

use seatcast_feed::{Feed, Floor};

use super::draft::{Draft, Subject};
use super::moving::Selection;

/// How many changes can be undone.
const MOST_UNDONE: usize = 200;

/// A draft for each room, in the feed's order, and then for each floor. Copies share the drafts.
#[derive(Debug, Clone, PartialEq)]
pub struct Maps {
    pub drafts: Vec<Arc<Draft>>,
    /// The index of the one on show.
    pub open: usize,
}

impl Maps {
    /// The first room that has machines is open, or else the first floor. A site that has no
    /// floors gets one to draw on.
    pub fn of(feed: &Feed) -> Self {
        let is_unlisted = |id: &&str| feed.floors.iter().all(|floor| floor.id != *id);
        let unlisted = feed.floor_ids().into_iter().filter(is_unlisted);
        let unlisted = unlisted.map(|id| Floor { id: id.into(), ..Floor::default() });
        let floors = feed.floors.iter().cloned().chain(unlisted);
        let floors = floors.map(|floor| Draft::of_floor(&floor, feed));
        let drafts = feed.rooms.iter().map(Draft::of_room).chain(floors).map(Arc::new).collect();
        let mut maps = Self { drafts, open: 0 };
        if maps.drafts.len() == feed.rooms.len() {
            maps.add_floor(feed);
        }
        let with_machines = feed.rooms.iter().position(|room| !room.machines.is_empty());
        Self { open: with_machines.unwrap_or(feed.rooms.len()), ..maps }
    }

    pub fn draft(&self) -> &Arc<Draft> {
        &self.drafts[self.open]
    }

    pub fn changed(&self) -> impl Iterator<Item = &Draft> {
        self.drafts.iter().map(|draft| &**draft).filter(|draft| draft.is_changed)
    }

    /// Opens a new floor, whose id is the first number that no other has.
    pub fn add_floor(&mut self, feed: &Feed) {
        let is_free = |wanted: &String| {
            let mut subjects = self.drafts.iter().map(|draft| &draft.subject);
            !subjects.any(|subject| matches!(subject, Subject::Floor { id, .. } if id == wanted))
        };
        let id = (1_u32..).map(|number| number.to_string()).find(is_free).unwrap_or_default();
        let floor = Floor { name: Some(format!("Floor {id}")), id, plan: None };
        self.open = self.drafts.len();
        self.drafts.push(Arc::new(Draft::of_floor(&floor, feed)));
    }

    /// Changes the open draft. A room that is then on this floor leaves any other.
    pub fn edit(&mut self, change: impl FnOnce(&mut Draft)) {
        let mut draft = Draft::clone(self.draft());
        change(&mut draft);
        if draft == **self.draft() {
            return;
        }
        draft.is_changed = true;
        for other in self.drafts.iter_mut().filter(|other| draft.is_floor() && other.is_floor()) {
            let rooms = other.placed().map(|(room, _)| room);
            let moved: Selection =
                rooms.filter(|&room| draft.markers[room].place.is_some()).collect();
            if !moved.is_empty() {
                let other = Arc::make_mut(other);
                other.take_off(&moved);
                other.is_changed = true;
            }
        }
        self.drafts[self.open] = Arc::new(draft);
    }

    /// The rooms that are drawn on no floor, and that the feed puts on the open one or on none.
    pub fn rooms_to_draw(&self, feed: &Feed) -> Vec<usize> {
        let Subject::Floor { id, .. } = &self.draft().subject else { return Vec::new() };
        let floors = || self.drafts.iter().filter(|draft| draft.is_floor());
        let is_wanted = |&room: &usize| {
            feed.rooms[room].floor.as_ref().is_none_or(|floor| floor == id)
                && floors().all(|floor| floor.markers[room].place.is_none())
        };
        (0..feed.rooms.len()).filter(is_wanted).collect()
    }
}

/// The states that Undo and Redo lead to.
#[derive(Default)]
pub struct History {
    pub earlier: Vec<Maps>,
    pub later: Vec<Maps>,
}

impl History {
    /// Records how the maps were before a change.
    pub fn record(&mut self, before: Maps) {
        self.earlier.drain(..self.earlier.len().saturating_sub(MOST_UNDONE - 1));
        self.earlier.push(before);
        self.later.clear();
    }

    /// The maps before the last change, open at the one that it changed.
    pub fn undo(&mut self, present: Maps) -> Option<Maps> {
        step(&mut self.earlier, &mut self.later, present)
    }

    pub fn redo(&mut self, present: Maps) -> Option<Maps> {
        step(&mut self.later, &mut self.earlier, present)
    }
}

fn step(from: &mut Vec<Maps>, to: &mut Vec<Maps>, present: Maps) -> Option<Maps> {
    let restored = from.pop()?;
    to.push(Maps { open: restored.open.min(present.drafts.len() - 1), ..present });
    Some(restored)
}
