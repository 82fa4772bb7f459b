//! What a table records, and in which columns.

use seatcast_feed::State;
use seatcast_table::Row;

use crate::settings::{States, Values};
use crate::vocabulary::is_closed;

#[derive(Debug, Clone)]
pub struct Shape {
    /// A snapshot has no column of times, and a sheet has its own.
    pub when: Option<When>,
    pub room: Option<usize>,
    /// Its value goes before the room's name.
    pub building: Option<usize>,
    /// The value that a row must have in each of these columns.
    pub only: Vec<(usize, String)>,
    /// What the heading of the times has in brackets, which may be their zone.
    pub remark: Option<String>,
    pub kind: Kind,
}

impl Shape {
    pub const fn new(when: Option<When>, kind: Kind) -> Self {
        Self { when, room: None, building: None, only: Vec::new(), remark: None, kind }
    }
}

/// Whether a row has one of the values asked for, in each column that has any.
pub fn is_wanted(row: &Row, only: &[(usize, String)]) -> bool {
    only.iter().all(|&(column, _)| {
        only.iter().any(|(at, value)| *at == column && row.get(column).eq_ignore_ascii_case(value))
    })
}

/// Where a row's time is.
#[derive(Debug, Clone, Copy)]
pub struct When {
    /// A date and time, a time of day, or the number of the hour.
    pub column: usize,
    /// The minutes past that hour.
    pub minute: Option<usize>,
    /// Where its date is, if it has only a time of day.
    pub date: Option<Dated>,
    pub weekday: Option<usize>,
    pub zone: Option<usize>,
    /// The seconds east of UTC that its heading states.
    pub offset: Option<i32>,
}

impl When {
    pub const fn at(column: usize) -> Self {
        Self { column, minute: None, date: None, weekday: None, zone: None, offset: None }
    }

    /// All the columns that it reads.
    pub fn columns(self) -> Vec<usize> {
        let date = match self.date {
            Some(Dated::Column(column) | Dated::Submitted(column)) => [Some(column), None, None],
            Some(Dated::Parts { year, month, day }) => [year, Some(month), Some(day)],
            None => [None; 3],
        };
        [Some(self.column), self.minute, self.weekday, self.zone]
            .into_iter()
            .chain(date)
            .flatten()
            .collect()
    }
}

/// Where a row's date is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dated {
    Column(usize),
    Parts {
        year: Option<usize>,
        month: usize,
        day: usize,
    },
    /// The time at which a form was sent, which may be the day after its count.
    Submitted(usize),
}

#[derive(Debug, Clone)]
pub enum Kind {
    Logins(LoginColumns),
    States(StateColumns),
    /// Windows security events.
    Events(EventColumns),
    Counts(CountColumns),
    /// A column per room.
    Wide(Vec<RoomColumn>),
    Doors(DoorColumns),
    /// A row for each day and a column for each hour, or the other way round.
    Sheet(SheetColumns),
}

#[derive(Debug, Clone, Copy)]
pub struct LoginColumns {
    pub machine: usize,
    pub end: End,
}

/// How a row says when its login ends.
#[derive(Debug, Clone, Copy)]
pub enum End {
    At(When),
    /// A length of time, in a unit of so many seconds.
    After {
        column: usize,
        unit: u32,
    },
}

#[derive(Debug, Clone, Copy)]
pub struct StateColumns {
    /// Without one, the file is named for its machine.
    pub machine: Option<usize>,
    pub state: Told,
    pub states: States,
    pub details: Option<usize>,
}

/// What tells a row's state.
#[derive(Debug, Clone, Copy)]
pub enum Told {
    Column(usize),
    /// It is the same for the whole file.
    FileName(State),
}

#[derive(Debug, Clone)]
pub struct EventColumns {
    /// Without one, the file is named for its machine.
    pub machine: Option<usize>,
    pub event: usize,
    pub logon_type: Option<usize>,
    pub logon_id: Option<usize>,
    /// Those that show whether the account is one of Windows's own.
    pub accounts: Vec<usize>,
    /// The text that Event Viewer shows, which has all of these in it.
    pub message: Option<usize>,
}

#[derive(Debug, Clone, Copy)]
pub struct CountColumns {
    pub column: usize,
    /// Without this, each room's name says what it counts: `sensor.library_occupancy`.
    pub values: Option<Values>,
    pub capacity: Option<usize>,
    /// Makes up the capacity where there is no column for that.
    pub free: Option<usize>,
    /// Or else the percentage or fraction that the count is, from which the capacity follows.
    pub share: Option<(usize, Values)>,
    /// Whether its numbers are percentages with no sign.
    pub in_percent: bool,
    /// Whether the column is headed as people.
    pub people: bool,
    pub closed: Option<ClosedFlag>,
    /// Whether the rooms are a monitoring system's series, and so may be temperatures too.
    pub are_series: bool,
    /// Whether there is a row only when the count changes.
    pub holds: bool,
}

/// A column that says whether the room is closed.
#[derive(Debug, Clone, Copy)]
pub struct ClosedFlag {
    pub column: usize,
    /// The truth value that means closed.
    pub truth: bool,
}

impl ClosedFlag {
    pub fn is_set(self, row: &Row) -> bool {
        let words = if self.truth { ["true", "1", "yes"] } else { ["false", "0", "no"] };
        let cell = row.get(self.column);
        is_closed(cell) || words.iter().any(|word| cell.eq_ignore_ascii_case(word))
    }
}

#[derive(Debug, Clone)]
pub struct RoomColumn {
    pub column: usize,
    /// The heading, from which the room has its id.
    pub heading: String,
    /// A better name, where the heading also says what is counted.
    pub name: Option<String>,
    pub values: Values,
    pub capacity: Option<usize>,
    pub in_percent: bool,
    pub people: bool,
}

#[derive(Debug, Clone)]
pub struct DoorColumns {
    pub door: Option<usize>,
    pub counters: Vec<Counter>,
    /// Whether a row's time is the end of its interval, and not the start.
    pub at_end: bool,
    /// Whether the headings say that the numbers are running totals.
    pub says_totals: bool,
}

#[derive(Debug, Clone, Copy)]
pub enum Counter {
    In(usize),
    Out(usize),
    /// A column gives the direction. With no count, a row is one person.
    Either {
        direction: usize,
        count: Option<usize>,
    },
}

#[derive(Debug, Clone)]
pub struct SheetColumns {
    /// The first row of hours, or of days.
    pub header: Row,
    pub hours_across: bool,
    /// The column of days, or of hours.
    pub side: usize,
    pub values: Values,
}
