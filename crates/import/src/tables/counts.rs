//! What can be said of a table's counts only once they are all in.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Result, ensure};
use seatcast_feed::Timestamp;

use super::shape::{Kind, Shape};
use crate::log::{Count, Log};
use crate::notes::counted;
use crate::options::ReadOptions;
use crate::settings::Blank;

#[derive(Default)]
pub struct Counts {
    /// The times of the rows, in a table with a column per room.
    pub times: BTreeSet<Timestamp>,
    /// Cells with no count.
    pub blanks: usize,
    /// Where each room's counts from this table begin.
    first: BTreeMap<usize, usize>,
}

impl Counts {
    pub fn push(&mut self, log: &mut Log, room: usize, count: Count) {
        let counts = &mut log.rooms[room].counts;
        self.first.entry(room).or_insert(counts.len());
        counts.push(count);
    }

    pub fn finish(
        self,
        log: &mut Log,
        shape: &Shape,
        name: &str,
        options: &ReadOptions,
    ) -> Result<()> {
        let (mut all, mut clashes) = (0, 0);
        for (&room, &first) in &self.first {
            log.rooms[room].counts_people |=
                matches!(shape.kind, Kind::Counts { people: true, .. });
            let counts = &mut log.rooms[room].counts[first..];
            counts.sort_by_key(|count| count.time);
            all += counts.len();
            clashes += counts
                .windows(2)
                .filter(|two| two[0].time == two[1].time && two[0] != two[1])
                .count();
        }
        ensure!(
            shape.room.is_some() || clashes * 3 <= all,
            "it has different counts for the same time, as if of several rooms; name their column \
             with --column room=…"
        );
        if clashes > 0 {
            let clashes = counted(clashes, "time");
            options.notes.warn(format!(
                "{name}: a room has two counts for one time {clashes}; the later row holds"
            ));
        }
        let blanks = counted(self.blanks, "empty cell");
        match (&shape.kind, options.settings.blank) {
            _ if self.blanks == 0 => {}
            (Kind::Wide { .. }, Some(Blank::Unchanged)) => self.carry_forward(log)?,
            (Kind::Wide { .. }, None) => options.notes.warn(format!(
                "{name}: {blanks} read as gaps; say so with --blank gap, or add --blank unchanged"
            )),
            _ => options.notes.say(format!("{name}: {blanks} read as gaps")),
        }
        Ok(())
    }

    /// Repeats each room's last value at the newest row of every slot that has a row.
    fn carry_forward(&self, log: &mut Log) -> Result<()> {
        let newest: BTreeMap<_, _> =
            self.times.iter().map(|&time| (time.next_slot(), time)).collect();
        for (&room, &first) in &self.first {
            log.reserve(newest.len())?;
            let counts = &mut log.rooms[room].counts;
            let given = &counts[first..];
            let carried = newest.values().filter_map(|&time| {
                let last = given[..given.partition_point(|count| count.time <= time)].last()?;
                (last.time < time).then_some(Count { time, ..*last })
            });
            counts.append(&mut carried.collect());
        }
        Ok(())
    }
}
