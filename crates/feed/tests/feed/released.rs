//! What the last release promised and `cargo xtask check api` is told to overlook.

use seatcast_feed::{Booking, Continuation, EarlierCapacity, Exception, LocalTime, Reading, Span};

/// Only a struct with a `Default` may gain fields. Programs must spell these out in full, so this
/// stops compiling if one of them grows.
#[test]
fn structs_without_a_default_keep_their_fields() {
    let _ = |start, end, title| Booking { start, end, title };
    let _ = |from, checksum| Continuation { from, checksum };
    let _ = |until, capacity| EarlierCapacity { until, capacity };
    let _ = |from, to, open| Exception { from, to, open };
    let _ = |date, time| LocalTime { date, time };
    let _ = |time, occupied| Reading { time, occupied };
    let _ = |from, to| Span { from, to };
}
