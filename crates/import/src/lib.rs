//! Seatcast's importer. Data flows one way: bytes become a table (in `seatcast-table`), `tables`,
//! `snapshots` and `checkins` add its readings to one `log`, and `build` makes a feed of that and
//! the `site` file. There are no files, no clock and no network here, so it runs in a browser too.
//!
//! This crate is a part of Seatcast's own programs, and is not meant for others to depend on.
//!
//! ```
//! use seatcast_import::{Import, Notes, Request, Site};
//! use seatcast_table::{Hints, Source};
//!
//! let log = b"time,room,free,seats\n2026-02-03 10:00,East,4,30\n".to_vec();
//! let site = Site::default();
//! let mut request = Request::at("2026-02-03T10:05:00Z".parse()?);
//! request.timezone = Some("Europe/London".into());
//!
//! let mut import = Import::new(request, &site, Notes::UNHEARD)?;
//! import.add(Source::new("counts.csv", log, Hints::default())?)?;
//! let feed = import.finish()?;
//! assert_eq!(feed.rooms[0].occupied, [Some(26)]);
//! # anyhow::Ok(())
//! ```
//!
//! A snapshot says only how full the rooms are now, so it is added to the feed that is there:
//!
//! ```
//! use seatcast_import::{Earlier, Import, Notes, Request, Site};
//! use seatcast_table::{Hints, Source};
//!
//! let (site, mut feed) = (Site::default(), None);
//! for (time, occupied) in [("2026-02-03T10:00:00Z", 12), ("2026-02-03T10:15:00Z", 17)] {
//!     let room = format!(r#"{{ "id": "east", "capacity": 40, "occupied": {occupied} }}"#);
//!     let snapshot = format!(r#"{{ "updated": "{time}", "rooms": [{room}] }}"#);
//!     let mut request = Request::at(time.parse()?);
//!     request.timezone = Some("Europe/London".into());
//!     request.earlier = feed.as_ref().map_or(Earlier::Nothing, Earlier::Feed);
//!
//!     let mut import = Import::new(request, &site, Notes::UNHEARD)?;
//!     import.add(Source::new("now.json", snapshot.into_bytes(), Hints::default())?)?;
//!     feed = Some(import.finish()?);
//! }
//! assert_eq!(feed.unwrap().rooms[0].occupied, [Some(12), Some(17)]);
//! # anyhow::Ok(())
//! ```

mod build;
mod checkins;
mod clock;
mod details;
mod hours;
mod import;
mod inputs;
mod json;
mod log;
mod names;
mod notes;
mod options;
mod plausible;
mod preview;
mod replay;
mod role;
mod settings;
mod site;
mod snapshots;
mod tables;
mod vocabulary;

pub use build::kept_from;
pub use checkins::Checkins;
pub use details::Details;
pub use import::{Earlier, Import, Request};
pub use json::{is_large, recent_json, to_json};
pub use names::{machine_id, room_key};
pub use notes::{Listener, Notes, counted, some_of};
pub use preview::{Offer, Preview, PreviewColumn};
pub use replay::busy_moment;
pub use role::{Choice, Role};
pub use settings::Settings;
pub use site::{Review, Site};
