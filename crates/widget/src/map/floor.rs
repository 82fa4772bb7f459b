//! A floor's rooms as rectangles.

use seatcast_feed::{Area, Plan, Room};

use super::{Extent, bounds, plan_area, rescale};

/// The least width of a room on the map, in seats: space for its name and its count.
const ROOM_WIDTH: f32 = 3.6;

pub struct FloorLayout {
    pub extent: Extent,
    /// In the order of the rooms given.
    pub rooms: Vec<Area>,
}

impl FloorLayout {
    /// Rooms that have no area of their own go in rows below the rest.
    pub fn new(rooms: &[&Room], plan: Option<&Plan>) -> Self {
        let given = || rooms.iter().filter_map(|room| room.area);
        let plan = plan_area(plan).filter(|_| given().next().is_some());
        let drawn = bounds(&mut given().chain(plan));
        let columns = (rooms.len() * 2).isqrt().clamp(1, 6).min(rooms.len().max(1));
        let drawn = drawn.unwrap_or(Area { width: columns as f32, ..Area::default() });
        let cell = drawn.width / columns as f32;
        let mut placed = 0;
        let mut next_cell = || {
            let (column, row) = ((placed % columns) as f32, (placed / columns) as f32);
            placed += 1;
            let (x, y) = (drawn.x + cell * column, drawn.y + drawn.height + 0.8 * cell * row);
            Area { x: x + 0.02 * cell, y: y + 0.02 * cell, width: 0.96 * cell, height: 0.76 * cell }
        };
        let areas: Vec<_> =
            rooms.iter().map(|room| room.area.unwrap_or_else(&mut next_cell)).collect();
        let frame = bounds(&mut areas.iter().copied().chain([drawn])).unwrap_or(drawn);
        let unit = (areas.iter())
            .map(|area| (area.width / ROOM_WIDTH).min(area.height / 2.0))
            .fold(frame.width / ROOM_WIDTH, f32::min)
            .max(frame.width.max(frame.height) / Extent::LONGEST);
        let rooms = areas.into_iter().map(|area| rescale(area, frame, unit)).collect();
        Self { extent: Extent::new(frame, plan, unit), rooms }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rooms_without_an_area_overlap_nothing_and_stay_on_the_sheet() {
        let area = Area { x: 100.0, y: 50.0, width: 300.0, height: 200.0 };
        let (drawn, bare) = (Room { area: Some(area), ..Room::default() }, Room::default());
        for rooms in [vec![&bare; 7], vec![&bare, &drawn, &bare, &bare]] {
            let layout = FloorLayout::new(&rooms, None);
            for (index, one) in layout.rooms.iter().enumerate() {
                assert!(one.x >= 0.0 && one.x + one.width <= layout.extent.width + 1e-3);
                assert!(one.y >= 0.0 && one.y + one.height <= layout.extent.height + 1e-3);
                for other in &layout.rooms[..index] {
                    let apart = |a: &Area, b: &Area| a.x + a.width <= b.x || a.y + a.height <= b.y;
                    assert!(apart(one, other) || apart(other, one), "{one:?} and {other:?}");
                }
            }
        }
    }
}
