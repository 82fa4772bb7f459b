//! The page's choices, written as a site file.

use anyhow::Result;
use toml::{Table, Value};

use crate::choices::{Description, Hours, Purpose, Reading};
use crate::flags::{FLAGS, Kind};
use crate::found::FoundRoom;

pub const NAME: &str = "site.toml";

const NOTE: &str = "# A Seatcast site file. Keep it beside the logs, and off the web server.\n\
                    # After editing it, run `seatcast check` on it.\n\n";
const DAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const ALL_DAY: &str = "00:00-24:00";

/// The site file for these choices, given the rooms that the files hold.
pub fn write(reading: &Reading, description: &Description, rooms: &[FoundRoom]) -> Result<String> {
    let files = |wanted: Purpose| {
        let of_purpose = reading.purposes.iter().filter(move |&(_, &purpose)| purpose == wanted);
        of_purpose.map(|(name, _)| name.as_str())
    };
    let mut site = Table::new();
    put(&mut site, "name", description.name.trim());
    put(&mut site, "timezone", reading.timezone.trim());
    let mut settings = settings(reading);
    site.extend(settings.remove_entry("measure"));
    put(&mut site, "calendars", files(Purpose::Calendar).collect::<Vec<_>>());
    put(&mut site, "hours", week(&description.hours, &Hours::default()));
    put(&mut site, "import", settings);
    if let Some(file) = files(Purpose::Inventory).next() {
        put(&mut site, "inventory", Table::from_iter([("file".into(), file.into())]));
    }
    // The site file's rooms come before others, so listing only some would reorder them.
    // Layouts need them too, for their aliases.
    let is_described = rooms.iter().any(|room| description.rooms.contains_key(&room.id));
    if is_described || !description.layouts.is_empty() {
        let entry = |found: &FoundRoom| room(found, description);
        put(&mut site, "rooms", rooms.iter().map(entry).collect::<Vec<_>>());
    }
    site.extend(layouts(&description.layouts, rooms)?);
    Ok(NOTE.to_owned() + &toml::to_string(&site)?)
}

/// The text by which a site file or a layout names a plan image.
pub fn image_key(address: &str) -> String {
    format!("image = {}", Value::from(address))
}

/// Adds a key, unless its value is empty.
fn put(table: &mut Table, key: &str, value: impl Into<Value>) {
    match value.into() {
        Value::String(text) if text.is_empty() => {}
        Value::Array(list) if list.is_empty() => {}
        Value::Table(keys) if keys.is_empty() => {}
        value => drop(table.insert(key.into(), value)),
    }
}

/// What is no number stays text, for the importer to refuse.
fn number(text: &str) -> Value {
    text.trim().parse::<i64>().map_or_else(|_| text.trim().into(), Value::from)
}

fn settings(reading: &Reading) -> Table {
    let mut settings = Table::new();
    let columns = reading.columns.iter().cloned().map(String::from);
    put(&mut settings, "columns", columns.collect::<Vec<_>>());
    for flag in &FLAGS {
        let Some(text) = reading.flags.get(flag.name) else { continue };
        let value = match flag.kind {
            Kind::Number => number(text),
            Kind::Switch => true.into(),
            _ if flag.name == "only" => vec![text.as_str()].into(),
            _ => text.as_str().into(),
        };
        put(&mut settings, &flag.name.replace('-', "_"), value);
    }
    settings
}

/// A day that is left empty is as it is `otherwise`, or else open all day. Days in a row that are
/// alike share a key, such as `mon-fri`.
fn week(hours: &Hours, otherwise: &Hours) -> Table {
    if hours.iter().all(|day| day.trim().is_empty()) {
        return Table::new();
    }
    let open = |day: usize| {
        let stated = [hours[day].trim(), otherwise[day].trim()];
        (DAYS[day], stated.into_iter().find(|text| !text.is_empty()).unwrap_or(ALL_DAY))
    };
    let days: [_; 7] = std::array::from_fn(open);
    let entry = |run: &[(&str, &str)]| match *run {
        [(first, open), .., (last, _)] => Some((format!("{first}-{last}"), open.into())),
        [(day, open)] => Some((day.into(), open.into())),
        [] => None,
    };
    days.chunk_by(|a, b| a.1 == b.1).filter_map(entry).collect()
}

fn room(found: &FoundRoom, description: &Description) -> Table {
    let room = description.rooms.get(&found.id).cloned().unwrap_or_default();
    let mut entry = Table::new();
    put(&mut entry, "id", found.id.as_str());
    put(&mut entry, "aliases", found.aliases.clone());
    put(&mut entry, "name", room.name.trim());
    put(&mut entry, "floor", room.floor.trim());
    put(&mut entry, "capacity", number(&room.capacity));
    put(&mut entry, "measure", room.measure.as_str());
    if room.is_hidden {
        put(&mut entry, "ignore", true);
    }
    put(&mut entry, "hours", week(&room.hours, &description.hours));
    entry
}

/// The editor's files as one, with only the last drawing of each floor, and of each room that there
/// still is.
fn layouts(files: &[String], rooms: &[FoundRoom]) -> Result<Table> {
    let files: Vec<Table> = files.iter().map(|file| file.parse()).collect::<Result<_, _>>()?;
    let mut merged = Table::new();
    for (list, subject) in [("layouts", "room"), ("floor_layouts", "floor")] {
        let mut kept: Vec<Value> = Vec::new();
        for layout in files.iter().filter_map(|file| file.get(list)?.as_array()).flatten() {
            kept.retain(|earlier| earlier.get(subject) != layout.get(subject));
            kept.push(layout.clone());
        }
        kept.retain(|layout| {
            let name = layout.get("room").and_then(Value::as_str);
            name.is_none_or(|name| rooms.iter().any(|room| room.is_called(name)))
        });
        put(&mut merged, list, kept);
    }
    Ok(merged)
}
