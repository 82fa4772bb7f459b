//! Reading a feed, and the rules that its types cannot express.

use serde::Deserialize;

use crate::{Error, Feed, Hours, Plan, Room, SLOTS_PER_DAY, VERSION, json, limits};

impl Feed {
    /// Reads and validates a feed. Unknown fields are ignored.
    ///
    /// # Errors
    /// If the text is not a valid feed of a version that this release knows.
    pub fn from_json(json: &[u8]) -> Result<Self, Error> {
        let text = outline(json)?;
        let feed: Self = json::read(text).map_err(|error| too_new(text).unwrap_or(error))?;
        feed.validate()?;
        Ok(feed)
    }

    /// Checks that the values make sense together, and are within the [`limits`].
    ///
    /// # Errors
    /// With the first fault found.
    pub fn validate(&self) -> Result<(), Error> {
        if self.version > VERSION {
            return Err(Error::TooNew(self.version));
        }
        self.check_size()?;
        self.check_site().map_err(Error::Invalid)?;
        self.rooms.iter().try_for_each(|room| {
            self.check_room(room)
                .map_err(|fault| Error::Invalid(format!("room \"{}\": {fault}", room.id)))
        })
    }

    fn check_size(&self) -> Result<(), Error> {
        let weeks = self.slots_until(self.updated).saturating_sub(1).div_ceil(7 * SLOTS_PER_DAY);
        within("weeks of history", weeks, limits::WEEKS as usize)?;
        within("rooms", self.rooms.len(), limits::ROOMS)?;
        within("floors", self.floors.len(), limits::ROOMS)?;
        within(
            "machines",
            self.rooms.iter().map(|room| room.machines.len()).sum(),
            limits::MACHINES,
        )?;
        self.rooms.iter().try_for_each(|room| {
            let exceptions = self.hours(room).map_or(0, |hours| hours.exceptions.len());
            within("exceptions to one room's hours", exceptions, limits::DATED_ENTRIES)?;
            within("bookings of one room", room.bookings.len(), limits::DATED_ENTRIES)?;
            let earlier = room.earlier_capacities.iter().map(|earlier| earlier.capacity);
            let counts = room.occupied.iter().flatten().copied();
            let latest = room.latest.map(|latest| latest.occupied);
            let most = earlier.chain(counts).chain(latest).fold(room.capacity, u32::max);
            within("seats in one room", most as usize, limits::SEATS as usize)
        })
    }

    fn check_site(&self) -> Result<(), String> {
        require(self.version == VERSION, "version must be 1")?;
        require(!self.site.timezone.trim().is_empty(), "site.timezone is empty")?;
        require(
            self.first_slot().time() == self.history_start,
            "history_start must be on a quarter of an hour",
        )?;
        require(self.history_start <= self.updated, "history_start is after updated")?;
        unique("room", &mut self.rooms.iter().map(|room| &room.id))?;
        unique("floor", &mut self.floors.iter().map(|floor| &floor.id))?;
        self.floors.iter().try_for_each(|floor| check_plan(floor.plan.as_ref()))?;
        check_hours(self.site.hours.as_ref())
    }

    fn check_room(&self, room: &Room) -> Result<(), String> {
        let (values, slots) = (room.occupied.len(), self.slots_until(self.updated));
        if values > slots {
            return Err(format!(
                "occupied has {values} values, but there are only {slots} slots from \
                 history_start to updated"
            ));
        }
        require(
            room.arrivals.is_empty() || room.arrivals.len() == values,
            "arrivals and occupied differ in length",
        )?;
        require(
            room.latest.is_none_or(|latest| latest.time <= self.updated),
            "latest.time is after updated",
        )?;
        require(
            room.silent_since.is_none_or(|since| since <= self.updated),
            "silent_since is after updated",
        )?;
        require(
            room.earlier_capacities.is_sorted_by_key(|earlier| earlier.until),
            "earlier_capacities must be oldest first",
        )?;
        if let Some(booking) = room.bookings.iter().find(|booking| booking.end < booking.start) {
            return Err(format!("the booking at {} ends before it starts", booking.start));
        }
        unique("machine", &mut room.machines.iter().map(|machine| &machine.id))?;
        check_hours(room.hours.as_ref())?;
        check_measures(room)
    }
}

/// The text, unless it is plainly no feed, or would cost too much to parse.
fn outline(json: &[u8]) -> Result<&str, Error> {
    if json.len() > limits::BYTES {
        return Err(Error::TooLarge(format!("the limit is {} MB", limits::BYTES >> 20)));
    }
    let json = json.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(json);
    let cause = match (json.trim_ascii_start(), str::from_utf8(json)) {
        ([b'{', ..], Ok(text)) => return Ok(text),
        ([b'{', ..], Err(error)) if error.error_len().is_none() => "it is cut short",
        ([b'{', ..], Err(_)) => "it is not saved as UTF-8",
        ([], _) => "it is empty",
        ([b'<', ..], _) => "it is a web page",
        ([0xFF, 0xFE, ..] | [0xFE, 0xFF, ..], _) => "it is saved as UTF-16, and must be UTF-8",
        _ => "it is not a JSON object",
    };
    Err(Error::Malformed(cause.into()))
}

/// A later version may have any shape, so its number explains more than the parser's complaint.
fn too_new(text: &str) -> Option<Error> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u32,
    }
    let Versioned { version } = json::read(text).ok()?;
    (version > VERSION).then_some(Error::TooNew(version))
}

fn check_hours(hours: Option<&Hours>) -> Result<(), String> {
    let mut exceptions = hours.into_iter().flat_map(|hours| &hours.exceptions);
    match exceptions.find(|exception| exception.to.is_some_and(|to| to < exception.from)) {
        Some(exception) => Err(format!("the hours from {} end before they start", exception.from)),
        None => Ok(()),
    }
}

fn check_plan(plan: Option<&Plan>) -> Result<(), String> {
    require(
        plan.is_none_or(|plan| is_size(plan.width) && is_size(plan.height)),
        "a plan's width and height must be above 0 and at most a million",
    )
}

fn check_measures(room: &Room) -> Result<(), String> {
    check_plan(room.plan.as_ref())?;
    require(
        room.area.is_none_or(|area| is_size(area.width) && is_size(area.height)),
        "the area's width and height must be above 0 and at most a million",
    )?;
    let machines = room.machines.iter().flat_map(|machine| [machine.x, machine.y]).flatten();
    let landmarks = room.landmarks.iter().flat_map(|landmark| [landmark.x, landmark.y]);
    let area = room.area.iter().flat_map(|area| [area.x, area.y]);
    let usage = room.machines.iter().filter_map(|machine| machine.usage);
    require(
        usage
            .flat_map(|usage| [usage.hours, usage.week_hours])
            .all(|hours| (0.0..=FARTHEST).contains(&hours)),
        "a machine's hours of use must be from 0 to a million",
    )?;
    require(
        machines.chain(landmarks).chain(area).all(|position| position.abs() <= FARTHEST),
        "positions must be within a million of 0",
    )
}

const FARTHEST: f32 = 1e6;

fn is_size(length: f32) -> bool {
    length > 0.0 && length <= FARTHEST
}

/// Kept in order by insertion, because a sort is 3 KB more to download.
fn unique(kind: &str, ids: &mut dyn Iterator<Item = &String>) -> Result<(), String> {
    let mut seen = Vec::new();
    for id in ids {
        match seen.binary_search(&id) {
            _ if id.is_empty() => return Err(format!("a {kind} has an empty id")),
            Ok(_) => return Err(format!("two {kind}s have the id \"{id}\"")),
            Err(place) => seen.insert(place, id),
        }
    }
    Ok(())
}

fn require(holds: bool, fault: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(fault.into()) }
}

fn within(what: &str, count: usize, limit: usize) -> Result<(), Error> {
    if count <= limit {
        return Ok(());
    }
    Err(Error::TooLarge(format!("it has {count} {what}, and the limit is {limit}")))
}
