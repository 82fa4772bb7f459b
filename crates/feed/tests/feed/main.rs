//! The feed crate, through its public interface.
#![cfg(test)]

mod clock;
mod hours;
mod measure;
mod reading;
mod recent;
mod released;
mod routine;
mod schema;
mod status;
mod summary;

use seatcast_feed::{Feed, Timestamp};

/// A feed with every field of version 1. Every later release must read it, so it never changes.
const FROZEN: &str = include_str!("../frozen/version-1.json");

fn frozen() -> Feed {
    Feed::from_json(FROZEN.as_bytes()).unwrap()
}

fn time(text: &str) -> Timestamp {
    text.parse().unwrap()
}
