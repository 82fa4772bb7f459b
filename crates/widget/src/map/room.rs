//! A room's machines as points, a seat's width apart.

use seatcast_feed::{Area, Room};

use super::{Sheet, bounds, plan_area};
use crate::advice::highest_first;

type Point = (f32, f32);

/// A room with more machines than this has a list and no map.
const MOST_MACHINES: usize = 1_500;
/// Seats further apart than this have an aisle or a gap between them.
const ARMS_LENGTH: f32 = 1.4;

pub struct RoomLayout {
    pub sheet: Sheet,
    /// The centre of each machine, in the feed's order.
    pub seats: Vec<Point>,
    pub landmarks: Vec<Point>,
    /// How many of the machines have no position, and are laid out in rows.
    pub unplaced: usize,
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
    let order = highest_first(&mut gaps.iter().map(|gap| gap.to_bits()));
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
        let unit = pitch.max(frame.width.max(frame.height) / Sheet::LONGEST);
        let on_sheet = |points: &[Point]| {
            points.iter().map(|(x, y)| ((x - frame.x) / unit, (y - frame.y) / unit)).collect()
        };
        Some(Self {
            sheet: Sheet::new(frame, plan, unit),
            seats: on_sheet(&seats),
            landmarks: on_sheet(&landmarks),
            unplaced,
        })
    }

    /// So many free seats in an unbroken line, if there are. Seats above one another count only
    /// where they have no neighbour to the side: otherwise they are in different rows.
    pub fn side_by_side(
        &self,
        count: usize,
        is_free: &dyn Fn(usize) -> bool,
    ) -> Option<Vec<usize>> {
        let all = || 0..self.seats.len();
        let step = |from: usize, to: usize| {
            (self.seats[to].0 - self.seats[from].0, self.seats[to].1 - self.seats[from].1)
        };
        let sideways = |(across, down): Point| across.abs() >= down.abs();
        for first in all().filter(|&seat| is_free(seat)) {
            let steps = all().filter(|&other| other != first).map(|other| step(first, other));
            let steps: Vec<_> =
                steps.filter(|&step| distance(step, (0.0, 0.0)) < ARMS_LENGTH).collect();
            let in_a_row = steps.iter().any(|&step| sideways(step));
            for &stride in steps.iter().filter(|&&step| sideways(step) || !in_a_row) {
                let mut line = vec![first];
                while line.len() < count
                    && let Some(&last) = line.last()
                    && let Some(next) = all().find(|&next| {
                        distance(step(last, next), stride) < 0.4
                            && !line.contains(&next)
                            && is_free(next)
                    })
                {
                    line.push(next);
                }
                if line.len() == count {
                    return Some(line);
                }
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use seatcast_feed::{Machine, Plan, State};

    use super::*;

    /// A room from rows in which `o` is free and `x` is taken, with positions so far apart.
    fn room(rows: &[&str], pitch: f32) -> Room {
        let mut machines = Vec::new();
        for (y, row) in rows.iter().enumerate() {
            for (x, seat) in row.char_indices().filter(|&(_, seat)| seat != ' ') {
                let state = if seat == 'o' { State::Free } else { State::InUse };
                let (x, y) = (Some(x as f32 * pitch), Some(y as f32 * pitch));
                machines.push(Machine { state, x, y, ..Machine::default() });
            }
        }
        Room { machines, ..Room::default() }
    }

    fn together(rows: &[&str], count: usize) -> Option<Vec<usize>> {
        let [in_seats, in_pixels] = [1.0, 37.0].map(|pitch| {
            let room = room(rows, pitch);
            let is_free = |seat: usize| room.machines[seat].state == State::Free;
            RoomLayout::new(&room).unwrap().side_by_side(count, &is_free)
        });
        assert_eq!(in_seats, in_pixels);
        in_seats
    }

    #[test]
    fn finds_free_seats_in_a_row() {
        assert_eq!(together(&["oxoo", "xooo"], 3), Some(vec![5, 6, 7]));
        assert_eq!(together(&["oxoo", "xooo"], 4), None);
    }

    #[test]
    fn an_aisle_or_another_row_is_not_beside() {
        assert_eq!(together(&["xo ox", "xo ox"], 2), None);
    }

    #[test]
    fn a_column_along_a_wall_is_a_row() {
        assert_eq!(together(&["x xx", "o xx", "o xx"], 2), Some(vec![3, 6]));
    }

    #[test]
    fn machines_without_a_position_get_one_of_their_own() {
        let mut room = room(&["ooo"], 40.0);
        room.plan = Some(Plan { image: None, width: 400.0, height: 200.0 });
        room.machines.extend(vec![Machine::default(); 9]);
        let layout = RoomLayout::new(&room).unwrap();
        assert_eq!(layout.unplaced, 9);
        for (index, &(x, y)) in layout.seats.iter().enumerate() {
            assert!(
                (0.5..layout.sheet.width).contains(&x) && (0.5..layout.sheet.height).contains(&y)
            );
            assert!(layout.seats[..index].iter().all(|&other| distance((x, y), other) > 0.99));
        }
    }

    #[test]
    fn a_stray_position_does_not_make_the_sheet_endless() {
        let mut room = room(&["oooo"], 1.0);
        room.machines[3].x = Some(1e6);
        assert!(RoomLayout::new(&room).unwrap().sheet.width <= Sheet::LONGEST + 0.1);
    }
}
