//! `seatcast export`: a feed's history as CSV.

use std::io;
use std::path::PathBuf;

use anyhow::Result;
use seatcast_table::spreadsheet_text;

use crate::feed_file;

#[derive(clap::Args)]
pub struct Args {
    /// The feed to read
    feed: PathBuf,
}

pub fn run(args: &Args) -> Result<()> {
    let (feed, _) = feed_file::read(&args.feed)?;
    let mut out = csv::Writer::from_writer(io::stdout().lock());
    out.write_record(["time", "room", "occupied", "capacity"])?;
    for index in 0..feed.slots_until(feed.updated) {
        let time = (feed.first_slot() + index as i64).time();
        let written = time.to_string();
        for room in &feed.rooms {
            if let Some(Some(occupied)) = room.occupied.get(index) {
                let id = spreadsheet_text(&room.id);
                out.serialize((&written, id, occupied, room.capacity_at(time)))?;
            }
        }
    }
    Ok(out.flush()?)
}
