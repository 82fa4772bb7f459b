//! Feeds on disk.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result};
use seatcast_feed::{Feed, Zone, limits};

/// Reads and validates a feed, and looks up its time zone.
pub fn read(path: &Path) -> Result<(Feed, Zone)> {
    let load = || -> Result<(Feed, Zone)> {
        let mut json = Vec::new();
        File::open(path)?.take(limits::BYTES as u64 + 1).read_to_end(&mut json)?;
        let feed = Feed::from_json(&json)?;
        let zone = feed.zone()?;
        Ok((feed, zone))
    };
    load().with_context(|| format!("cannot read {}", path.display()))
}
