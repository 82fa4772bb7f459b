//! The public API of LabStats: a list of groups of machines, with no time.

use anyhow::Result;
use seatcast_feed::Room;
use serde::Deserialize;
use serde_json::Value;

use super::snapshot::{Format, Snapshot};
use crate::log::{Amount, Log};
use crate::names::tidy;

pub(super) const FORMAT: Format = Format {
    name: "LabStats",
    counts: &["InUse", "Offline", "Total"],
    recognises: |value| value["Groups"].is_array(),
    read,
};

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Group {
    label: String,
    in_use: u32,
    #[serde(default)]
    offline: u32,
    total: u32,
}

fn read(value: Value, snapshot: &mut Snapshot) -> Result<()> {
    let text = |key: &str| match &value[key] {
        Value::Number(number) => Some(number.to_string()),
        other => other.as_str().map(tidy).filter(|text| !text.is_empty()),
    };
    let (id, name) = (text("PublicApiStationSetId"), text("Name"));
    let source = id.as_ref().or(name.as_ref()).map(|set| format!("LabStats {set}"));
    let source = source.unwrap_or_else(|| FORMAT.name.into());
    // Names are settled first, so that a bad group does not pass its name on to the next.
    let mut groups = value["Groups"].clone();
    for label in
        groups.as_array_mut().into_iter().flatten().filter_map(|group| group.get_mut("Label"))
    {
        if let Value::String(label) = label {
            *label = snapshot.distinct(label);
        }
    }
    snapshot.each(&groups, "group", |snapshot, group: Group| {
        let name = room_name(snapshot.log, &group.label, name.as_ref().unwrap_or(&source), &source);
        let description =
            Room { asleep: group.offline, source: Some(source.clone()), ..Room::default() };
        let room = snapshot.room(&name, description)?;
        snapshot.count(room, None, Amount::Occupied(group.in_use), Some(group.total))
    })
}

/// The first data set with a label keeps it. Any other puts its own name before it.
fn room_name(log: &Log, label: &str, set: &str, source: &str) -> String {
    let names = [label.into(), format!("{set}, {label}"), format!("{source}, {label}")];
    let belonging_to =
        |owner| names.iter().find(|name| log.source_of(name).map(String::as_str) == owner);
    belonging_to(Some(source)).or(belonging_to(None)).unwrap_or(&names[2]).clone()
}
