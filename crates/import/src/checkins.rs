//! Check-ins, from a machine's file or from the rows of a database.
//!
//! A line is a time, 1 or 0, and perhaps details: `2026-10-12T14:45:00Z 1 cores=8`. The original
//! system's lines, such as `2011-12-01H15:10 1`, are the same but in local time.

use std::io::{BufRead, BufReader};

use anyhow::{Result, ensure};
use seatcast_table::{Row, Source, Stamp};

use crate::log::Log;
use crate::names::file_name;
use crate::options::ReadOptions;
use crate::settings::States;
use crate::tables::{Kind, Reader, Shape, StateColumns, Told, When};

static SHAPE: Shape = Shape::new(
    Some(When::at(1)),
    Kind::States(StateColumns {
        machine: Some(0),
        state: Told::Column(2),
        states: States::Checkins,
        details: Some(3),
    }),
);

/// Takes the check-ins of one folder or table.
pub struct Checkins<'a>(Reader<'a>);

impl<'a> Checkins<'a> {
    pub(crate) fn new(options: &'a ReadOptions, log: &'a mut Log) -> Self {
        Self(Reader::new(&SHAPE, None, options, log))
    }

    /// Whether any line of a text is a check-in.
    pub fn are_in(text: &str) -> bool {
        text.lines().any(is_checkin)
    }

    /// Takes a numbered row: its host, time, state and details.
    pub fn add_row(&mut self, number: u64, cells: [&str; 4]) -> Result<()> {
        self.0.push(&Row::new(number, &cells))
    }

    /// Takes one of a folder's files, which is named for its machine.
    pub fn add_file(&mut self, source: &Source) -> Result<()> {
        self.0.file = Some(file_name(&source.name).into());
        self.add_lines(source)
    }

    /// Says what was read, given the input's name and what it was made of.
    pub fn finish(self, name: &str, parts: &str) -> Result<()> {
        self.0.finish(name, parts)
    }

    /// Reads a file that is given on its own.
    pub(crate) fn only(mut self, source: &Source) -> Result<()> {
        ensure!(
            source.saved.is_some(),
            "a file of check-ins is named for its machine, so it cannot be piped in"
        );
        self.add_lines(source)?;
        self.finish(&source.name, "named for its machine")
    }

    fn add_lines(&mut self, source: &Source) -> Result<()> {
        let name = file_name(&source.name);
        // Rotation adds to the name: ash.log.1.gz.
        let host = name.rsplit_once(".log").map_or(name.trim_end_matches(".gz"), |(host, _)| host);
        let (mut text, mut line) = (BufReader::new(source.text()), String::new());
        for number in 1.. {
            line.clear();
            if text.read_line(&mut line)? == 0 {
                break;
            }
            let [time, state, details] = split(&line);
            let being_written = state.is_empty() && !line.ends_with('\n');
            if !time.is_empty() && !being_written {
                self.add_row(number, [host, time, state, details])?;
            }
        }
        self.0.settle()
    }
}

/// A line's time, state and details.
fn split(line: &str) -> [&str; 3] {
    let (time, rest) = line.trim().split_once([' ', '\t']).unwrap_or((line.trim(), ""));
    let (state, details) =
        rest.trim_start().split_once([' ', '\t']).unwrap_or((rest.trim_start(), ""));
    [time, state, details]
}

fn is_checkin(line: &str) -> bool {
    let [time, state, details] = split(line);
    time.contains(['T', 'H'])
        && state.parse::<u8>().is_ok()
        && (details.is_empty() || details.contains('='))
        && Stamp::parse(time).is_some()
}

/// Whether a file that is named on its own holds check-ins, and not a table of times and counts.
pub fn recognises(opening: &str) -> bool {
    let is_no_table = |line: &&str| !line.contains('\t') || split(line)[0].contains('H');
    opening.lines().next().filter(is_no_table).is_some_and(is_checkin)
}
