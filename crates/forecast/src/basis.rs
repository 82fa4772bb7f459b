//! What a forecast rests on.

use seatcast_feed::{Feed, Room, Routine, Timestamp, Zone};
use serde::{Deserialize, Serialize};

/// A room is learning until it has been read on so many days, which is a whole week, and so often.
const FEWEST_DAYS: usize = 7;
const FEWEST_READINGS: usize = 100;

/// What a forecast rests on, from the firmest ground to the weakest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Basis {
    /// Frequent readings, up to date, for a week or more.
    Sound,
    /// Readings that usually come every 30 minutes, or less often.
    SparseReadings,
    /// Readings on fewer than 7 days, or fewer than 100 of them.
    StillLearning,
    /// No reading, one that is overdue, or a log that has fallen silent.
    OldData,
}

impl Basis {
    /// What a room's forecast rests on at an instant, given its [routine](Feed::routine).
    pub fn of(feed: &Feed, room: &Room, routine: &Routine, zone: &Zone, now: Timestamp) -> Self {
        let reading = feed.reading(room, now).filter(|_| room.silent_at(now).is_none());
        if reading.is_none_or(|last| feed.is_overdue(room, routine, zone, (last.time, now))) {
            Self::OldData
        } else if routine.days() < FEWEST_DAYS || routine.readings() < FEWEST_READINGS {
            Self::StillLearning
        } else if routine.interval_minutes() > 15 {
            Self::SparseReadings
        } else {
            Self::Sound
        }
    }

    /// Whether the odds are firm enough to be given as a percentage, and not only in words.
    pub fn supports_percentages(self) -> bool {
        self <= Self::SparseReadings
    }
}
