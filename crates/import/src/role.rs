//! What a column can hold, and the user's word on that.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// What a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[allow(missing_docs, reason = "each is a word of `--column`, which the manual explains")]
pub enum Role {
    Machine,
    Room,
    /// What a room's name is part of, where names such as "Floor 1" repeat.
    Building,
    Date,
    Time,
    Start,
    End,
    Minutes,
    Seconds,
    State,
    Occupied,
    Free,
    Percent,
    Capacity,
    /// One room's counts, in a table with a column per room.
    Rooms,
    Door,
    In,
    Out,
    Direction,
    /// Nothing that is to be read.
    Ignore,
}

impl Role {
    pub(crate) const ALL: [Self; 20] = [
        Self::Machine,
        Self::Room,
        Self::Building,
        Self::Date,
        Self::Time,
        Self::Start,
        Self::End,
        Self::Minutes,
        Self::Seconds,
        Self::State,
        Self::Occupied,
        Self::Free,
        Self::Percent,
        Self::Capacity,
        Self::Rooms,
        Self::Door,
        Self::In,
        Self::Out,
        Self::Direction,
        Self::Ignore,
    ];
    pub(crate) const AMOUNTS: [Self; 3] = [Self::Occupied, Self::Free, Self::Percent];

    /// Its word in `--column`.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Whether several columns of a table may have it.
    pub fn is_repeatable(self) -> bool {
        matches!(self, Self::Rooms | Self::In | Self::Out | Self::Ignore)
    }
}

/// The user's word on a column: `free=Available`, or `machine=1`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Choice {
    /// What it holds.
    pub role: Role,
    /// Its heading, or its number from 1.
    pub column: String,
}

impl FromStr for Choice {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        let (role, column) = text.split_once('=').unwrap_or_default();
        let role = Role::ALL
            .into_iter()
            .find(|known| known.name().eq_ignore_ascii_case(role.trim()))
            .ok_or_else(|| {
                let roles: Vec<_> = Role::ALL.iter().map(|role| role.name()).collect();
                format!("write ROLE=COLUMN, where the role is one of {}", roles.join(", "))
            })?;
        Ok(Self { role, column: column.trim().into() })
    }
}

impl TryFrom<String> for Choice {
    type Error = String;
    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Choice> for String {
    fn from(choice: Choice) -> Self {
        format!("{}={}", choice.role.name(), choice.column)
    }
}

/// A column and the value that it has in the rows to read: `metric=occupancy`.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Only {
    pub column: String,
    pub value: String,
}

impl FromStr for Only {
    type Err = &'static str;
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (column, value) = text.split_once('=').ok_or("write COLUMN=VALUE")?;
        Ok(Self { column: column.trim().into(), value: value.trim().into() })
    }
}

impl TryFrom<String> for Only {
    type Error = &'static str;
    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

impl From<Only> for String {
    fn from(only: Only) -> Self {
        format!("{}={}", only.column, only.value)
    }
}
