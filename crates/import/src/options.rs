//! What every reader needs to know.

use jiff::tz::TimeZone;

use crate::notes::Notes;
use crate::settings::Settings;

pub struct ReadOptions<'a> {
    pub settings: Settings,
    /// The zone of times that state none.
    pub zone: Option<TimeZone>,
    /// The room for rows that name none.
    pub sole_room: &'a str,
    pub notes: Notes<'a>,
}
