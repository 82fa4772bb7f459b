//! JSON that says how full the rooms are now. A format is one file and one line in [`FORMATS`].

mod labstats;
mod own;
mod seatfinder;
mod snapshot;
mod waitz;

use std::collections::HashMap;

use anyhow::{Result, ensure};
pub use own::continue_from;
use seatcast_table::Source;
use serde_json::Value;
use snapshot::{Format, Snapshot};

use crate::log::Log;
use crate::notes::{RowTally, counted, some_of};
use crate::options::ReadOptions;

const FORMATS: [Format; 4] = [own::FORMAT, labstats::FORMAT, waitz::FORMAT, seatfinder::FORMAT];

/// Reads JSON, and says whether it was in one of the formats.
pub fn read(
    value: &mut Value,
    source: &Source,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<bool> {
    let Some(format) = FORMATS.iter().find(|format| (format.recognises)(value)) else {
        return Ok(false);
    };
    let (mut value, (taken, basis)) = (value.take(), log.snapshot_time(source.saved));
    log.has_snapshot = true;
    let mut snapshot = Snapshot {
        log,
        tally: RowTally::default(),
        taken,
        used_taken: false,
        rooms: 0,
        names: HashMap::new(),
        uncounted: Vec::new(),
    };
    round_counts(&mut value, format.counts);
    (format.read)(value, &mut snapshot)?;
    snapshot.tally.report(&source.name, "record", options.notes)?;
    ensure!(snapshot.rooms > 0 || snapshot.log.unseen > 0, "the snapshot has no rooms");
    let time = if snapshot.used_taken {
        format!(", taken to be from {taken}, {basis}")
    } else {
        String::new()
    };
    let rooms = counted(snapshot.rooms, "room");
    options.notes.say(format!("{}: a {} snapshot of {rooms}{time}", source.name, format.name));
    if !snapshot.uncounted.is_empty() {
        options.notes.say(format!(
            "{}: no count for {}",
            source.name,
            some_of(&snapshot.uncounted)
        ));
    }
    Ok(true)
}

/// Servers and scripts write 12 as `12.0` or `"12"` too.
fn round_counts(value: &mut Value, keys: &[&str]) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| round_counts(item, keys)),
        Value::Object(fields) => {
            for (key, field) in fields {
                let number = field.as_f64().or_else(|| field.as_str()?.trim().parse().ok());
                match number.filter(|number| number.is_finite() && keys.contains(&key.as_str())) {
                    Some(number) => *field = (number.round() as i64).into(),
                    None => round_counts(field, keys),
                }
            }
        }
        _ => {}
    }
}
