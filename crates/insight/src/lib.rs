//! What is unusual in a feed, and how much capacity is safe to lend.
//!
//! [`Insights`] examines the last seven days, [`report`] sums up any dates in a feed or its
//! [`Archive`], and [`lending`] finds spare machines. They give results as data, and [`words`] turns
//! those into sentences and tables. This crate does no I/O and knows no clock or source of entropy, and it never panics.
//!
//! ```
//! use seatcast_feed::{Feed, Zone};
//! use seatcast_insight::{Insights, Settings, words};
//!
//! let feed = Feed::from_json(br#"{
//!     "version": 1,
//!     "site": { "timezone": "UTC" },
//!     "updated": "2026-10-12T09:20:00Z",
//!     "history_start": "2026-10-12T09:00:00Z",
//!     "rooms": [{ "id": "east", "capacity": 20, "occupied": [3, 5] }]
//! }"#)?;
//! let insights = Insights::of(&feed, &Zone::fixed(0), Settings::default());
//! assert_eq!(words::room_week(&insights.rooms[0]), "east needs 28 more days of history.");
//! # Ok::<(), seatcast_feed::Error>(())
//! ```
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod archive;
mod capacity;
mod faults;
mod hourly;
mod insights;
pub mod lending;
mod machines;
pub mod report;
mod shortfall;
mod stats;
mod unusual;
pub mod words;

pub use archive::{Archive, BadArchive};
pub use capacity::{BadDriver, Driver, DriverFit, Filling, Load, NoFit, WhatIf};
pub use faults::{DataFault, Symptom};
pub use hourly::Day;
pub use insights::{Insights, RoomInsight, Settings};
pub use machines::{MachineFault, MachineInsight};
pub use shortfall::Shortfall;
pub use unusual::{ChartHour, ControlChart, Days, Direction, Exception, Limits, Measure, Trend};

// Not a `type`, through which `use Fault::*` could not reach the variants.
/// The earlier name of [`MachineFault`].
#[deprecated(note = "renamed to `MachineFault`")]
pub use machines::MachineFault as Fault;
