//! All that is known about a site's rooms, as data.

use seatcast_feed::{Date, Feed, Room, Zone};
use serde::{Deserialize, Serialize};

use crate::faults::Faults;
use crate::hourly::{Clock, Hourly};
use crate::unusual::Verdict;
use crate::words::Unit;
use crate::{
    ControlChart, DataFault, Day, Direction, Exception, Filling, Load, MachineInsight, Measure,
    Shortfall, Symptom, Trend, WhatIf, machines,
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
    /// Its trend. Only a room that strayed outside its limits is given one.
    pub trend: Option<Trend>,
    /// Its heat map and hours full, which need a week.
    pub load: Result<Load, Shortfall>,
    /// Its machines, if the feed lists them.
    pub machines: Vec<MachineInsight>,
    /// What was wrong with its readings, the costliest first. Those readings are on its control
    /// chart, but count towards nothing else.
    #[serde(default)]
    pub faults: Vec<DataFault>,
    /// The way in which it has moved to a new normal, if the week was much like the one before and
    /// both were far from the earlier ones.
    #[serde(default)]
    pub new_normal: Option<Direction>,
    /// What its numbers count. They are called seats here, whatever that is.
    #[serde(default)]
    pub unit: Unit,
}

impl Insights {
    /// Examines every room of a feed, as of its `updated` time.
    ///
    /// ```
    /// use seatcast_feed::{Feed, Room, Zone};
    /// use seatcast_insight::{Insights, Settings, words};
    ///
    /// // Six weeks with 10 people from 09:00 to 17:00, but 30 on the last Wednesday.
    /// let people = |day| if day == 37 { 30 } else { 10 };
    /// let count = |slot| Some(if (36..68).contains(&(slot % 96)) { people(slot / 96) } else { 0 });
    /// let occupied = (0..42 * 96).map(count).collect();
    /// let feed = Feed {
    ///     history_start: "2026-09-21T00:00:00Z".parse()?,
    ///     updated: "2026-11-02T00:00:00Z".parse()?,
    ///     rooms: vec![Room { id: "east".into(), capacity: 40, occupied, ..Room::default() }],
    ///     ..Feed::default()
    /// };
    /// let insights = Insights::of(&feed, &Zone::fixed(0), Settings::default());
    /// assert_eq!(words::findings(&insights)[0].headline, "east was unusually busy on Wed 28 Oct");
    /// # Ok::<(), seatcast_feed::Error>(())
    /// ```
    pub fn of(feed: &Feed, zone: &Zone, settings: Settings) -> Self {
        let clock = Clock::of(feed, zone);
        let examine = |room| RoomInsight::of(feed, zone, room, &clock, settings);
        let mut rooms: Vec<_> = feed.rooms.iter().map(examine).collect();
        tell_breaks_from_dead_counters(&mut rooms);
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

    /// What its rooms' numbers count, for words about them all.
    pub fn unit(&self) -> Unit {
        Unit::shared(self.rooms.iter().map(|room| room.unit))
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

/// An empty room is a quiet one if the site was quiet too, and otherwise a fault. Where no other
/// room is in use, it is quiet at first and a fault if it goes on.
fn tell_breaks_from_dead_counters(rooms: &mut [RoomInsight]) {
    let is_empty = |fault: &DataFault| fault.symptom == Symptom::Empty;
    let is_quiet = |room: &RoomInsight| {
        room.exception_to(Direction::Quiet).is_some()
            || room.new_normal == Some(Direction::Quiet) && !room.faults.iter().any(is_empty)
    };
    let judged = rooms.iter().filter(|room| room.chart.is_ok()).count();
    let quiet = rooms.iter().filter(|room| is_quiet(room)).count();
    for room in rooms.iter_mut().filter(|room| room.faults.iter().any(is_empty)) {
        let (others, others_quiet) =
            (judged.saturating_sub(1), quiet - usize::from(is_quiet(room)));
        if room.chart.is_err() || quiet > 0 && 2 * others_quiet >= others {
            room.faults.retain(|fault| !is_empty(fault));
        } else if let Ok(chart) = &mut room.chart {
            chart.exceptions.retain(|exception| exception.direction == Direction::Busy);
            (room.trend, room.new_normal) = (None, None);
        }
    }
}

impl RoomInsight {
    fn of(feed: &Feed, zone: &Zone, room: &Room, clock: &Clock, settings: Settings) -> Self {
        let as_read = Hourly::of(feed, room, clock);
        let faults = Faults::of(feed, zone, room, &as_read, clock);
        let believable = faults.believable_part(room, clock);
        let believable = believable.map(|room| (Hourly::of(feed, &room, clock), room));
        let (hourly, room) = believable.as_ref().map_or((&as_read, room), |(h, room)| (h, room));

        let days = hourly.days(clock);
        let mut chart = ControlChart::of(&as_read, clock, settings.deviations);
        let (mut trend, mut new_normal) = (None, None);
        if let Ok(chart) = &mut chart {
            let verdict = Verdict::of(hourly, clock, settings.deviations);
            trend = verdict.strayed.and_then(|way| Trend::of(&days, chart, way, settings.measure));
            (chart.exceptions, new_normal) = (verdict.exceptions, verdict.settled);
        }
        Self {
            id: room.id.clone(),
            name: room.label().into(),
            seats: feed.usable_seats(room, feed.updated),
            load: as_read.require(7, clock).map(|()| Load::of(feed, zone, room, hourly, clock)),
            machines: machines::of(feed, zone, room),
            faults: faults.recent,
            unit: Unit::of(room),
            days,
            chart,
            trend,
            new_normal,
        }
    }

    /// Its larger exception, if it has any.
    pub fn exception(&self) -> Option<&Exception> {
        self.chart.as_ref().ok()?.exceptions.first()
    }

    pub(crate) fn exception_to(&self, direction: Direction) -> Option<&Exception> {
        self.chart.as_ref().ok()?.exceptions.iter().find(|spell| spell.direction == direction)
    }

    /// How often it was full in the last seven days, if it ever was.
    pub fn filling(&self) -> Option<Filling> {
        self.load.as_ref().ok()?.filling
    }

    pub(crate) fn has_filled(&self, seats: u32) -> bool {
        self.load.as_ref().is_ok_and(|load| load.has_filled(seats))
    }

    /// When its trend would fill it. There is no date if it has been full in the last four weeks,
    /// or unless the trend, replayed from one and two weeks ago, foretold the rise since.
    pub fn full_by(&self) -> Option<Date> {
        self.what_if(self.seats).ok()?.full_by
    }

    /// The first and the last day on which it is likely to fill, whenever it has a
    /// [`full_by`](Self::full_by).
    pub fn full_between(&self) -> Option<(Date, Date)> {
        self.what_if(self.seats).ok()?.full_between
    }

    /// Its last four weeks, had it had another number of seats.
    ///
    /// # Errors
    /// If it has less than a week of history.
    pub fn what_if(&self, seats: u32) -> Result<WhatIf, Shortfall> {
        let (hours_full, turned_away) = self.load.as_ref().map_err(|lack| *lack)?.overflow(seats);
        let is_ahead = !self.has_filled(seats) && (seats != self.seats || self.filling().is_none());
        let full_between = self.trend.filter(|_| is_ahead).and_then(|t| t.full_between(seats));
        let full_by = self.trend.and_then(|trend| {
            let is_passed = seats < self.seats && trend.level >= seats as f32;
            trend.full_by(seats).filter(|_| full_between.is_some() || is_passed)
        });
        Ok(WhatIf { seats, hours_full, turned_away, full_by, full_between })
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
