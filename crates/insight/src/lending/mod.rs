//! How much capacity is safe to lend, and to which job, after Lyu and Zhang (2020).
//!
//! All of it rests on an upper bound on the owners' peak in a coming window. What lies between that
//! bound and the capacity can be lent. [`Headroom`] applies this to rooms, [`study`] compares the
//! paper's ways to set the bound on traces of CPU use, and [`jobs`] fills the space with work.

mod headroom;
pub mod jobs;
mod margin;
mod outlook;
mod record;
mod room_peaks;
pub mod study;

pub use headroom::{Headroom, Terms, TradeOff};
pub use record::Record;
