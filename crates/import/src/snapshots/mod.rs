//! JSON that says how full the rooms are now. A format is one file and one line in [`FORMATS`].

mod labstats;
mod own;
mod seatfinder;
mod snapshot;
mod waitz;

use std::collections::HashMap;

use anyhow::{Context, Result, bail, ensure};
pub use own::continue_from;
use seatcast_feed::Timestamp;
use seatcast_table::Source;
use serde_json::Value;
use snapshot::{Format, Snapshot};

use crate::log::Log;
use crate::notes::{RowTally, counted, some_of};
use crate::options::ReadOptions;

const FORMATS: [Format; 4] = [own::FORMAT, labstats::FORMAT, waitz::FORMAT, seatfinder::FORMAT];

/// The JSON in a text, which may be wrapped in a JSONP call.
pub fn json_in(text: &str) -> Option<&str> {
    let text = text.trim();
    let name = |c: char| c.is_ascii_alphanumeric() || "_$.".contains(c);
    let wrapped = text.trim_start_matches(name).strip_prefix('(');
    let json = wrapped.map_or(text, |call| call.trim_end_matches([';', ')']).trim());
    let after_bracket = json.strip_prefix('[').map(str::trim_start);
    (json.starts_with('{')
        || after_bracket.is_some_and(|rest| rest.is_empty() || rest.starts_with(['{', ']'])))
    .then_some(json)
}

pub fn read(source: &Source, options: &ReadOptions, log: &mut Log) -> Result<()> {
    let text = source.document()?;
    let mut value: Value =
        serde_json::from_str(json_in(&text).unwrap_or(&text)).context("it is not whole JSON")?;
    let Some(format) = FORMATS.iter().find(|format| (format.recognises)(&value)) else {
        bail!(
            "it is JSON, but not from Seatcast, LabStats, Waitz or seatfinder; if it is an error from a server, try again"
        );
    };
    let saved = source.saved.map(|time| Timestamp::from_unix(time).min(log.now));
    log.has_snapshot = true;
    let (taken, basis) = match (log.until, saved) {
        (Some(until), _) => (until, "the time of --until"),
        (None, Some(saved)) => (saved, "when the file was saved"),
        (None, None) => (log.now, "the present"),
    };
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
    Ok(())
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
