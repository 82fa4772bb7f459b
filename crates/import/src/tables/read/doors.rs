//! Door counters: the entries and exits of each interval, or their running totals.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use anyhow::{Result, bail, ensure};
use seatcast_feed::Timestamp;
use seatcast_table::{Row, is_missing, quoted};

use super::context::Context;
use super::gathered::{Gathered, Place};
use crate::clock::DAY;
use crate::log::Passage;
use crate::names::{file_name, without_dates};
use crate::notes::{Fault, counted};
use crate::settings::Doors;
use crate::tables::shape::{Counter, DoorColumns};
use crate::vocabulary::{Meaning, Sense, is_closed};

/// Counts that are further apart than this many seconds say nothing of the hours between.
const LONGEST_INTERVAL: i64 = 6 * 3600;

/// One direction of one door.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Way {
    place: Place,
    door: String,
    counter: usize,
    is_in: bool,
}

type Readings = Vec<(Timestamp, u32)>;

#[derive(Default)]
pub struct Ways {
    readings: BTreeMap<Way, Readings>,
    /// Cells with no count.
    blanks: usize,
    /// What each word in a column of directions means.
    directions: BTreeMap<String, Sense>,
}

impl Ways {
    pub fn take(
        &mut self,
        context: &mut Context,
        columns: &DoorColumns,
        row: &Row,
        time: Timestamp,
    ) -> Result<(), Fault> {
        let place = context.counted_room(row)?;
        let door = columns.door.map_or("", |column| row.get(column));
        for (counter, &kind) in columns.counters.iter().enumerate() {
            let (is_in, cell) = match kind {
                Counter::In(column) => (true, row.get(column)),
                Counter::Out(column) => (false, row.get(column)),
                Counter::Either { direction, count } => (
                    self.is_in(row.get(direction), context)?,
                    count.map_or("1", |column| row.get(column)),
                ),
            };
            if is_missing(cell) || is_closed(cell) {
                self.blanks += 1;
                continue;
            }
            // Some counters write exits as negative.
            let people = context.numbers.number(cell, false)?.abs().round() as u32;
            context.log.reserve(1)?;
            let way = Way { place, door: door.into(), counter, is_in };
            self.readings.entry(way).or_default().push((time, people));
        }
        Ok(())
    }

    fn is_in(&mut self, word: &str, context: &Context) -> Result<bool, Fault> {
        if let Some(inward) = context.options.settings.inward.as_ref().filter(|_| !word.is_empty())
        {
            return Ok(word.eq_ignore_ascii_case(inward));
        }
        match self.directions.entry(word.into()).or_insert_with(|| Meaning::of(word).sense) {
            Sense::In => Ok(true),
            Sense::Out => Ok(false),
            _ => Err(Fault::Skip(format!(
                "{} is not a direction like in or out; see --inward",
                quoted(word)
            ))),
        }
    }

    pub fn finish(
        mut self,
        context: &Context,
        columns: &DoorColumns,
        name: &str,
        gathered: &mut Gathered,
    ) -> Result<()> {
        if self.blanks > 0 {
            let blanks = counted(self.blanks, "empty cell");
            context.options.notes.warn(format!("{name}: {blanks} read as nobody passing"));
        }
        let are_people = matches!(columns.counters[..], [Counter::Either { count: None, .. }]);
        for readings in self.readings.values_mut() {
            readings.sort_by_key(|&(time, _)| time);
            if !are_people {
                readings.dedup();
            }
        }
        let step = self.usual_step().filter(|_| !are_people);
        ensure!(
            step.is_none_or(|step| step <= LONGEST_INTERVAL),
            "its doors are counted only every {} hours, which cannot show how full the room is; \
             export the counts by the hour or more often",
            step.unwrap_or(0) / 3600
        );
        let form = if are_people { Doors::Intervals } else { self.form(context, columns, name)? };
        let length = step.filter(|&step| step % 60 == 0 && self.keeps_to(step)).unwrap_or(0);
        let (before, after) = if columns.at_end { (length, 0) } else { (0, length) };
        if form == Doors::Intervals && after > 0 {
            context.options.notes.say(format!(
                "{name}: each time is read as the start of {} minutes; if it is their end, name its \
                 column with --column end=…",
                after / 60
            ));
        }
        let end = context.log.until.unwrap_or(context.log.now);
        // Two files of one name are copies or parts, and two of different names are two doors.
        let file = without_dates(file_name(name));
        for (way, readings) in self.readings {
            let door = if way.door.is_empty() { &file } else { &way.door };
            let counter = BuildHasherDefault::<DefaultHasher>::default().hash_one((
                door,
                way.counter,
                way.is_in,
            ));
            let spans: Vec<_> = match form {
                Doors::Totals => differences(&readings),
                Doors::Intervals => {
                    let together = readings.chunk_by(|a, b| a.0 == b.0);
                    let sum = |all: &[(Timestamp, u32)]| {
                        all.iter().fold(0_u32, |sum, one| sum.saturating_add(one.1))
                    };
                    together.map(|all| (all[0].0 - before, all[0].0 + after, sum(all))).collect()
                }
            };
            // An interval that is under way counts as far as the present, but not as far as --until.
            let seen = spans.into_iter().filter(|&(_, to, _)| to <= end || end == context.log.now);
            gathered.series.entry(way.place).or_default().passages.extend(seen.map(
                |(from, to, people)| {
                    let (entered, left) = if way.is_in { (people, 0) } else { (0, people) };
                    let to = to.min(end);
                    Passage {
                        to,
                        seconds: (to - from).max(0) as u32,
                        counter: counter as u32,
                        entered,
                        left,
                    }
                },
            ));
        }
        Ok(())
    }

    fn pairs(&self) -> impl Iterator<Item = &[(Timestamp, u32)]> + Clone {
        self.readings.values().flat_map(|readings| readings.windows(2))
    }

    /// The commonest number of seconds between a counter's readings.
    fn usual_step(&self) -> Option<i64> {
        let mut steps: Vec<_> =
            self.pairs().map(|pair| pair[1].0 - pair[0].0).filter(|&step| step > 0).collect();
        steps.sort_unstable();
        steps.chunk_by(|a, b| a == b).rev().max_by_key(|same| same.len()).map(|same| same[0])
    }

    /// Whether the readings come at set intervals, and not whenever somebody passes.
    fn keeps_to(&self, step: i64) -> bool {
        self.pairs().filter(|pair| (pair[1].0 - pair[0].0) % step != 0).count() * 10
            <= self.pairs().count()
    }

    /// Totals fall only when they start again, and counts of intervals fall about as often as they rise.
    fn form(&self, context: &Context, columns: &DoorColumns, name: &str) -> Result<Doors> {
        if let Some(stated) = context.options.settings.doors {
            return Ok(stated);
        }
        let rises = self.pairs().filter(|pair| pair[1].1 > pair[0].1).count();
        let falls = self.pairs().filter(|pair| pair[1].1 < pair[0].1);
        // The first reading after a pause may well be the next day's.
        let slight = falls
            .clone()
            .filter(|pair| pair[1].1 > pair[0].1 / 4 && pair[1].0 - pair[0].0 < LONGEST_INTERVAL)
            .count();
        let is_steady = slight * 50 <= rises && falls.count() * 3 <= rises;
        if !is_steady {
            return Ok(Doors::Intervals);
        } else if rises < 6 && !columns.says_totals {
            bail!(
                "it has too few rows to show whether its numbers are running totals; add --doors \
                 totals if they are, or --doors intervals if each counts its own interval"
            );
        }
        let message = format!(
            "{name}: the numbers keep rising, so they are read as running totals; --doors settles that"
        );
        if rises < 20 && !columns.says_totals {
            context.options.notes.warn(message);
        } else {
            context.options.notes.say(message);
        }
        Ok(Doors::Totals)
    }
}

/// The people between each of a counter's totals and the one before.
fn differences(totals: &Readings) -> Vec<(Timestamp, Timestamp, u32)> {
    let (start, first) = totals[0];
    // A counter that has run for months does not start with a room full of people.
    let first_day = totals.iter().take_while(|&&(time, _)| time - start < DAY);
    let restarts =
        totals.windows(2).any(|pair| pair[1].1 < pair[0].1 / 4 && pair[1].0 - start <= DAY);
    let is_todays = totals.len() == 1
        || restarts
        || first_day.into_iter().any(|&(_, total)| total / 2 >= first);
    let later = totals.windows(2).map(|pair| {
        let ((from, before), (to, total)) = (pair[0], pair[1]);
        let has_restarted = total < before / 2 || (total < before && to - from >= LONGEST_INTERVAL);
        (from, to, if has_restarted { total } else { total.saturating_sub(before) })
    });
    [(start, start, if is_todays { first } else { 0 })].into_iter().chain(later).collect()
}
