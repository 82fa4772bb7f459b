//! Why a part has no answer yet.

use std::fmt;

use seatcast_feed::Date;
use serde::{Deserialize, Serialize};

use crate::words::{counted, day};

/// What a room's history lacks. Its `Display` form completes "This room …".
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Shortfall {
    /// So many more days of history are needed.
    MoreDays(u32),
    /// Its readings stopped on this day.
    SilentSince(Date),
}

impl Shortfall {
    /// Fails if there are fewer than `needed` days.
    pub(crate) fn check(days: usize, needed: usize) -> Result<(), Self> {
        if days < needed { Err(Self::MoreDays((needed - days) as u32)) } else { Ok(()) }
    }
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::MoreDays(days) => write!(f, "needs {} of history", counted(days, "more day")),
            Self::SilentSince(date) => write!(f, "has sent no readings since {}", day(date)),
        }
    }
}

impl std::error::Error for Shortfall {}
