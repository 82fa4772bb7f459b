//! What the editor's parts share, and the changes that they make.

use std::sync::Arc;

use leptos::html;
use leptos::prelude::*;
use seatcast_insight::words::counted;

use super::placing::Placing;
use super::plan_image::PickedImage;
use crate::editor::draft::{Draft, Kind, rounded};
use crate::editor::maps::{History, Maps};
use crate::editor::moving::Selection;
use crate::shell::Session;

#[derive(Clone, Copy)]
pub struct Editor {
    pub session: Session,
    /// The maps as they are shown, which in the middle of a drag is not yet in the history.
    pub maps: RwSignal<Maps>,
    /// The open map.
    pub draft: Memo<Arc<Draft>>,
    /// It changes once for each finished change, undo or redo.
    pub history: RwSignal<History>,
    pub selection: RwSignal<Selection>,
    /// What is waiting to be given its place, if anything is.
    pub placing: RwSignal<Option<Placing>>,
    pub snaps: RwSignal<bool>,
    /// Whether a press adds to the selection as it does with Shift, which a touch screen lacks.
    pub selects_several: RwSignal<bool>,
    /// What has just happened or is to be done next, which is also read aloud.
    pub news: RwSignal<String>,
    /// An undo can bring back any image, so each is kept until the page goes.
    pub images: StoredValue<Vec<PickedImage>>,
    pub board: NodeRef<html::Div>,
}

impl Editor {
    pub fn new(session: Session) -> Self {
        let maps = RwSignal::new(Maps::of(&session.data().feed));
        Self {
            session,
            maps,
            draft: Memo::new(move |_| maps.read().draft().clone()),
            history: RwSignal::default(),
            selection: RwSignal::default(),
            placing: RwSignal::default(),
            snaps: RwSignal::new(true),
            selects_several: RwSignal::default(),
            news: RwSignal::default(),
            images: StoredValue::default(),
            board: NodeRef::new(),
        }
    }

    /// Makes a change to the open map that can be undone.
    pub fn change(self, change: impl FnOnce(&mut Draft)) {
        let before = self.maps.get_untracked();
        self.maps.update(|maps| maps.edit(change));
        self.finish(before);
    }

    /// Ends a change that began from `before`.
    pub fn finish(self, before: Maps) {
        if before.drafts != self.maps.read_untracked().drafts {
            self.maps.update(|maps| maps.edit(Draft::grow));
            self.history.update(|history| history.record(before));
        }
    }

    pub fn undo(self) {
        self.restore(History::undo, "Undone.");
    }

    pub fn redo(self) {
        self.restore(History::redo, "Redone.");
    }

    fn restore(self, step: fn(&mut History, Maps) -> Option<Maps>, news: &str) {
        let restored = self.history.try_maybe_update(|history| {
            let restored = step(history, self.maps.get_untracked());
            (restored.is_some(), restored)
        });
        if let Some(maps) = restored.flatten() {
            self.show(|present| *present = maps);
            self.news.set(news.into());
        }
    }

    /// Puts other maps, or another of them, on show.
    pub fn show(self, change: impl FnOnce(&mut Maps)) {
        self.selection.set(Selection::new());
        self.placing.set(None);
        self.news.set(String::new());
        self.maps.update(change);
    }

    pub fn select(self, markers: impl IntoIterator<Item = usize>) {
        self.selection.set(markers.into_iter().collect());
    }

    pub fn select_all(self) {
        self.select(self.draft.get_untracked().placed().map(|(index, _)| index));
        self.tell_selection();
    }

    pub fn toggle(self, index: usize) {
        self.selection.update(|selection| {
            if !selection.remove(&index) {
                selection.insert(index);
            }
        });
        self.tell_selection();
    }

    pub fn take_off(self) {
        let (selection, subject) = (self.selection.get_untracked(), self.selected_are());
        if !selection.is_empty() {
            self.change(|draft| draft.take_off(&selection));
            self.select([]);
            self.news.set(format!("{subject} off the map."));
            self.focus_board();
        }
    }

    /// Adds a machine or a landmark, and says whether it could.
    pub fn add(self, name: &str, kind: Kind) -> bool {
        let mut outcome = Ok(0);
        self.change(|draft| outcome = draft.add(name, kind));
        match &outcome {
            Ok(index) => {
                self.select([*index]);
                self.news.set(format!("{} on the map.", self.selected_are()));
            }
            Err(reason) => self.news.set(reason.clone()),
        }
        outcome.is_ok()
    }

    pub fn focus_board(self) {
        if let Some(board) = self.board.get_untracked() {
            let options = web_sys::FocusOptions::new();
            options.set_prevent_scroll(true);
            _ = board.focus_with_options(&options);
        }
    }

    pub fn tell_selection(self) {
        self.news.set(format!("{} selected.", self.selected_are()));
    }

    /// Says where the selection now is.
    pub fn tell_place(self) {
        let (draft, selection) = (self.draft.get_untracked(), self.selection.get_untracked());
        let Some((_, place)) = draft.placed().find(|(index, _)| selection.contains(index)) else {
            return;
        };
        let [x, y, width, height] =
            [place.min.x, place.min.y, place.width(), place.height()].map(rounded);
        let subject = self.selected_are();
        self.news.set(match selection.len() {
            1 if draft.is_floor() => format!("{subject} at {x}, {y}, and {width} by {height}."),
            1 => format!("{subject} at {x}, {y}."),
            _ => format!("{subject} moved, the first to {x}, {y}."),
        });
    }

    /// The start of a sentence about the selection, such as "west-1 is" or "6 machines are".
    fn selected_are(self) -> String {
        let (draft, selection) = (self.draft.get_untracked(), self.selection.get_untracked());
        let markers: Vec<_> = selection.iter().filter_map(|&at| draft.markers.get(at)).collect();
        let noun = match markers[..] {
            [] => return "Nothing is".into(),
            [only] => return format!("{} is", only.label),
            _ if draft.is_floor() => "room",
            _ if markers.iter().all(|marker| marker.kind == Kind::Machine) => "machine",
            _ => "marker",
        };
        format!("{} are", counted(markers.len(), noun))
    }
}
