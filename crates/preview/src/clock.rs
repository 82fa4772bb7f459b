//! The machine's clock.

use std::time::{SystemTime, UNIX_EPOCH};

use seatcast_feed::Timestamp;

/// The present, to the second.
pub fn now() -> Timestamp {
    let since_1970 = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
    Timestamp::from_unix(since_1970.as_secs() as i64)
}
