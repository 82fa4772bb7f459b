//! A room's map while it is being drawn.

use seatcast_feed::{Plan, Room};

/// The least sheet without a plan, and the space beyond its markers, in seats.
const LEAST_SEATS: (f32, f32) = (14.0, 8.0);
const SPARE_SEATS: f32 = 3.0;
/// On a plan whose markers give no better hint, one is this share of the longer side.
const SEAT_SHARE: f32 = 1.0 / 24.0;

pub type Point = (f32, f32);

/// A machine or a landmark.
#[derive(Debug, Clone, PartialEq)]
pub struct Marker {
    pub name: String,
    pub is_machine: bool,
    /// Its centre.
    pub at: Point,
}

/// A room's markers on a sheet. With a plan the sheet is the plan; without one it counts seats.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Draft {
    pub room: String,
    pub plan: Option<Plan>,
    /// The address from which the page can show the plan's image.
    pub picture: Option<String>,
    pub size: Point,
    /// The distance between neighbouring seats, which is also a marker's size.
    pub seat: f32,
    pub markers: Vec<Marker>,
}

impl Draft {
    /// A room as the feed has it. Machines with no position are put in free places.
    pub fn of(room: &Room) -> Self {
        let machines = room.machines.iter().map(|m| (&m.id, true, m.x.zip(m.y)));
        let landmarks = room.landmarks.iter().map(|l| (&l.label, false, Some((l.x, l.y))));
        let (mut markers, mut unplaced) = (Vec::new(), Vec::new());
        for (name, is_machine, at) in machines.chain(landmarks) {
            match at {
                Some(at) => markers.push(Marker { name: name.clone(), is_machine, at }),
                None => unplaced.push(name),
            }
        }
        let mut draft =
            Self { room: room.id.clone(), plan: room.plan.clone(), markers, ..Self::default() };
        match &room.plan {
            Some(plan) => {
                draft.size = (plan.width, plan.height);
                draft.seat = draft.pitch().unwrap_or(SEAT_SHARE * plan.width.max(plan.height));
            }
            None => draft.count_in_seats(draft.pitch().unwrap_or(1.0), unplaced.len()),
        }
        unplaced.into_iter().for_each(|name| draft.append(name, true));
        draft
    }

    /// The median distance from a machine to its nearest neighbour.
    fn pitch(&self) -> Option<f32> {
        let points = || self.markers.iter().filter(|marker| marker.is_machine).map(|m| m.at);
        let nearest = |from: Point| {
            let gaps = points().map(|to| (to.0 - from.0).hypot(to.1 - from.1));
            gaps.filter(|&gap| gap > 1e-3).reduce(f32::min)
        };
        let mut gaps: Vec<f32> = points().take(50).filter_map(nearest).collect();
        gaps.sort_by(f32::total_cmp);
        gaps.get(gaps.len() / 2).copied()
    }

    /// Drops the plan, and makes a sheet in seats that holds the markers and `more` besides.
    fn count_in_seats(&mut self, seat: f32, more: usize) {
        let least =
            |along: fn(&Marker) -> f32| self.markers.iter().map(along).fold(f32::MAX, f32::min);
        let corner = (least(|marker| marker.at.0), least(|marker| marker.at.1));
        let mut size = LEAST_SEATS;
        for Marker { at, .. } in &mut self.markers {
            *at = (1.0 + (at.0 - corner.0) / seat, 1.0 + (at.1 - corner.1) / seat);
            size = (size.0.max(at.0 + SPARE_SEATS), size.1.max(at.1 + SPARE_SEATS));
        }
        let side = (3.0 * more as f32).sqrt();
        self.size = (size.0.max(1.3 * side).ceil(), size.1.max(0.8 * side).ceil());
        (self.plan, self.picture, self.seat) = (None, None, 1.0);
    }

    /// Lays the markers on a plan image, keeping their arrangement.
    pub fn use_plan(&mut self, image: String, picture: String, (width, height): Point) {
        let scale = (width / self.size.0).min(height / self.size.1);
        for Marker { at, .. } in &mut self.markers {
            *at = (at.0 * scale, at.1 * scale);
        }
        self.plan = Some(Plan { image: Some(image), width, height });
        (self.picture, self.size, self.seat) = (Some(picture), (width, height), self.seat * scale);
    }

    pub fn remove_plan(&mut self) {
        self.count_in_seats(self.pitch().unwrap_or(self.seat), 0);
    }

    /// Adds a marker in the first free place.
    pub fn add(&mut self, name: &str, is_machine: bool) -> Result<(), String> {
        let name = name.trim();
        let same = |marker: &Marker| marker.is_machine && marker.name.eq_ignore_ascii_case(name);
        if name.is_empty() {
            return Err("Type a name first.".into());
        } else if is_machine && self.markers.iter().any(same) {
            return Err(format!("{name} is already on the map."));
        }
        self.append(name, is_machine);
        Ok(())
    }

    fn append(&mut self, name: &str, is_machine: bool) {
        let [columns, rows] =
            [self.size.0, self.size.1].map(|side| (side / self.seat - 0.5) as u32);
        let columns = columns.clamp(1, 200);
        let places = (0..columns * rows.clamp(1, 200)).map(|index| {
            ((1 + index % columns) as f32 * self.seat, (1 + index / columns) as f32 * self.seat)
        });
        let near = |a: Point, b: Point| (a.0 - b.0).abs().max((a.1 - b.1).abs()) < 0.9 * self.seat;
        let free = |&place: &Point| !self.markers.iter().rev().any(|marker| near(marker.at, place));
        let at = places.into_iter().find(free).unwrap_or((self.size.0 / 2.0, self.size.1 / 2.0));
        self.markers.push(Marker { name: name.into(), is_machine, at });
    }

    /// Puts a marker on the sheet, on a grid of half seats if it is to snap.
    pub fn move_to(&mut self, index: usize, to: Point, snap: bool) {
        let step = self.seat / 2.0;
        let settle = |value: f32, side: f32| {
            (if snap { (value / step).round() * step } else { value }).clamp(0.0, side)
        };
        let to = (settle(to.0, self.size.0), settle(to.1, self.size.1));
        if let Some(marker) = self.markers.get_mut(index) {
            marker.at = to;
        }
    }

    /// Moves a marker by some seats. A sheet without a plan grows to follow it.
    pub fn nudge(&mut self, index: usize, seats: Point) {
        let Some(at) = self.markers.get(index).map(|marker| marker.at) else { return };
        self.move_to(index, (at.0 + seats.0 * self.seat, at.1 + seats.1 * self.seat), false);
        self.make_room();
    }

    /// Keeps a free seat beyond the last markers of a sheet without a plan.
    pub fn make_room(&mut self) {
        for marker in self.markers.iter().filter(|_| self.plan.is_none()) {
            let (x, y) = ((marker.at.0 + 2.0).floor(), (marker.at.1 + 2.0).floor());
            self.size = (self.size.0.max(x), self.size.1.max(y));
        }
    }

    /// How many characters all the machines' names begin with, which their markers leave out.
    pub fn shared_prefix(&self) -> usize {
        let mut names = self.markers.iter().filter(|m| m.is_machine).map(|m| m.name.as_str());
        let first = names.next().unwrap_or_default();
        let stem = first.trim_end_matches(|c: char| c.is_ascii_digit()).chars().count();
        let common =
            |name: &str| first.chars().zip(name.chars()).take_while(|(a, b)| a == b).count();
        names.map(common).fold(stem.min(first.chars().count().saturating_sub(1)), usize::min)
    }
}

/// A position as the site file gives it, to two decimals.
pub fn rounded(value: f32) -> f32 {
    (value * 100.0).round() / 100.0 + 0.0
}
