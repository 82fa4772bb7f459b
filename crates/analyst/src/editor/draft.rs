//! A room's or a floor's map while it is being drawn.

use emath::{Pos2, Rect, Vec2, pos2, vec2};
use seatcast_feed::{Area, Feed, Floor, Plan, Room};

/// The least grid of a room and of a floor, and the space beyond their markers, in cells.
const ROOM_CELLS: Vec2 = vec2(14.0, 8.0);
const FLOOR_CELLS: Vec2 = vec2(32.0, 18.0);
const SPARE_CELLS: f32 = 3.0;
/// On a plan whose machines give no better hint, so many cells fit along the longer side.
const CELLS_ON_A_PLAN: f32 = 24.0;

/// What a map is of.
#[derive(Debug, Clone, PartialEq)]
pub enum Subject {
    /// A room, by the name that the layout file gives it.
    Room {
        name: String,
    },
    Floor {
        id: String,
        name: Option<String>,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Machine,
    Landmark,
    Room,
}

/// Something that is on the map, or could be.
#[derive(Debug, Clone, PartialEq)]
pub struct Marker {
    /// Its name in the layout file.
    pub id: String,
    /// Its name on the page.
    pub label: String,
    pub kind: Kind,
    /// Where it is, unless it is off the map. Only a room's rectangle has a size.
    pub place: Option<Rect>,
}

impl Marker {
    fn point(name: &str, kind: Kind, at: Option<Pos2>) -> Self {
        Self { id: name.into(), label: name.into(), kind, place: at.map(Rect::from_pos) }
    }
}

/// Markers on a plan, in the plan's units, or else on a grid, in cells.
#[derive(Debug, Clone, PartialEq)]
pub struct Draft {
    pub subject: Subject,
    pub plan: Option<Plan>,
    /// The object URL of the plan's image, if that was picked from this device.
    pub picked_image: Option<String>,
    pub size: Vec2,
    /// The side of a cell, which in a room is the distance between neighbouring seats.
    pub cell: f32,
    /// None is ever removed, so an index identifies one. A floor has one for each of the site's rooms.
    pub markers: Vec<Marker>,
    pub is_changed: bool,
}

impl Draft {
    /// A room as the feed has it.
    pub fn of_room(room: &Room) -> Self {
        let machines = room.machines.iter().map(|machine| {
            Marker::point(&machine.id, Kind::Machine, machine.x.zip(machine.y).map(Pos2::from))
        });
        let landmarks = (room.landmarks.iter())
            .map(|mark| Marker::point(&mark.label, Kind::Landmark, Some(pos2(mark.x, mark.y))));
        let subject = Subject::Room { name: name_in_layout(room).into() };
        Self::new(subject, room.plan.clone(), machines.chain(landmarks).collect())
    }

    /// A floor as the feed has it.
    pub fn of_floor(floor: &Floor, feed: &Feed) -> Self {
        let rectangle =
            |area: Area| Rect::from_min_size(pos2(area.x, area.y), vec2(area.width, area.height));
        let marker = |room: &Room| Marker {
            id: room.id.clone(),
            label: room.label().into(),
            kind: Kind::Room,
            place: room.area.filter(|_| room.floor.as_ref() == Some(&floor.id)).map(rectangle),
        };
        let subject = Subject::Floor { id: floor.id.clone(), name: floor.name.clone() };
        Self::new(subject, floor.plan.clone(), feed.rooms.iter().map(marker).collect())
    }

    fn new(subject: Subject, plan: Option<Plan>, markers: Vec<Marker>) -> Self {
        let size = plan.as_ref().map_or(Vec2::ZERO, |plan| vec2(plan.width, plan.height));
        let cell = size.max_elem() / CELLS_ON_A_PLAN;
        let mut draft =
            Self { subject, plan, picked_image: None, size, cell, markers, is_changed: false };
        match draft.plan {
            Some(_) => draft.fit_cell(),
            None => draft.remove_plan(),
        }
        draft
    }

    pub fn is_floor(&self) -> bool {
        matches!(self.subject, Subject::Floor { .. })
    }

    /// The markers that are on the map, by index, and their places.
    pub fn placed(&self) -> impl Iterator<Item = (usize, Rect)> {
        self.markers.iter().enumerate().filter_map(|(index, marker)| Some((index, marker.place?)))
    }

    pub fn machines(&self) -> impl Iterator<Item = &Marker> {
        self.markers.iter().filter(|marker| marker.kind == Kind::Machine)
    }

    fn bounds(&self) -> Option<Rect> {
        self.placed().map(|(_, place)| place).reduce(Rect::union)
    }

    /// The median distance from a machine to its nearest neighbour.
    fn pitch(&self) -> Option<f32> {
        let points = || self.machines().filter_map(|machine| Some(machine.place?.min));
        let nearest = |from: Pos2| {
            points().map(|to| to.distance(from)).filter(|&gap| gap > 1e-3).reduce(f32::min)
        };
        let mut gaps: Vec<f32> = points().take(50).filter_map(nearest).collect();
        gaps.sort_by(f32::total_cmp);
        gaps.get(gaps.len() / 2).copied()
    }

    /// On a plan, sizes the markers to the distance between the machines.
    pub fn fit_cell(&mut self) {
        if let Some(pitch) = self.pitch().filter(|_| self.plan.is_some()) {
            self.cell = pitch.clamp(self.size.x / 100.0, self.size.x / 16.0);
        }
    }

    /// Drops the plan, and makes a grid that holds all the markers.
    pub fn remove_plan(&mut self) {
        let bounds = self.bounds().unwrap_or(Rect::ZERO);
        let (cell, least) = if self.is_floor() {
            let cells = FLOOR_CELLS - Vec2::splat(1.0 + SPARE_CELLS);
            ((bounds.size() / cells).max_elem().max(1e-6), FLOOR_CELLS)
        } else {
            let side = (3.0 * self.machines().count() as f32).sqrt();
            let otherwise = if self.plan.is_some() { self.cell } else { 1.0 };
            (self.pitch().unwrap_or(otherwise), ROOM_CELLS.max(side * vec2(1.3, 0.8)))
        };
        let on_grid = |point: Pos2| pos2(1.0, 1.0) + (point - bounds.min) / cell;
        for place in self.markers.iter_mut().filter_map(|marker| marker.place.as_mut()) {
            *place = Rect::from_min_max(on_grid(place.min), on_grid(place.max));
        }
        self.size = least.max(on_grid(bounds.max).to_vec2() + Vec2::splat(SPARE_CELLS)).round();
        (self.plan, self.picked_image, self.cell) = (None, None, 1.0);
    }

    /// Lays the markers on an image, keeping their arrangement.
    pub fn use_plan(&mut self, address: String, object_url: String, size: Vec2) {
        let scale = (size / self.size).min_elem();
        for place in self.markers.iter_mut().filter_map(|marker| marker.place.as_mut()) {
            *place = *place * scale;
        }
        self.plan = Some(Plan { image: Some(address), width: size.x, height: size.y });
        (self.picked_image, self.size) = (Some(object_url), size);
        self.cell = size.max_elem() / CELLS_ON_A_PLAN;
        self.fit_cell();
    }

    /// Keeps a free cell beyond the last markers of a grid.
    pub fn grow(&mut self) {
        if let Some(bounds) = self.bounds().filter(|_| self.plan.is_none()) {
            self.size = self.size.max((bounds.max.to_vec2() + Vec2::splat(2.0)).floor());
        }
    }

    /// Puts a machine or a landmark in the first free place, and gives its index.
    pub fn add(&mut self, name: &str, kind: Kind) -> Result<usize, String> {
        let name = name.trim();
        if name.is_empty() {
            return Err("Type a name first.".into());
        }
        let is_same = |marker: &Marker| {
            marker.kind == Kind::Machine && marker.id.to_lowercase() == name.to_lowercase()
        };
        let known = self.markers.iter().position(is_same).filter(|_| kind == Kind::Machine);
        let index = known.unwrap_or_else(|| {
            self.markers.push(Marker::point(name, kind, None));
            self.markers.len() - 1
        });
        if self.markers[index].place.is_some() {
            return Err(format!("{name} is already on the map."));
        }
        self.markers[index].place = Some(Rect::from_pos(self.free_place()));
        Ok(index)
    }

    fn free_place(&self) -> Pos2 {
        let cells = |side: f32| 1..=((side / self.cell - 0.5) as u16).clamp(1, 200);
        let row = |y: u16| cells(self.size.x).map(move |x| pos2(x.into(), y.into()) * self.cell);
        let is_free = |at: &Pos2| {
            self.placed().all(|(_, place)| (place.min - *at).abs().max_elem() >= 0.9 * self.cell)
        };
        cells(self.size.y).flat_map(row).find(is_free).unwrap_or((self.size / 2.0).to_pos2())
    }

    /// How many characters all the machines' names begin with, which their markers leave out.
    pub fn shared_prefix(&self) -> usize {
        let mut names = self.machines().map(|machine| machine.label.as_str());
        let first = names.next().unwrap_or_default();
        let stem = first.trim_end_matches(|c: char| c.is_ascii_digit()).chars().count();
        let common =
            |name: &str| first.chars().zip(name.chars()).take_while(|(a, b)| a == b).count();
        names.map(common).fold(stem.min(first.chars().count().saturating_sub(1)), usize::min)
    }
}

/// A room's id, unless that is its name less some punctuation. A log that says "Café (East)" does
/// not match `café-east`, so a layout under that id would make a second room.
fn name_in_layout(room: &Room) -> &str {
    let letters = |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let is_dropped = |c: char| !c.is_alphanumeric() && !" -_.".contains(c);
    let name = room.label();
    if name.contains(is_dropped) && letters(name) == letters(&room.id) { name } else { &room.id }
}

/// A length as the layout file gives it, to two decimals.
pub fn rounded(value: f32) -> f64 {
    (f64::from(value) * 100.0).round() / 100.0 + 0.0
}
