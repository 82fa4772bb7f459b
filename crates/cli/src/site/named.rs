//! The files beside a feed that it names. Its folder may also hold logs, which must stay private.

use std::collections::BTreeSet;
use std::path::{Component, Path};

use percent_encoding::percent_decode_str;
use seatcast_feed::Feed;

/// Where the page looks for the archive of `feed.json`.
pub const ARCHIVE: &str = "feed.archive.json";

/// Its plan images and its recent part, as far as they lie in its folder or below.
pub fn files(feed: &Feed) -> BTreeSet<String> {
    let floors = feed.floors.iter().map(|floor| &floor.plan);
    let plans = floors.chain(feed.rooms.iter().map(|room| &room.plan)).flatten();
    let addresses = plans.filter_map(|plan| plan.image.as_deref()).chain(feed.recent.as_deref());
    let paths = addresses
        .filter(|address| !address.contains(':'))
        .map(|address| decoded(address.trim_start_matches("./")));
    paths.filter(|path| is_below(path)).collect()
}

/// Whether a path leads down from its folder, and nowhere else.
pub fn is_below(path: &str) -> bool {
    Path::new(path).components().all(|part| matches!(part, Component::Normal(_)))
}

fn decoded(address: &str) -> String {
    percent_decode_str(address).decode_utf8_lossy().into_owned()
}
