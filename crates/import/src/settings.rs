//! How to read an input. Each setting is both a flag and a key of the site file's `[import]`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use seatcast_feed::limits;
use seatcast_table::{DayOrder, Decimal, Hints, TimeFormat};
use serde::{Deserialize, Serialize};

use crate::role::{Choice, Only};

/// What a table's numbers count.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Values {
    /// Seats taken, or people
    Occupied,
    /// Seats free
    Free,
    /// The share taken, from 0 to 100
    Percent,
    /// The share taken, from 0 to 1
    Fraction,
}

/// What an empty cell means in a table with a column per room.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Blank {
    /// Nothing is known
    Gap,
    /// The room's last value still holds
    Unchanged,
}

/// What a table of machines' states records.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum States {
    /// A row when the state changes, so silence means nothing
    Changes,
    /// A row every few minutes, so a silent machine is asleep
    Checkins,
}

/// What a door counter's numbers are.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Doors {
    /// The people who passed in each interval
    Intervals,
    /// All who have passed so far
    Totals,
}

/// What the user has said about the inputs.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::Args))]
#[cfg_attr(feature = "clap", command(about = None, next_help_heading = "Reading the input"))]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    /// What a column holds, such as machine=1 or free=Available. The roles are time, date, start,
    /// end, minutes, seconds, machine, room, building, state, occupied, free, percent, capacity,
    /// door, direction, in, out, rooms and ignore. The last four may be given for several columns
    #[cfg_attr(feature = "clap", arg(long = "column", value_name = "ROLE=COLUMN"))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub columns: Vec<Choice>,
    /// Read only the rows that have this value in this column; may be repeated
    #[cfg_attr(feature = "clap", arg(long, value_name = "COLUMN=VALUE"))]
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub only: Vec<Only>,
    /// The list to read in JSON or XML, such as data.stations
    #[cfg_attr(feature = "clap", arg(long, value_name = "PATH"))]
    pub records: Option<String>,
    /// What the numbers count, where the header does not say
    #[cfg_attr(feature = "clap", arg(long))]
    pub values: Option<Values>,
    /// What an empty cell means in a table with a column per room [default: gap]
    #[cfg_attr(feature = "clap", arg(long))]
    pub blank: Option<Blank>,
    /// What a table of machines' states records
    #[cfg_attr(feature = "clap", arg(long))]
    pub states: Option<States>,
    /// What a door counter's numbers are
    #[cfg_attr(feature = "clap", arg(long))]
    pub doors: Option<Doors>,
    /// The value that means an entry in the column of directions, if it is not a word like "in"
    #[cfg_attr(feature = "clap", arg(long, value_name = "VALUE"))]
    pub inward: Option<String>,
    /// The room for rows that name none
    #[cfg_attr(feature = "clap", arg(long, value_name = "NAME"))]
    pub room: Option<String>,
    /// The seats in each room whose capacity is given nowhere else
    #[cfg_attr(feature = "clap", arg(long, value_name = "SEATS"))]
    pub capacity: Option<u32>,
    /// The order of dates like 01/02/2026
    #[cfg_attr(feature = "clap", arg(long))]
    pub dates: Option<DayOrder>,
    /// The spelling of dates that are not recognised, such as '%d%m%Y %H%M'
    #[cfg_attr(feature = "clap", arg(long, value_name = "FORMAT"))]
    pub time_format: Option<TimeFormat>,
    /// The year of the first date, where dates have none
    #[cfg_attr(feature = "clap", arg(long))]
    pub year: Option<i16>,
    /// The decimal mark in numbers like 1,234
    #[cfg_attr(feature = "clap", arg(long))]
    pub decimal: Option<Decimal>,
    /// The zone of times that state none, if it is not the site's
    #[cfg_attr(feature = "clap", arg(long, value_name = "ZONE"))]
    pub log_timezone: Option<String>,
    /// The encoding of text that is not UTF-8, such as windows-1250
    #[cfg_attr(feature = "clap", arg(long, value_name = "NAME"))]
    pub encoding: Option<String>,
    /// The sheet of a workbook
    #[cfg_attr(feature = "clap", arg(long, value_name = "NAME"))]
    pub sheet: Option<String>,
    /// Write the feed even if it looks implausible
    #[cfg_attr(feature = "clap", arg(long))]
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub force: bool,
    /// The PostgreSQL table [default: checkins, and usage if it exists]
    #[cfg_attr(feature = "clap", arg(long, value_name = "NAME"))]
    pub table: Option<String>,
    /// A file that holds the PostgreSQL password
    #[cfg_attr(feature = "clap", arg(long, value_name = "FILE"))]
    pub password_file: Option<PathBuf>,
}

impl Settings {
    /// These settings, and the site file's where these are silent.
    pub(crate) fn or(self, site: Self) -> Self {
        Self {
            columns: [site.columns, self.columns].concat(),
            only: if self.only.is_empty() { site.only } else { self.only },
            records: self.records.or(site.records),
            doors: self.doors.or(site.doors),
            inward: self.inward.or(site.inward),
            time_format: self.time_format.or(site.time_format),
            year: self.year.or(site.year),
            force: self.force || site.force,
            values: self.values.or(site.values),
            blank: self.blank.or(site.blank),
            states: self.states.or(site.states),
            room: self.room.or(site.room),
            capacity: self.capacity.or(site.capacity),
            dates: self.dates.or(site.dates),
            decimal: self.decimal.or(site.decimal),
            log_timezone: self.log_timezone.or(site.log_timezone),
            encoding: self.encoding.or(site.encoding),
            sheet: self.sheet.or(site.sheet),
            table: self.table.or(site.table),
            password_file: self.password_file.or(site.password_file),
        }
    }

    /// Those that bear on opening a file.
    pub fn hints(&self) -> Hints<'_> {
        Hints { encoding: self.encoding.as_deref(), sheet: self.sheet.as_deref() }
    }
}

pub fn check_weeks(weeks: u32) -> Result<u32> {
    ensure!(
        weeks < limits::WEEKS,
        "the weeks of history to keep must be fewer than {}",
        limits::WEEKS
    );
    Ok(weeks)
}
