//! What a monitoring system's series counts, by its name: `sensor.library_occupancy`.

use crate::settings::Values;
use crate::vocabulary::{List, Meaning, Sense, Words, counts_people, lists};

pub struct SeriesName {
    pub values: Values,
    pub people: bool,
    /// The part that names the room.
    pub name: Option<String>,
}

pub fn values_of(sense: Sense) -> Option<Values> {
    match sense {
        Sense::Occupied => Some(Values::Occupied),
        Sense::Free => Some(Values::Free),
        Sense::Percent => Some(Values::Percent),
        _ => None,
    }
}

/// Nothing if it measures something else. `otherwise` is for a name that does not say.
pub fn of_series(name: &str, otherwise: Option<Values>) -> Option<SeriesName> {
    let is_switch = name.starts_with("binary_sensor.");
    let meaning = Meaning::of(name.strip_prefix("binary_").unwrap_or(name));
    let values = match meaning.sense {
        Sense::Count | Sense::Unknown if !is_switch => otherwise,
        sense => values_of(sense),
    };
    Some(SeriesName { values: values?, people: counts_people(name), name: room_name(name) })
}

/// "Reading room" from `reading_room_occupancy`.
pub fn room_name(heading: &str) -> Option<String> {
    use lists::*;
    const IDLE: List =
        List("binary sensor mean avg last in of on the please enter how many are there");
    let telling = |part: &str| {
        Words::new(part)
            .apart_from(&[PERCENT, FREE, OCCUPIED, PEOPLE, PLACES, COUNT, CURRENT, IDLE])
            .concat()
    };
    let parts = heading.split(|c: char| !c.is_alphanumeric()).map(telling);
    let name = parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ");
    let mut letters = name.chars();
    Some(letters.next()?.to_uppercase().chain(letters).collect())
}
