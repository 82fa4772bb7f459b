//! A site of any size, whose rooms take after those of the building in turn.

use seatcast_feed::{Area, Feed, Floor, Room, Site};

use crate::building;
use crate::lab::{Lab, furnished};

const ROOMS_PER_FLOOR: usize = 10;
const FLOORS_PER_BLOCK: usize = 4;

pub fn outline(rooms: usize) -> Feed {
    let floor = |index: usize| {
        let (block, level) = (index / FLOORS_PER_BLOCK + 1, index % FLOORS_PER_BLOCK + 1);
        let name = Some(format!("Block {block}, floor {level}"));
        Floor { id: index.to_string(), name, plan: None }
    };
    Feed {
        site: Site { name: "Alder Campus".into(), ..building::outline().site },
        floors: (0..rooms.div_ceil(ROOMS_PER_FLOOR)).map(floor).collect(),
        ..Feed::default()
    }
}

pub fn labs(rooms: usize) -> Vec<Lab> {
    let models = building::labs();
    (0..rooms).zip(models.into_iter().cycle()).map(|(index, model)| lab(index, model)).collect()
}

fn lab(index: usize, model: Lab) -> Lab {
    let number = index + 1;
    let row = "## ###";
    let drawing = ["  W   ", row, row, row, row, row, "  D   "];
    let along = index % ROOMS_PER_FLOOR;
    let (x, y) = ((along / 2) as f32 * 11.0, (along % 2) as f32 * 12.0);
    let room = Room {
        floor: Some((index / ROOMS_PER_FLOOR).to_string()),
        area: Some(Area { x, y, width: 10.0, height: 9.0 }),
        hours: model.room.hours,
        hardware: model.room.hardware,
        software: model.room.software,
        ..furnished(&format!("lab{number}"), &format!("Lab {number}"), &drawing)
    };
    Lab { room, ..model }
}
