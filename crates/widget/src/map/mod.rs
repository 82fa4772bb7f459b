//! Where things go on the maps of rooms and floors.

mod floor;
mod room;

pub use floor::FloorLayout;
pub use room::{RoomLayout, seat_area};
use seatcast_feed::Area;

/// The least rectangle that holds all of some others.
fn bounds(areas: &mut dyn Iterator<Item = Area>) -> Option<Area> {
    areas.reduce(|one, other| {
        let (x, y) = (one.x.min(other.x), one.y.min(other.y));
        let right = (one.x + one.width).max(other.x + other.width);
        let bottom = (one.y + one.height).max(other.y + other.height);
        Area { x, y, width: right - x, height: bottom - y }
    })
}

/// A rectangle measured from the corner of a frame, in another unit.
fn rescale(area: Area, frame: Area, unit: f32) -> Area {
    Area {
        x: (area.x - frame.x) / unit,
        y: (area.y - frame.y) / unit,
        width: area.width / unit,
        height: area.height / unit,
    }
}

/// The extent of a map, in seats, and where its plan image lies on it.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Extent {
    pub width: f32,
    pub height: f32,
    pub plan: Option<Area>,
}

impl Extent {
    /// The longest side, beyond which things are drawn smaller instead.
    const LONGEST: f32 = 200.0;

    fn new(frame: Area, plan: Option<Area>, unit: f32) -> Self {
        let plan = plan.map(|plan| rescale(plan, frame, unit));
        Self { width: frame.width / unit, height: frame.height / unit, plan }
    }
}

fn plan_area(plan: Option<&seatcast_feed::Plan>) -> Option<Area> {
    plan.map(|plan| Area { x: 0.0, y: 0.0, width: plan.width, height: plan.height })
}
