//! The Seatcast feed: one JSON file that holds a site's rooms, machines and recent history.
//!
//! This crate does no I/O and knows no clock. Bad input is an [`Error`], never a panic.
//!
//! [`Feed::from_json`] reads one, and [`Feed::tally`] counts a room's seats. [`Feed::access`] says
//! whether a room is open, and [`Feed::with_summary`] and [`Feed::recent_part`] give what is
//! published.
//!
//! ```
//! let feed = seatcast_feed::Feed::from_json(br#"{
//!     "version": 1,
//!     "site": { "name": "Library", "timezone": "Europe/London" },
//!     "updated": "2026-10-12T09:20:00Z",
//!     "history_start": "2026-10-12T09:00:00Z",
//!     "rooms": [{ "id": "east", "capacity": 20, "occupied": [3, 5] }]
//! }"#)?;
//! assert_eq!(feed.tally(&feed.rooms[0]).map(|tally| tally.free), Some(15));
//! # Ok::<(), seatcast_feed::Error>(())
//! ```
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod deprecated;
mod error;
mod format;
mod freshness;
mod hours;
mod json;
pub mod limits;
mod readings;
mod recent;
mod routine;
mod shunned;
mod status;
mod summary;
mod text_form;
mod time;
mod validate;
mod zone;

#[expect(deprecated, reason = "it was released")]
pub use deprecated::spreadsheet_text;
pub use error::Error;
pub use format::{
    Area, Booking, Continuation, EarlierCapacity, Feed, Floor, Landmark, Machine, Measure, Plan,
    Reading, Room, Site, State, Usage, VERSION,
};
pub use hours::{Access, Exception, Hours, Span, Week};
pub use routine::Routine;
pub use status::{Tally, Thresholds};
pub use time::{Date, SLOT_SECONDS, SLOTS_PER_DAY, Slot, TimeOfDay, Timestamp, Weekday};
pub use zone::{LocalTime, Zone};
