//! All that is known about a site's rooms, as data.

use seatcast_feed::{Date, Feed, Room, Zone};
use serde::{Deserialize, Serialize};

use crate::hourly::{Clock, Hourly};
use crate::{
    ControlChart, Day, Exception, Load, MachineInsight, Measure, Shortfall, Trend, WhatIf, machines,
};

/// The choices behind [`Insights`].
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Settings {
    /// How many standard deviations the control limits lie from the mean.
    pub deviations: f32,
    /// What trends follow.
    pub measure: Measure,
}

impl Default for Settings {
    fn default() -> Self {
        Self { deviations: 2.0, measure: Measure::Peak }
    }
}

/// A site's last seven days, set against its history.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Insights {
    /// The day on which the last 168 complete hours begin.
    pub from: Date,
    /// The day on which they end.
    pub to: Date,
    /// The rooms, the largest extra value of either sign first.
    pub rooms: Vec<RoomInsight>,
    /// What the history lacks before machines can be compared with their neighbours.
    pub machines_shortfall: Option<Shortfall>,
}

/// One room's part of [`Insights`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RoomInsight {
    /// Its id.
    pub id: String,
    /// Its name, or else its id.
    pub name: String,
    /// Its usable seats.
    pub seats: u32,
    /// Its whole days, oldest first.
    pub days: Vec<Day>,
    /// Its control chart, which needs four weeks.
    pub chart: Result<ControlChart, Shortfall>,
    /// Its trend. Only a room with an exception is given one.
    pub trend: Option<Trend>,
    /// Its heat map and hours full, which need a week.
    pub load: Result<Load, Shortfall>,
    /// Its machines, if the feed lists them.
    pub machines: Vec<MachineInsight>,
}

impl Insights {
    /// Examines every room of a feed, as of its `updated` time.
    pub fn of(feed: &Feed, zone: &Zone, settings: Settings) -> Self {
        let clock = Clock::of(feed, zone);
        let examine = |room| RoomInsight::of(feed, zone, room, &clock, settings);
        let mut rooms: Vec<_> = feed.rooms.iter().map(examine).collect();
        let size = |room: &RoomInsight| room.chart.as_ref().map_or(-1.0, |c| c.extra_value.abs());
        rooms.sort_by(|a, b| size(b).total_cmp(&size(a)));
        Self {
            from: clock.date(clock.last_weeks(1).start),
            to: clock.date(clock.end - 1),
            rooms,
            machines_shortfall: machines::shortfall(feed),
        }
    }

    /// The room with an id.
    pub fn room(&self, id: &str) -> Option<&RoomInsight> {
        self.rooms.iter().find(|room| room.id == id)
    }

    /// The site's heat map: the share of seats occupied in each hour of the week, from Monday
    /// 00:00, over the rooms that have readings for that hour.
    pub fn week(&self) -> Vec<Option<f32>> {
        let share = |hour: usize| {
            let rooms = self.rooms.iter().filter_map(|room| {
                Some(((*room.load.as_ref().ok()?.week.get(hour)?)?, room.seats as f32))
            });
            let (occupied, seats) = rooms.reduce(|a, b| (a.0 + b.0, a.1 + b.1))?;
            Some((occupied / seats.max(1.0)).min(1.0))
        };
        (0..crate::hourly::WEEK).map(share).collect()
    }

    /// Every machine that has totals, with its room, the most used in the last seven days first.
    pub fn machines_by_use(&self) -> Vec<(&RoomInsight, &MachineInsight)> {
        let mut machines: Vec<_> = self.machines().filter(|(_, m)| m.hours.is_some()).collect();
        let hours = |machine: &MachineInsight| {
            [machine.week_hours, machine.hours].map(|hours| hours.unwrap_or(0.0))
        };
        machines.sort_by(|a, b| {
            let (a, b) = (hours(a.1), hours(b.1));
            b[0].total_cmp(&a[0]).then(b[1].total_cmp(&a[1]))
        });
        machines
    }

    pub(crate) fn machines(&self) -> impl Iterator<Item = (&RoomInsight, &MachineInsight)> {
        self.rooms.iter().flat_map(|room| room.machines.iter().map(move |machine| (room, machine)))
    }
}

impl RoomInsight {
    fn of(feed: &Feed, zone: &Zone, room: &Room, clock: &Clock, settings: Settings) -> Self {
        let hourly = Hourly::of(room, clock);
        let days = hourly.days(clock);
        let chart = ControlChart::of(&hourly, clock, settings.deviations);
        Self {
            id: room.id.clone(),
            name: room.label().into(),
            seats: feed.usable_seats(room, feed.updated),
            trend: chart.as_ref().ok().and_then(|chart| Trend::of(&days, chart, settings.measure)),
            load: Load::of(feed, room, &hourly, clock),
            machines: machines::of(feed, zone, room),
            days,
            chart,
        }
    }

    /// Its larger exception, if it has any.
    pub fn exception(&self) -> Option<&Exception> {
        self.chart.as_ref().ok()?.exceptions.first()
    }

    /// When its trend would fill it.
    pub fn full_by(&self) -> Option<Date> {
        self.trend?.full_by(self.seats)
    }

    /// Its last four weeks, had it had another number of seats.
    ///
    /// # Errors
    /// If it has less than a week of history.
    pub fn what_if(&self, seats: u32) -> Result<WhatIf, Shortfall> {
        Ok(self.load.as_ref().map_err(|lack| *lack)?.what_if(seats, self.trend.as_ref()))
    }

    /// Its heat map as shares of its seats.
    ///
    /// # Errors
    /// If it has less than a week of history.
    pub fn week(&self) -> Result<Vec<Option<f32>>, Shortfall> {
        let share = |occupied: f32| (occupied / self.seats.max(1) as f32).min(1.0);
        let week = &self.load.as_ref().map_err(|lack| *lack)?.week;
        Ok(week.iter().map(|hour| hour.map(share)).collect())
    }
}
