//! The public API of LabStats: a list of groups of machines, with no time.

use anyhow::Result;
use seatcast_feed::Room;
use serde::Deserialize;
use serde_json::Value;

use super::{Format, Snapshot};
use crate::feeds::log::Amount;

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
    snapshot.each(&value["Groups"], "group", |snapshot, group: Group| {
        let room =
            snapshot.room(&group.label, Room { asleep: group.offline, ..Room::default() })?;
        snapshot.count(room, None, Amount::Occupied(group.in_use), Some(group.total))
    })
}
