//! What a room's numbers count.

use seatcast_feed::{Measure, Room};
use serde::{Deserialize, Serialize};

use super::counted;

/// What a room's numbers count, for the words that go with them.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Unit {
    /// Seats taken.
    #[default]
    Seats,
    /// People in a place without seats.
    People,
    /// Percent of a capacity that is not known.
    Percent,
}

impl Unit {
    /// Percentages of a known capacity are stored as so many people.
    pub(crate) fn of(room: &Room) -> Self {
        match room.measure() {
            Measure::Seats => Self::Seats,
            Measure::Percent if room.capacity == 100 => Self::Percent,
            _ => Self::People,
        }
    }

    /// The unit of some rooms together. People stand for a mixture.
    pub(crate) fn shared(units: impl IntoIterator<Item = Self>) -> Self {
        units.into_iter().reduce(|a, b| if a == b { a } else { Self::People }).unwrap_or_default()
    }

    /// "12 seats", "12 people", "12%"
    pub(crate) fn amount(self, count: impl ToString) -> String {
        match (self, count.to_string()) {
            (Self::Seats, count) => counted(count, "seat"),
            (Self::People, count) if count == "1" => "1 person".into(),
            (Self::People, count) => format!("{count} people"),
            (Self::Percent, count) => format!("{count}%"),
        }
    }

    /// "30 seats", "space for 30 people", "30% of its space"
    pub(crate) fn capacity(self, count: u32) -> String {
        match self {
            Self::Seats => self.amount(count),
            Self::People => format!("space for {}", self.amount(count)),
            Self::Percent => format!("{count}% of its space"),
        }
    }

    /// What a room runs out of.
    pub(crate) fn space(self) -> &'static str {
        if self == Self::Seats { "seats" } else { "space" }
    }

    /// The name of one of these for one hour, in which use is added up: "seat-hour".
    pub fn hour(self) -> &'static str {
        match self {
            Self::Seats => "seat-hour",
            Self::People => "person-hour",
            Self::Percent => "point-hour",
        }
    }

    /// A sentence that says what [`hour`](Self::hour) means.
    pub(crate) fn definition(self) -> String {
        let one = match self {
            Self::Seats => "one seat",
            Self::People => "one person",
            Self::Percent => "1% of a room",
        };
        format!("A {} is {one} for one hour.", self.hour())
    }

    /// The label of a chart of counts: "Seats in use".
    pub fn label(self) -> &'static str {
        match self {
            Self::Seats => "Seats in use",
            Self::People => "People present",
            Self::Percent => "Percent full",
        }
    }
}
