//! Made-up buildings for the demo, the tests and the benchmarks.
//!
//! A room's day depends only on the seed, the room and the date. So a feed for a later time
//! continues an earlier one, and a larger campus begins with the rooms of a smaller one.
//!
//! ```
//! use seatcast_simulate::Simulation;
//!
//! let feed = Simulation::building(1).weeks(2).feed("2026-10-13T13:20:00Z".parse()?);
//! assert!(feed.site.simulated);
//! assert_eq!(feed.rooms.len(), 8);
//! # Ok::<(), seatcast_feed::Error>(())
//! ```

mod building;
mod calendar;
mod campus;
mod dice;
mod lab;
mod logins;
mod record;

use seatcast_feed::{Feed, TimeOfDay, Timestamp, VERSION, Zone};

use crate::dice::Dice;
use crate::lab::Lab;

/// An SVG drawing that fits the plan of each of the building's floors.
pub const FLOOR_PLAN: &str = include_str!("floor-plan.svg");

const TIMEZONE: &str = "Europe/London";
const DAY: i64 = 24 * 3600;

/// A site, and how much of its history a feed is to hold.
#[derive(Debug, Clone)]
pub struct Simulation {
    seed: u64,
    weeks: u32,
    /// The site, its floors and nothing that changes.
    outline: Feed,
    labs: Vec<Lab>,
}

impl Simulation {
    /// About 300 machines in 8 rooms on 3 floors.
    pub fn building(seed: u64) -> Self {
        Self { seed, weeks: 8, outline: building::outline(), labs: building::labs() }
    }

    /// Any number of rooms with 25 machines each, ten to a floor.
    ///
    /// ```
    /// use seatcast_simulate::Simulation;
    ///
    /// let now = "2026-10-13T13:20:00Z".parse()?;
    /// let [small, large] = [2, 12].map(|rooms| Simulation::campus(1, rooms).weeks(1).feed(now));
    /// assert_eq!(large.floor_ids().len(), 2);
    /// assert_eq!(small.rooms[1].occupied, large.rooms[1].occupied);
    /// # Ok::<(), seatcast_feed::Error>(())
    /// ```
    pub fn campus(seed: u64, rooms: usize) -> Self {
        Self { seed, weeks: 8, outline: campus::outline(rooms), labs: campus::labs(rooms) }
    }

    /// Keeps so many weeks before the last local midnight, in place of 8.
    #[must_use]
    pub fn weeks(self, weeks: u32) -> Self {
        Self { weeks, ..self }
    }

    /// Gives each floor's plan the address at which [`FLOOR_PLAN`] is to be had.
    #[must_use]
    pub fn plan_at(mut self, address: &str) -> Self {
        for plan in self.outline.floors.iter_mut().filter_map(|floor| floor.plan.as_mut()) {
            plan.image = Some(address.into());
        }
        self
    }

    /// The last time at which it was 14:20 on a weekday there, when all the rooms are busy.
    pub fn last_afternoon(now: Timestamp) -> Timestamp {
        let zone = zone(now - 8 * DAY, now);
        let (today, afternoon) =
            (zone.local(now).date, TimeOfDay::new(14, 20).expect("it is valid"));
        let weekdays = (0..7).map(|back| today - back).filter(|date| !date.weekday().is_weekend());
        let mut moments = weekdays.map(|date| zone.instant(date, afternoon));
        moments.find(|&moment| moment <= now).unwrap_or(now)
    }

    /// The feed as a collector would write it at an instant.
    pub fn feed(&self, now: Timestamp) -> Feed {
        let days = 7 * i64::from(self.weeks);
        let zone = zone(now - (days + 4) * DAY, now + 21 * DAY);
        let history_start = zone.midnight(zone.local(now).date - days).slot().time();
        let mut feed =
            Feed { version: VERSION, updated: now, history_start, ..self.outline.clone() };
        feed.site.timezone = TIMEZONE.into();
        feed.site.simulated = true;
        let dice = Dice::new(self.seed);
        feed.rooms = (0..)
            .zip(&self.labs)
            .map(|(index, lab)| {
                let calendar = calendar::Calendar::new(lab, &feed, &zone, &dice, index);
                record::room(&calendar, &feed)
            })
            .collect();
        feed
    }
}

fn zone(from: Timestamp, to: Timestamp) -> Zone {
    Zone::named(TIMEZONE, from, to).expect("the bundled database has this zone")
}
