//! Seatfinder's times.

use seatcast_feed::{Date, TimeOfDay, Timestamp};
use seatcast_table::{Stamp, quoted};
use serde::Deserialize;

use crate::clock::{self, Moment};
use crate::notes::Fault;

/// A date as PHP writes it.
#[derive(Deserialize)]
pub struct Time {
    pub date: String,
    pub timezone: String,
}

impl Time {
    pub fn instant(&self) -> Result<Timestamp, Fault> {
        let zone = clock::zone(&self.timezone).ok();
        let text = if zone.is_some() {
            self.date.clone()
        } else {
            format!("{} {}", self.date, self.timezone)
        };
        let bad = || Fault::Skip(format!("{} is not a date and time", quoted(&text)));
        let stamp = Stamp::parse(&text).ok_or_else(bad)?;
        let (date, clock) = stamp.day.date(None).zip(stamp.clock).ok_or_else(bad)?;
        let moment = Moment::new(date, clock, stamp.zone, zone.as_ref()).map_err(|_| bad())?;
        Ok(clock::to_second(moment.earlier))
    }

    pub fn local(&self) -> Option<(Date, TimeOfDay)> {
        let stamp = Stamp::parse(&self.date)?;
        let minutes = stamp.clock? / 60_000;
        Some((
            stamp.day.date(None)?.to_string().parse().ok()?,
            TimeOfDay::new(minutes / 60, minutes % 60)?,
        ))
    }
}
