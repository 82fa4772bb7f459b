//! A room's machines as points, a seat's width apart.

use seatcast_feed::{Area, Room};

use super::{Extent, bounds, plan_area};
use crate::advice::highest_first;

type Point = (f32, f32);

/// A room with more machines than this has a list and no map.
const MOST_MACHINES: usize = 1_500;
/// Seats further apart than this have an aisle or a gap between them.
const ARMS_LENGTH: f32 = 1.4;

pub struct RoomLayout {
    pub extent: Extent,
    /// The centre of each machine, in the feed's order.
    pub seats: Vec<Point>,
    pub landmarks: Vec<Point>,
    /// The machines that have a position. The others are laid out in rows below them.
    pub placed: Vec<usize>,
}

/// The square that a seat or a landmark takes up around its centre.
pub fn seat_area((x, y): Point) -> Area {
    Area { x: x - 0.5, y: y - 0.5, width: 1.0, height: 1.0 }
}

fn distance(one: Point, other: Point) -> f32 {
    let (across, down) = (one.0 - other.0, one.1 - other.1);
    (across * across + down * down).sqrt()
}

/// The median distance to the nearest other point, going by a sample.
fn pitch(points: &[Point]) -> Option<f32> {
    let nearest = |&point: &Point| {
        points
            .iter()
            .map(|&other| distance(point, other))
            .filter(|&gap| gap > 1e-6)
            .reduce(f32::min)
    };
    let gaps: Vec<_> = points.iter().step_by(points.len() / 32 + 1).filter_map(nearest).collect();
    // Positive floats are in the same order as their bits.
    let order = highest_first(&gaps.iter().map(|gap| gap.to_bits()).collect::<Vec<_>>());
    Some(gaps[*order.get(gaps.len() / 2)?])
}

impl RoomLayout {
    pub fn new(room: &Room) -> Option<Self> {
        if !(1..=MOST_MACHINES).contains(&room.machines.len()) {
            return None;
        }
        let positions = || room.machines.iter().map(|machine| machine.x.zip(machine.y));
        let given: Vec<_> = positions().flatten().collect();
        let unplaced = room.machines.len() - given.len();
        let plan = plan_area(room.plan.as_ref()).filter(|_| !given.is_empty());
        let landmarks = room.landmarks.iter().filter(|_| !given.is_empty());
        let landmarks: Vec<_> = landmarks.map(|landmark| (landmark.x, landmark.y)).collect();

        let pitch = pitch(&given).unwrap_or(plan.map_or(1.0, |plan| plan.width / 12.0));
        let around = |&(x, y): &Point| Area {
            x: x - 0.6 * pitch,
            y: y - 0.6 * pitch,
            width: 1.2 * pitch,
            height: 1.2 * pitch,
        };
        let drawn = bounds(&mut given.iter().chain(&landmarks).map(around).chain(plan));
        let columns = (2 * unplaced).isqrt().clamp(1, 12.max(unplaced.isqrt()));
        let corner =
            drawn.map_or((0.0, 0.0), |all| (all.x + 0.6 * pitch, all.y + all.height + pitch));
        let mut placed = 0;
        let mut next_place = || {
            let (column, row) = ((placed % columns) as f32, (placed / columns) as f32);
            placed += 1;
            (corner.0 + column * pitch, corner.1 + row * pitch)
        };
        let seats: Vec<_> =
            positions().map(|given| given.unwrap_or_else(&mut next_place)).collect();

        let frame = bounds(&mut seats.iter().map(around).chain(drawn))?;
        let unit = pitch.max(frame.width.max(frame.height) / Extent::LONGEST);
        let on_sheet = |points: &[Point]| {
            points.iter().map(|(x, y)| ((x - frame.x) / unit, (y - frame.y) / unit)).collect()
        };
        Some(Self {
            extent: Extent::new(frame, plan, unit),
            seats: on_sheet(&seats),
            landmarks: on_sheet(&landmarks),
            placed: (0..)
                .zip(positions())
                .filter_map(|(seat, given)| given.and(Some(seat)))
                .collect(),
        })
    }

    /// The part of the map that has seats.
    pub fn seated_area(&self) -> Option<Area> {
        bounds(&mut self.seats.iter().copied().map(seat_area))
    }

    /// The seats in unbroken lines, unless no position is known. Seats above one another count
    /// only where they have no neighbour to the side: otherwise they are in different rows.
    pub fn rows(&self) -> Option<Vec<Vec<usize>>> {
        let nearest = |from: usize, is_wanted: &dyn Fn(usize, Point) -> bool| {
            let here = self.seats[from];
            let gap = |other: usize| distance(here, self.seats[other]);
            let step = |other: usize| (self.seats[other].0 - here.0, self.seats[other].1 - here.1);
            let near = self.placed.iter().copied().filter(|&other| gap(other) < ARMS_LENGTH);
            near.filter(|&other| is_wanted(other, step(other)))
                .min_by(|&one, &other| gap(one).total_cmp(&gap(other)))
        };
        let is_in_a_row =
            |seat| nearest(seat, &|_, (across, down)| across.abs() > down.abs()).is_some();
        let (mut next, mut follows) = (vec![None; self.seats.len()], vec![false; self.seats.len()]);
        for &seat in &self.placed {
            let found = match is_in_a_row(seat) {
                true => nearest(seat, &|_, (across, down)| across > down.abs()),
                false => nearest(seat, &|other, (_, down)| down > 0.0 && !is_in_a_row(other)),
            };
            if let Some(other) = found.filter(|&other| !follows[other]) {
                (next[seat], follows[other]) = (Some(other), true);
            }
        }
        let row = |&first: &usize| std::iter::successors(Some(first), |&seat| next[seat]).collect();
        let rows = self.placed.iter().filter(|&&seat| !follows[seat]).map(row).collect();
        (!self.placed.is_empty()).then_some(rows)
    }
}

#[cfg(test)]
mod tests {
    use seatcast_feed::{Machine, Plan};

    use super::*;

    /// A room from rows of seats and gaps, with positions so far apart.
    fn room(rows: &[&str], pitch: f32) -> Room {
        let mut machines = Vec::new();
        for (y, row) in rows.iter().enumerate() {
            for (x, _) in row.char_indices().filter(|&(_, seat)| seat != ' ') {
                let (x, y) = (Some(x as f32 * pitch), Some(y as f32 * pitch));
                machines.push(Machine { x, y, ..Machine::default() });
            }
        }
        Room { machines, ..Room::default() }
    }

    fn rows(drawing: &[&str]) -> Vec<Vec<usize>> {
        let [in_seats, in_pixels] = [1.0, 37.0]
            .map(|pitch| RoomLayout::new(&room(drawing, pitch)).unwrap().rows().unwrap());
        assert_eq!(in_seats, in_pixels);
        in_seats
    }

    #[test]
    fn an_aisle_or_another_row_is_not_beside() {
        assert_eq!(rows(&["oo oo", "ooooo"]), [&[0, 1][..], &[2, 3], &[4, 5, 6, 7, 8]]);
    }

    #[test]
    fn a_column_along_a_wall_is_a_row() {
        assert_eq!(rows(&["o oo", "o oo"]), [[0, 3], [1, 2], [4, 5]]);
    }

    #[test]
    fn an_order_in_a_list_is_no_row() {
        let mut room = room(&["oo"], 1.0);
        room.machines.extend(vec![Machine::default(); 3]);
        assert_eq!(RoomLayout::new(&room).unwrap().rows(), Some(vec![vec![0, 1]]));
        room.machines.drain(..2);
        assert_eq!(RoomLayout::new(&room).unwrap().rows(), None);
    }

    #[test]
    fn machines_without_a_position_get_one_of_their_own() {
        let mut room = room(&["ooo"], 40.0);
        room.plan = Some(Plan { image: None, width: 400.0, height: 200.0 });
        room.machines.extend(vec![Machine::default(); 9]);
        let layout = RoomLayout::new(&room).unwrap();
        assert_eq!(layout.placed, [0, 1, 2]);
        for (index, &(x, y)) in layout.seats.iter().enumerate() {
            assert!(
                (0.5..layout.extent.width).contains(&x) && (0.5..layout.extent.height).contains(&y)
            );
            assert!(layout.seats[..index].iter().all(|&other| distance((x, y), other) > 0.99));
        }
    }

    #[test]
    fn a_stray_position_does_not_make_the_sheet_endless() {
        let mut room = room(&["oooo"], 1.0);
        room.machines[3].x = Some(1e6);
        assert!(RoomLayout::new(&room).unwrap().extent.width <= Extent::LONGEST + 0.1);
    }
}
