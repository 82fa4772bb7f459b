//! A feed as the bytes that are published.

use anyhow::Result;
use seatcast_feed::Feed;

use crate::build::check_feed_size;

/// A feed above this size is worth a second file for its last day.
const LARGE_BYTES: usize = 1 << 20;

/// A whole feed, with its summary.
pub fn to_json(feed: &Feed) -> Result<Vec<u8>> {
    encode(&feed.with_summary(&feed.zone()?))
}

/// The feed's last day, from which open pages refresh.
pub fn recent_json(feed: &Feed) -> Result<Vec<u8>> {
    encode(&feed.recent_part())
}

/// Whether open pages should refresh from the last day alone.
pub fn is_large(feed: &Feed) -> Result<bool> {
    Ok(encode(feed)?.len() > LARGE_BYTES)
}

fn encode(feed: &impl serde::Serialize) -> Result<Vec<u8>> {
    let mut json = serde_json::to_vec(feed)?;
    json.push(b'\n');
    check_feed_size(json.len()).map(|()| json)
}
