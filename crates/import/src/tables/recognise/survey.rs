//! What can be learnt of a column only by following it through time.

use std::collections::{HashMap, HashSet};

use anyhow::Result;
use seatcast_feed::SLOT_SECONDS;
use seatcast_table::{Numeral, Row};

use crate::clock::{DAY, wall_seconds};
use crate::log::Log;
use crate::notes::Fault;
use crate::options::ReadOptions;
use crate::tables::content::numeral;
use crate::tables::sample::Sample;
use crate::tables::shape::{When, is_wanted};
use crate::tables::times::Times;
use crate::vocabulary::is_closed;

/// The slots, values and readings that are enough to judge by.
const SLOTS: usize = 200;
const VALUES: usize = 5000;
const READINGS: usize = 200_000;

pub struct Survey<'a> {
    pub sample: &'a Sample<'a>,
    pub when: Option<When>,
    pub options: &'a ReadOptions<'a>,
    pub log: &'a Log,
}

/// How a column's values share the time between them.
#[derive(Clone, Copy)]
pub struct Crowding {
    /// How many different ones a slot has, on average. Rooms are counted side by side, whereas
    /// those who count them take turns.
    pub per_slot: f32,
    pub distinct: usize,
}

/// What the numbers of a typical day do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rhythm {
    /// They start low and rise, as people do in a building.
    Hump,
    /// They start high and sink, as free seats do, or people at home.
    Valley,
    Unclear,
}

impl Survey<'_> {
    /// Visits every row with its local time in seconds. A file may be sorted by room, so its first
    /// rows will not do.
    fn each_row(&self, mut visit: impl FnMut(&Row, i64)) -> Result<()> {
        let sample = self.sample;
        let mut times =
            Times::new(Some(sample.table), self.when.into_iter().collect(), self.options, self.log);
        let mut rows = sample.table.rows();
        while let Some(row) = rows.next_row()? {
            if row.line < sample.first_line || !is_wanted(row, &sample.only) {
                continue;
            }
            match self.when.map(|when| times.moment(row, when, 0)).transpose() {
                Ok(moment) => {
                    let seconds = moment.map_or(0, |moment| moment.earlier / 1000);
                    visit(
                        row,
                        self.options
                            .zone
                            .as_ref()
                            .map_or(seconds, |zone| wall_seconds(seconds, zone)),
                    );
                }
                Err(Fault::Skip(_)) => {}
                Err(Fault::Stop(error)) => return Err(error),
            }
        }
        Ok(())
    }

    pub fn crowding(&self, columns: &[usize]) -> Result<Vec<Crowding>> {
        if columns.is_empty() {
            return Ok(Vec::new());
        }
        let mut slots = HashSet::new();
        let mut found = vec![(HashMap::<String, usize>::new(), HashSet::new()); columns.len()];
        self.each_row(|row, seconds| {
            let slot = (seconds - 1).div_euclid(SLOT_SECONDS);
            if slots.len() < SLOTS {
                slots.insert(slot);
            }
            for (&column, (values, pairs)) in columns.iter().zip(&mut found) {
                let (cell, next) = (row.get(column), values.len());
                if !cell.is_empty() && next < VALUES && !values.contains_key(cell) {
                    values.insert(cell.into(), next);
                }
                pairs.extend(
                    values.get(cell).filter(|_| slots.contains(&slot)).map(|&value| (slot, value)),
                );
            }
        })?;
        let crowding = |(values, pairs): &(HashMap<_, _>, HashSet<_>)| Crowding {
            per_slot: pairs.len() as f32 / slots.len().max(1) as f32,
            distinct: values.len(),
        };
        Ok(found.iter().map(crowding).collect())
    }

    /// The shape that four in five days have, taking each column and each room apart.
    pub fn rhythm(&self, columns: &[usize], room: Option<usize>) -> Result<Rhythm> {
        const DAWN: i64 = 4 * 3600;
        let mut days: HashMap<(usize, String, i64), Vec<(i64, f64)>> = HashMap::new();
        let mut kept = 0;
        self.each_row(|row, seconds| {
            if kept >= READINGS {
                return;
            }
            for &column in columns {
                let cell = Some(row.get(column)).filter(|cell| !is_closed(cell));
                // A room that is shut may be written as having no free seats.
                if let Some(value) =
                    cell.and_then(numeral).map(Numeral::smaller).filter(|&value| value > 0.0)
                {
                    let day = (
                        column,
                        room.map_or("", |room| row.get(room)).into(),
                        (seconds - DAWN).div_euclid(DAY),
                    );
                    days.entry(day)
                        .or_default()
                        .push(((seconds - DAWN).rem_euclid(DAY) + DAWN, value));
                    kept += 1;
                }
            }
        })?;
        let shapes: Vec<_> = days.values().filter_map(|day| shape_of(day)).collect();
        let is_usual = |shape: &Rhythm| {
            shapes.len() >= 2
                && shapes.iter().filter(|&other| other == shape).count() * 5 >= shapes.len() * 4
        };
        Ok([Rhythm::Hump, Rhythm::Valley].into_iter().find(is_usual).unwrap_or(Rhythm::Unclear))
    }
}

/// Nothing for a day with few readings, or none in the morning.
fn shape_of(day: &[(i64, f64)]) -> Option<Rhythm> {
    let &(_, first) = day
        .iter()
        .min_by_key(|reading| reading.0)
        .filter(|first| first.0 < 11 * 3600 && day.len() >= 6)?;
    let &(_, last) = day.iter().max_by_key(|reading| reading.0)?;
    let values = || day.iter().map(|reading| reading.1);
    let (lowest, highest) = (values().fold(f64::MAX, f64::min), values().fold(0.0, f64::max));
    Some(match first / highest {
        // What only ever rises is a running total.
        ..0.35 if last < highest => Rhythm::Hump,
        0.85.. if lowest < 0.7 * highest => Rhythm::Valley,
        _ => Rhythm::Unclear,
    })
}
