//! How much capacity is safe to lend, and to which job, after Lyu and Zhang (2020).
//!
//! All of it rests on an upper bound on the owners' peak in a coming window. What lies between that
//! bound and the capacity can be lent.

mod headroom;
mod record;
mod room_peaks;

pub use headroom::{Headroom, Terms, TradeOff};
pub use record::Record;
