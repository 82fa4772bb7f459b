//! A table's counts, and what can be said of them only once they are all in.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Result, ensure};
use seatcast_feed::{SLOT_SECONDS, Timestamp, limits};

use super::context::Context;
use crate::log::{self, Count, Log, Series, Unnamed};
use crate::notes::counted;
use crate::settings::Blank;
use crate::tables::shape::Kind;

/// A smaller share is too roughly rounded to show a capacity.
const LEAST_SHARE: f32 = 0.01;

/// A room, or nothing in a table that names none.
pub type Place = Option<usize>;

#[derive(Default)]
pub struct Gathered {
    pub series: BTreeMap<Place, Series>,
    /// The times of the rows, where counts may have to be carried to them.
    pub times: BTreeSet<Timestamp>,
    /// Cells with no count.
    pub blanks: usize,
    /// When each room was said to be closed.
    pub closed: BTreeSet<(Place, Timestamp)>,
    /// Each room's highest share of a capacity that is not given, with its count.
    fullest: BTreeMap<Place, (f32, u32)>,
}

impl Gathered {
    pub fn push(&mut self, place: Place, count: Count, people: bool) {
        let series = self.series.entry(place).or_default();
        series.counts.push(count);
        series.people |= people;
    }

    pub fn note_share(&mut self, place: Place, count: u32, share: f32) {
        if self.fullest.get(&place).is_none_or(|&(known, _)| known < share)
            && count > 0
            && share >= LEAST_SHARE
        {
            self.fullest.insert(place, (share, count));
        }
    }

    /// Shares are rounded, so the highest gives the capacity best.
    fn derive_capacities(&mut self, context: &Context, name: &str) {
        if self.fullest.is_empty() || context.options.settings.capacity.is_some() {
            return;
        }
        for (place, Series { counts, .. }) in &mut self.series {
            let capacity = self
                .fullest
                .get(place)
                .map(|&(share, count)| ((count as f32 / share).round() as u32).min(limits::SEATS));
            counts.iter_mut().for_each(|count| count.capacity = count.capacity.or(capacity));
        }
        context.options.notes.say(format!(
            "{name}: capacities are worked out from rounded percentages; the site file can give exact ones"
        ));
    }

    /// Whether no room has more than one reading.
    pub fn is_snapshot(&self) -> bool {
        self.series.values().all(|series| {
            series.counts.len() <= 1
                && series.passages.iter().all(|one| one.to == series.passages[0].to)
        })
    }

    /// Adds it all to the log. `label` is what the table calls its one place, if anything.
    pub fn finish(
        mut self,
        context: &mut Context,
        name: &str,
        mut label: Option<String>,
    ) -> Result<()> {
        self.series.values_mut().for_each(|series| series.counts.sort_by_key(|count| count.time));
        self.check_clashes(context, name)?;
        self.derive_capacities(context, name);
        let (notes, blanks) = (context.options.notes, counted(self.blanks, "empty cell"));
        match (&context.shape.kind, context.options.settings.blank) {
            (Kind::Counts(columns), _) if columns.holds => {
                self.carry_forward(self.every_slot(), context.log)?
            }
            _ if self.blanks == 0 => {}
            (Kind::Wide(_), Some(Blank::Unchanged)) => {
                self.carry_forward(self.newest_of_slots(), context.log)?
            }
            (Kind::Wide(_), None) => notes.warn(format!(
                "{name}: {blanks} read as gaps; say so with --blank gap, or add --blank unchanged"
            )),
            _ => notes.say(format!("{name}: {blanks} read as gaps")),
        }
        if !self.closed.is_empty() {
            let closed = counted(self.closed.len(), "reading");
            notes.say(format!("{name}: {closed} of a closed room or a dead sensor left as gaps"));
        }
        let mut named = Vec::new();
        for (place, series) in self.series {
            match place {
                Some(room) => named.push((room, series)),
                None => context.log.unnamed.push(Unnamed {
                    file: name.into(),
                    label: label.take(),
                    series,
                }),
            }
        }
        log::add_series(context.log, name, named, notes);
        Ok(())
    }

    fn check_clashes(&self, context: &mut Context, name: &str) -> Result<()> {
        let counts = || self.series.values().map(|series| &series.counts);
        let differ = |two: &&[Count]| two[0].time == two[1].time && two[0] != two[1];
        let clashes = counts().flat_map(|counts| counts.windows(2)).filter(differ).count();
        let is_usual = clashes * 3 > counts().map(Vec::len).sum();
        ensure!(
            context.shape.room.is_some() || !is_usual,
            "it has different counts for the same time, as if of several rooms; name their column \
             with --column room=…"
        );
        let clash =
            format!("{name}: a room has two counts for one time {}", counted(clashes, "time"));
        if is_usual {
            context.log.doubts.push(format!(
                "{clash}; name a finer --column room=…, add --column building=…, or choose rows with --only"
            ));
        } else if clashes > 0 {
            context.options.notes.warn(format!("{clash}; the later row holds"));
        }
        Ok(())
    }

    /// The time of the newest row in every slot that has a row.
    fn newest_of_slots(&self) -> Vec<Timestamp> {
        let newest: BTreeMap<_, _> =
            self.times.iter().map(|&time| (time.next_slot(), time)).collect();
        newest.into_values().collect()
    }

    /// Every slot between the first row and the last, and the last itself.
    fn every_slot(&self) -> Vec<Timestamp> {
        let (Some(first), Some(&last)) = (self.times.first(), self.times.last()) else {
            return Vec::new();
        };
        let slots = (first.next_slot().time().unix()..last.unix()).step_by(SLOT_SECONDS as usize);
        slots.map(Timestamp::from_unix).chain([last]).collect()
    }

    /// Repeats each room's last value at some times, unless it has closed since.
    fn carry_forward(&mut self, times: Vec<Timestamp>, log: &mut Log) -> Result<()> {
        for (&place, Series { counts, .. }) in &mut self.series {
            log.reserve(times.len())?;
            let carried = times.iter().filter_map(|&time| {
                let last = counts[..counts.partition_point(|count| count.time <= time)].last()?;
                let is_open =
                    self.closed.range((place, last.time)..=(place, time)).next().is_none();
                (last.time < time && is_open).then_some(Count { time, ..*last })
            });
            counts.append(&mut carried.collect());
            counts.sort_by_key(|count| count.time);
        }
        Ok(())
    }
}
