//! Putting a row or a block of machines, or a room, between two points.

use emath::{Pos2, Rect, Vec2, vec2};

use super::draft::{Draft, Kind};
use super::moving::{LEAST_SIDE, Selection};

/// Seats that are closer than this share of a plan's width come from a slip of the hand.
const LEAST_PITCH: f32 = 0.004;

/// The order in which a block's seats take their names.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Numbering {
    AlongRows,
    BackAndForth,
    DownColumns,
}

/// Machines in even rows, of which the last may be short.
#[derive(Debug, Clone, PartialEq)]
pub struct Block {
    /// Indices into the draft's markers, in the order of their names.
    pub machines: Vec<usize>,
    pub columns: usize,
    pub rows: usize,
    numbering: Numbering,
}

impl Block {
    /// A block of the selected machines, or else of those off the map, or else of all. It takes as
    /// many of them as fit in `most_rows`.
    pub fn next(
        draft: &Draft,
        selection: &Selection,
        per_row: usize,
        most_rows: Option<usize>,
        numbering: Numbering,
    ) -> Option<Self> {
        let markers = &draft.markers;
        let all = || (0..markers.len()).filter(|&index| markers[index].kind == Kind::Machine);
        let choices: [Vec<usize>; 3] = [
            all().filter(|index| selection.contains(index)).collect(),
            all().filter(|&index| markers[index].place.is_none()).collect(),
            all().collect(),
        ];
        let mut machines = choices.into_iter().find(|machines| !machines.is_empty())?;
        let name = |index: usize| markers[index].id.to_lowercase();
        machines.sort_by(|&a, &b| alphanumeric_sort::compare_str(name(a), name(b)));
        let per_row = per_row.clamp(1, machines.len());
        machines.truncate(most_rows.map_or(usize::MAX, |rows| per_row.saturating_mul(rows.max(1))));
        let rows = machines.len().div_ceil(per_row);
        let columns = match numbering {
            Numbering::DownColumns => machines.len().div_ceil(rows),
            _ => per_row,
        };
        Some(Self { machines, columns, rows, numbering })
    }

    pub fn is_line(&self) -> bool {
        self.rows == 1 || self.columns == 1
    }

    /// How many steps across and down a seat is from the first. A line may run in any direction.
    fn steps_to(&self, seat: usize) -> Vec2 {
        let (column, row) = (seat % self.columns, seat / self.columns);
        let (column, row) = match self.numbering {
            _ if self.is_line() => (seat, seat),
            Numbering::DownColumns => (seat / self.rows, seat % self.rows),
            Numbering::BackAndForth if row % 2 == 1 => (self.columns - 1 - column, row),
            _ => (column, row),
        };
        vec2(column as f32, row as f32)
    }

    /// Each seat's centre, given the first and the one in the opposite corner.
    fn seats(&self, draft: &Draft, first: Pos2, opposite: Pos2) -> Option<Vec<Pos2>> {
        let gaps = match self.machines.len() {
            1 => return Some(vec![opposite]),
            count if self.is_line() => Vec2::splat(count as f32 - 1.0),
            _ => vec2(self.columns as f32 - 1.0, self.rows as f32 - 1.0),
        };
        let mut step = (opposite - first) / gaps;
        let pitch = if self.is_line() { step.length() } else { step.abs().min_elem() };
        if pitch < LEAST_PITCH * draft.size.x {
            return None;
        }
        if draft.plan.is_none() {
            step = self.on_grid(step);
        }
        // Seats that were spread to fit the grid may reach past its top or left edge.
        let first = first.max((-step * gaps).to_pos2());
        Some((0..self.machines.len()).map(|seat| first + step * self.steps_to(seat)).collect())
    }

    /// The nearest step in half cells at which seats do not overlap.
    fn on_grid(&self, step: Vec2) -> Vec2 {
        let apart = if self.is_line() {
            step / step.abs().max_elem().min(1.0)
        } else {
            step / step.abs().min(Vec2::splat(1.0))
        };
        (apart * 2.0).round() / 2.0
    }
}

/// What is being put on the map.
#[derive(Debug, Clone, PartialEq)]
pub enum Placement {
    Machines(Block),
    /// A room, by its index.
    Room(usize),
}

impl Placement {
    /// The markers that it moves.
    pub fn markers(&self) -> &[usize] {
        match self {
            Self::Machines(block) => &block.machines,
            Self::Room(index) => std::slice::from_ref(index),
        }
    }

    pub fn needs_two_points(&self) -> bool {
        !matches!(self, Self::Machines(block) if block.machines.len() == 1)
    }

    /// Where each of its markers goes, unless the points leave them no space.
    pub fn places(&self, draft: &Draft, first: Pos2, second: Pos2) -> Option<Vec<Rect>> {
        match self {
            Self::Machines(block) => {
                Some(block.seats(draft, first, second)?.into_iter().map(Rect::from_pos).collect())
            }
            Self::Room(_) => {
                let outline = Rect::from_two_pos(first, second);
                (outline.size().min_elem() >= LEAST_SIDE * draft.cell).then(|| vec![outline])
            }
        }
    }

    /// Puts its markers at their [`places`](Self::places).
    pub fn apply(&self, draft: &mut Draft, places: &[Rect]) {
        for (&index, &place) in self.markers().iter().zip(places) {
            draft.markers[index].place = Some(place);
        }
        draft.fit_cell();
    }
}
