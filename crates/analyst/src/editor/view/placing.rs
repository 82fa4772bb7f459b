//! Taking the one or two points that a placement needs, from a pointer or the keyboard.

use emath::{Pos2, Rect};
use leptos::prelude::*;
use seatcast_insight::words::counted;

use super::state::Editor;
use crate::editor::draft::Draft;
use crate::editor::placement::Placement;

/// A placement that is under way.
#[derive(Clone, PartialEq)]
pub struct Placing {
    pub placement: Placement,
    /// Its first point, once that has been given.
    pub first: Option<Pos2>,
    /// Where the next point would go.
    pub cursor: Pos2,
}

impl Placing {
    /// Where its markers would go if the cursor's point were the last.
    pub fn places(&self, draft: &Draft) -> Option<Vec<Rect>> {
        self.placement.places(draft, self.first.unwrap_or(self.cursor), self.cursor)
    }

    fn prompt(&self, draft: &Draft) -> String {
        let label = |index: Option<&usize>| index.map_or("", |&index| &draft.markers[index].label);
        let markers = self.placement.markers();
        let (first, last) = (label(markers.first()), label(markers.last()));
        match (&self.placement, self.first) {
            (Placement::Room(_), None) => format!("Click one corner of {first}."),
            (Placement::Room(_), Some(_)) => format!("Click the opposite corner of {first}."),
            (Placement::Machines(_), None) => format!("Click the seat of {first}."),
            (Placement::Machines(block), Some(_)) if block.is_line() => {
                format!("Click the seat of {last}, at the other end.")
            }
            _ => "Click the seat in the opposite corner of the block.".into(),
        }
    }
}

impl Editor {
    pub fn start_placing(self, placement: Placement) {
        let draft = self.draft.get_untracked();
        let placing = Placing { placement, first: None, cursor: Pos2::new(1.0, 1.0) * draft.cell };
        self.news.set(format!("{} Or use the arrow keys and Enter.", placing.prompt(&draft)));
        self.placing.set(Some(placing));
        self.focus_board();
    }

    pub fn stop_placing(self) {
        self.placing.set(None);
        self.news.set(String::new());
    }

    /// Moves the cursor to a point.
    pub fn aim(self, point: Pos2, snaps: bool) {
        let draft = self.draft.get_untracked();
        self.placing.update(|placing| {
            let Some(placing) = placing else { return };
            let moving = placing.placement.markers().iter().copied().collect();
            let snap = snaps.then(|| draft.snap(Rect::from_pos(point), &moving));
            placing.cursor = draft.confine(point + snap.unwrap_or_default());
        });
    }

    /// Takes the cursor's point.
    pub fn take_point(self) {
        let Some(mut placing) = self.placing.get_untracked() else { return };
        let draft = self.draft.get_untracked();
        if placing.first.is_none() && placing.placement.needs_two_points() {
            placing.first = Some(placing.cursor);
            self.news.set(placing.prompt(&draft));
            self.placing.set(Some(placing));
        } else if let Some(places) = placing.places(&draft) {
            self.change(|draft| placing.placement.apply(draft, &places));
            self.select([]);
            self.go_on(placing);
        } else {
            self.news.set(format!("That leaves no space. {}", placing.prompt(&draft)));
        }
    }

    /// Says what was placed, and on a floor asks for the next room.
    fn go_on(self, done: Placing) {
        let draft = self.draft.get_untracked();
        let mut news = match done.placement.markers() {
            [only] => format!("{} is on the map.", draft.markers[*only].label),
            several => format!("{} are on the map.", counted(several.len(), "machine")),
        };
        let rooms = self.maps.read_untracked().rooms_to_draw(&self.session.data().feed);
        let later = rooms.into_iter().find(|room| Some(room) > done.placement.markers().first());
        let next =
            later.map(|room| Placing { placement: Placement::Room(room), first: None, ..done });
        if let Some(next) = &next {
            news = format!("{news} {}", next.prompt(&draft));
        }
        self.news.set(news);
        self.placing.set(next);
    }
}
