//! Selecting, moving, resizing and snapping the markers of a draft.

use std::collections::BTreeSet;

use emath::{Pos2, Rect, Vec2, vec2};

use super::draft::Draft;

/// On a plan, snapping moves a marker by at most this share of a cell.
const REACH: f32 = 0.1;
/// A room's shortest side, in cells.
pub const LEAST_SIDE: f32 = 0.25;

/// Indices into a draft's markers.
pub type Selection = BTreeSet<usize>;

impl Draft {
    /// The markers whose centres are in a rectangle.
    pub fn within(&self, band: Rect) -> impl Iterator<Item = usize> {
        self.placed().filter(move |(_, place)| band.contains(place.center())).map(|found| found.0)
    }

    /// The move that snaps a rectangle. Without a plan it goes to the nearest half cell. A plan's
    /// desks follow no grid, so there it only lines up with a marker that it is all but in line with.
    pub fn snap(&self, place: Rect, moving: &Selection) -> Vec2 {
        if self.plan.is_none() {
            return (place.min * 2.0).round() / 2.0 - place.min;
        }
        let along = |axis: usize| {
            let edges = |place: Rect| [place.min[axis], place.max[axis]];
            let others = self.placed().filter(|(index, _)| !moving.contains(index));
            let lines = others.flat_map(|(_, other)| edges(other));
            let gaps = lines.flat_map(|line| edges(place).map(|edge| line - edge));
            let nearest = gaps.min_by(|a, b| a.abs().total_cmp(&b.abs()));
            nearest.filter(|gap| gap.abs() <= REACH * self.cell).unwrap_or(0.0)
        };
        vec2(along(0), along(1))
    }

    /// The nearest point that is on the map.
    pub fn confine(&self, point: Pos2) -> Pos2 {
        point.clamp(Pos2::ZERO, self.size.to_pos2())
    }

    /// Moves markers together, and stops them all when one reaches an edge.
    pub fn shift(&mut self, selection: &Selection, by: Vec2) {
        let places = self.placed().filter(|(index, _)| selection.contains(index));
        let Some(bounds) = places.map(|(_, place)| place).reduce(Rect::union) else { return };
        let by = by.min(self.size.to_pos2() - bounds.max).max(Pos2::ZERO - bounds.min);
        for place in self.places_mut(selection) {
            *place = place.map(|place| place.translate(by));
        }
    }

    /// Moves the bottom right corner of a room.
    pub fn stretch(&mut self, index: usize, by: Vec2) {
        if let Some(mut place) = self.markers.get(index).and_then(|marker| marker.place) {
            let least = place.min + Vec2::splat(LEAST_SIDE * self.cell);
            place.max = self.confine(place.max + by).max(least);
            self.markers[index].place = Some(place);
        }
    }

    pub fn take_off(&mut self, selection: &Selection) {
        self.places_mut(selection).for_each(|place| *place = None);
    }

    fn places_mut(&mut self, selection: &Selection) -> impl Iterator<Item = &mut Option<Rect>> {
        let markers = self.markers.iter_mut().enumerate();
        markers.filter(|(index, _)| selection.contains(index)).map(|(_, marker)| &mut marker.place)
    }
}
