//! What the formats of snapshots have in common.

use std::collections::HashMap;

use anyhow::Result;
use seatcast_feed::{Room, Timestamp, limits};
use seatcast_table::Stamp;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::log::{Amount, Count, Log, Ranker};
use crate::names::room_key;
use crate::notes::{Fault, RowTally};

pub struct Format {
    pub name: &'static str,
    /// The keys whose values are whole numbers.
    pub counts: &'static [&'static str],
    pub recognises: fn(&Value) -> bool,
    pub read: fn(Value, &mut Snapshot) -> Result<()>,
}

/// One snapshot on its way into the log.
pub struct Snapshot<'a> {
    pub log: &'a mut Log,
    pub tally: RowTally,
    /// The time of readings that state none.
    pub taken: Timestamp,
    pub used_taken: bool,
    pub rooms: usize,
    /// How often each name has come up.
    pub names: HashMap<String, usize>,
    /// The rooms that have no count, each with the reason.
    pub uncounted: Vec<String>,
}

/// Whether one of an object's own fields is a date and time.
pub fn has_time(object: &Value) -> bool {
    let mut fields = object.as_object().into_iter().flat_map(|fields| fields.values());
    fields.any(|field| match field {
        Value::String(text) => Stamp::parse(text).is_some_and(|stamp| stamp.clock.is_some()),
        Value::Number(number) => number.as_f64() > Some(1e9),
        _ => false,
    })
}

impl Snapshot<'_> {
    /// Reads each record of a list, so that a bad one costs only itself.
    pub fn each<T: DeserializeOwned>(
        &mut self,
        list: &Value,
        place: &str,
        mut take: impl FnMut(&mut Self, T) -> Result<(), Fault>,
    ) -> Result<()> {
        for (record, number) in list.as_array().into_iter().flatten().zip(1..) {
            let record = T::deserialize(record).map_err(|error| Fault::Skip(error.to_string()));
            let outcome = record.and_then(|record| take(self, record));
            self.tally.count(outcome, || format!("{place} {number}"))?;
        }
        Ok(())
    }

    /// Numbers a name that the snapshot repeats, so that one place's count cannot replace another's.
    pub fn distinct(&mut self, name: &str) -> String {
        let times = self.names.entry(room_key(name)).or_default();
        *times += 1;
        if *times == 1 || name.is_empty() { name.into() } else { format!("{name} ({times})") }
    }

    /// Finds the room with a name, and takes in what the snapshot says of it.
    pub fn room(&mut self, name: &str, description: Room) -> Result<usize, Fault> {
        let index = self.log.room(name)?;
        self.log.rooms[index].describe(description, self.taken, (Ranker::Snapshot, index));
        self.rooms += 1;
        Ok(index)
    }

    pub fn count(
        &mut self,
        room: usize,
        time: Option<Timestamp>,
        amount: Amount,
        capacity: Option<u32>,
    ) -> Result<(), Fault> {
        let seats = if let Amount::Occupied(seats) = amount { seats } else { 0 };
        if seats.max(capacity.unwrap_or(0)) > limits::SEATS {
            return Err(Fault::Skip(format!("it counts more than {} seats", limits::SEATS)));
        }
        self.used_taken |= time.is_none();
        if let Some(time) = self.log.admit(time.unwrap_or(self.taken))? {
            self.log.rooms[room].counts.push(Count { time, amount, capacity });
        }
        Ok(())
    }
}
