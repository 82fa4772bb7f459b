//! Telling the two passes of autumn's repeated hour apart by the order of the rows.

use std::collections::{HashMap, HashSet};

use seatcast_table::Row;

use crate::clock::Moment;

/// Rows that are merely a little out of order step back by less than this, in milliseconds.
const JITTER: i64 = 4 * 60 * 1000;

struct Held {
    row: Row,
    /// The room or machine that it is about.
    subject: String,
    moment: Moment,
}

/// Rows set aside until the whole input has been seen.
#[derive(Default)]
pub struct RepeatedHour {
    /// Each run was unbroken in the input.
    runs: Vec<Vec<Held>>,
    in_run: bool,
    previous: Option<i64>,
    /// Steps forward less steps back: below zero, the newest row comes first.
    direction: i64,
    steps: i64,
}

/// Held rows with the instant of each, and how many of those are only assumed.
#[derive(Default)]
pub struct Settled {
    pub rows: Vec<(Row, i64)>,
    pub assumed: usize,
}

impl RepeatedHour {
    /// Notes a row, and keeps it if its time has two meanings.
    pub fn holds(&mut self, row: &Row, moment: Moment, subject: impl FnOnce() -> String) -> bool {
        let previous = self.previous.replace(moment.earlier);
        if let Some(previous) = previous.filter(|_| !(self.in_run && moment.is_repeated())) {
            let step = (moment.earlier - previous).signum();
            (self.direction, self.steps) = (self.direction + step, self.steps + step.abs());
        }
        if moment.is_repeated() {
            let held = Held { row: row.clone(), subject: subject(), moment };
            let same_night = previous.is_some_and(|time| (time - moment.earlier).abs() < 7_200_000);
            match self.runs.last_mut() {
                Some(run) if self.in_run && same_night => run.push(held),
                _ => self.runs.push(vec![held]),
            }
        }
        self.in_run = moment.is_repeated();
        self.in_run
    }

    /// Where a run's clock steps back once, the rows after that are in the second pass. Failing
    /// that, a subject's second and different row for the same time is.
    pub fn settle(self) -> Settled {
        let mut settled = Settled::default();
        let mut unordered = Vec::new();
        let mut placed = HashMap::new();
        for mut run in self.runs {
            if self.direction < 0 {
                run.reverse();
            }
            // In a shuffled file, a step back means nothing.
            if self.direction.abs() * 2 < self.steps {
                unordered.append(&mut run);
                continue;
            }
            let steps_back =
                |&at: &usize| run[at].moment.earlier < run[at - 1].moment.earlier - JITTER;
            let [turn] = (1..run.len()).filter(steps_back).collect::<Vec<_>>()[..] else {
                unordered.append(&mut run);
                continue;
            };
            for (at, Held { row, moment, .. }) in run.into_iter().enumerate() {
                let time = if at < turn { moment.earlier } else { moment.later };
                placed.insert(contents(&row), time);
                settled.rows.push((row, time));
            }
        }
        let mut seen = HashSet::new();
        for Held { row, subject, moment } in unordered {
            let time = *placed.entry(contents(&row)).or_insert_with(|| {
                settled.assumed += 1;
                let again = !seen.insert((subject, moment.earlier));
                if again { moment.later } else { moment.earlier }
            });
            settled.rows.push((row, time));
        }
        settled
    }
}

fn contents(row: &Row) -> Vec<String> {
    row.cells().map(str::to_lowercase).collect()
}
