//! From a feed and its forecast to what a student wants to know: where to go, and when.

mod blocks;
mod patterns;
#[cfg(test)]
mod tests;

use std::collections::BinaryHeap;
use std::sync::Arc;

pub use blocks::{Block, Cause, blocks};
use seatcast_feed::{Feed, Room, Routine, Tally, Timestamp};
use seatcast_forecast::{Basis, Distribution};
use seatcast_web::Dataset;

use crate::forecasts::{Expected, Forecasts, Subject};

pub const MINUTE: i64 = 60;
pub const HOUR: i64 = 60 * MINUTE;
pub const DAY: i64 = 24 * HOUR;
/// A room is not worth the walk if it closes, or a class takes it, this soon after arrival.
const SHORTEST_STAY: i64 = 45 * MINUTE;
/// Data dated further ahead than this shows that a clock is wrong.
const CLOCK_TOLERANCE: i64 = 5 * MINUTE;

/// When the visitor will get there.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Arrival {
    InMinutes(u32),
    At(Timestamp),
}

/// What the visitor is after.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Wish {
    pub arrival: Arrival,
    pub seats: u32,
    /// Ids of rooms.
    pub favourites: Vec<String>,
}

impl Default for Wish {
    fn default() -> Self {
        Self { arrival: Arrival::InMinutes(15), seats: 1, favourites: Vec::new() }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Freshness {
    Live,
    Old,
    /// The data is dated in the future, so it could be any age.
    Unknown,
}

/// The seats that nobody will have on arrival. Nothing tells which of them will be asleep.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Odds {
    /// With `high`, a range that holds 8 times in 10.
    pub low: u32,
    pub high: u32,
    /// The probability that there are as many as wished for.
    pub chance: f32,
    /// Whether the reading is too far back to matter, so that this is just the usual.
    pub usual: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Good,
    Fair,
    Poor,
}

impl Odds {
    fn new(forecast: &Distribution, seats: u32, lead: i64) -> Self {
        let free = |level| forecast.capacity() - forecast.quantile(level);
        Self {
            low: free(0.9),
            high: free(0.1),
            chance: forecast.chance_free(seats),
            usual: lead > DAY,
        }
    }

    /// The chance as it is shown. A forecast is never certain, either way.
    pub fn percent(self) -> u32 {
        ((self.chance * 100.0 + 0.5) as u32).clamp(1, 99)
    }

    pub fn level(self) -> Level {
        match self.percent() {
            80.. => Level::Good,
            40.. => Level::Fair,
            _ => Level::Poor,
        }
    }
}

/// One room, or the open rooms of a floor or the site, now and on arrival.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Prospect {
    /// The seats at the newest reading, and its time.
    pub count: Option<(Tally, Timestamp)>,
    /// What keeps visitors out now.
    pub shut: Option<Block>,
    /// What keeps visitors out on arrival, or turns them out soon after.
    pub obstacle: Option<Block>,
    /// Missing until the forecast is ready, and for a room that is shut on arrival.
    pub odds: Option<Odds>,
    /// What a room's forecast rests on.
    pub basis: Option<Basis>,
    /// When the room's log fell silent. It then has no count.
    pub silent_since: Option<Timestamp>,
}

impl Prospect {
    pub fn unoccupied(&self) -> u32 {
        self.count.map_or(0, |(tally, _)| tally.free + tally.asleep)
    }

    /// Whether its odds rest on enough to be given as a percentage.
    pub fn has_firm_odds(&self) -> bool {
        self.basis.is_some_and(Basis::supports_percentages)
    }
}

/// Every room's prospect for one wish at one moment.
pub struct Advice {
    pub data: Arc<Dataset>,
    pub forecasts: Arc<Forecasts>,
    pub wish: Wish,
    pub now: Timestamp,
    pub arrival: Timestamp,
    /// The time of the newest reading.
    pub read: Timestamp,
    pub freshness: Freshness,
    /// In the feed's order.
    pub prospects: Vec<Prospect>,
    /// Indexes of rooms, the best to head for first.
    pub ranking: Vec<usize>,
}

/// The indexes of some scores from the highest to the lowest, equals in their own order.
pub fn highest_first(scores: &mut dyn Iterator<Item = u32>) -> Vec<usize> {
    // A heap is a tenth of the code of the standard sorts.
    let mut heap = BinaryHeap::new();
    scores.enumerate().for_each(|(index, score)| heap.push((score, !index)));
    std::iter::from_fn(|| Some(!heap.pop()?.1)).collect()
}

impl Advice {
    pub fn new(
        data: Arc<Dataset>,
        forecasts: Arc<Forecasts>,
        wish: Wish,
        clock: Timestamp,
    ) -> Self {
        let feed = &data.feed;
        let read = feed.newest_reading(feed.updated).unwrap_or(feed.updated);
        let freshness = match data.is_out_of_date(clock) {
            true => Freshness::Old,
            false if read - clock > CLOCK_TOLERANCE => Freshness::Unknown,
            false => Freshness::Live,
        };
        let now = clock.max(read);
        let arrival = match wish.arrival {
            Arrival::InMinutes(minutes) => now + i64::from(minutes) * MINUTE,
            Arrival::At(time) => time.max(now),
        };
        let (prospects, ranking) = (Vec::new(), Vec::new());
        let mut advice =
            Self { data, forecasts, wish, now, arrival, read, freshness, prospects, ranking };
        let rooms = 0..advice.feed().rooms.len();
        advice.prospects = rooms.clone().map(|room| advice.prospect(room)).collect();
        advice.ranking = highest_first(&mut rooms.map(|room| advice.score(room)));
        advice
    }

    pub fn feed(&self) -> &Feed {
        &self.data.feed
    }

    pub fn room(&self, room: usize) -> &Room {
        &self.data.feed.rooms[room]
    }

    pub fn routine(&self, room: usize) -> &Routine {
        &self.data.routines()[room]
    }

    /// What every room's forecast rests on, if that is the same for all.
    pub fn shared_basis(&self) -> Option<Basis> {
        let mut bases =
            self.prospects.iter().filter(|room| room.count.is_some()).map(|room| room.basis);
        bases.next()?.filter(|&first| bases.all(|basis| basis == Some(first)))
    }

    /// Whether a room should have reported again between a reading of its own and a later time.
    fn is_overdue(&self, room: usize, times: (Timestamp, Timestamp)) -> bool {
        self.feed().is_overdue(self.room(room), self.routine(room), &self.data.zone, times)
    }

    pub fn expected(&self, subject: Subject) -> Option<&Expected> {
        self.forecasts.get(self.feed(), subject)
    }

    pub fn is_favourite(&self, room: usize) -> bool {
        self.wish.favourites.contains(&self.room(room).id)
    }

    /// Whether a reading from some time can be shown as the present.
    pub fn is_live(&self, time: Timestamp) -> bool {
        self.freshness == Freshness::Live && !self.feed().is_stale(time, self.now)
    }

    /// The indexes of the rooms that a subject covers.
    pub fn rooms_of(&self, subject: Subject) -> Vec<usize> {
        let floor = match subject {
            Subject::Room(room) => return vec![room],
            Subject::Floor(floor) => self.feed().floor_ids().get(floor).copied(),
            Subject::Site => None,
        };
        let on_floor = |&room: &usize| floor.is_none() || self.room(room).floor.as_deref() == floor;
        self.ranking.iter().copied().filter(on_floor).collect()
    }

    fn odds(&self, subject: Subject) -> Option<Odds> {
        let outlook = &self.expected(subject)?.outlook;
        let lead = self.arrival - outlook.reading?.time;
        Some(Odds::new(&outlook.at(self.arrival)?, self.wish.seats, lead))
    }

    fn prospect(&self, index: usize) -> Prospect {
        let (feed, room) = (self.feed(), self.room(index));
        let blocks = blocks(&self.data, index, self.now);
        let first = |from: Timestamp, stay: i64| {
            blocks
                .iter()
                .find(|block| block.start <= from + stay && block.lasts_past(from))
                .cloned()
        };
        let obstacle = first(self.arrival, SHORTEST_STAY);
        let open = obstacle.as_ref().is_none_or(|block| block.start > self.arrival);
        Prospect {
            count: feed.tally(room).zip(feed.reading(room, feed.updated).map(|read| read.time)),
            shut: first(self.now, 0),
            obstacle,
            odds: self.odds(Subject::Room(index)).filter(|_| open),
            basis: Some(Basis::of(feed, room, self.routine(index), &self.data.zone, self.now)),
            silent_since: room.silent_since,
        }
    }

    /// Chances within a few points count as equal; then a favourite wins, and then more space.
    fn score(&self, room: usize) -> u32 {
        let prospect = &self.prospects[room];
        let enough_now = prospect.unoccupied() >= self.wish.seats;
        let (percent, space) = match prospect.odds {
            Some(odds) => (odds.percent(), odds.low),
            None => (if enough_now { 90 } else { 0 }, prospect.unoccupied()),
        };
        let usable = prospect.obstacle.is_none() && prospect.count.is_some();
        let open = prospect.obstacle.as_ref().is_none_or(|block| block.start > self.arrival);
        let tier = u32::from(usable) + u32::from(open);
        tier << 28 | (percent / 5) << 21 | u32::from(self.is_favourite(room)) << 20 | space
    }

    fn can_recommend(&self, room: usize) -> bool {
        let prospect = &self.prospects[room];
        let big_enough = prospect.count.is_some_and(|(all, _)| all.capacity() >= self.wish.seats);
        // The other rooms have reported for a day since this one did, so it may well be shut.
        let left_behind = prospect.count.is_some_and(|(_, time)| {
            self.read - time > DAY && self.is_overdue(room, (time, self.read))
        });
        prospect.obstacle.is_none() && big_enough && !left_behind
    }

    /// The room to head for among a subject's.
    pub fn best(&self, subject: Subject) -> Option<usize> {
        self.rooms_of(subject).into_iter().find(|&room| self.can_recommend(room))
    }

    /// For a room that will not do, one that will: on the same floor if possible.
    pub fn alternative(&self, room: usize) -> Option<usize> {
        let will_do = |&room: &usize| {
            self.can_recommend(room)
                && self.prospects[room].odds.is_some_and(|odds| odds.level() == Level::Good)
        };
        let prospect = &self.prospects[room];
        if will_do(&room) || (prospect.odds.is_none() && prospect.obstacle.is_none()) {
            return None;
        }
        let good = || self.ranking.iter().copied().filter(will_do);
        good().find(|&other| self.room(other).floor == self.room(room).floor).or(good().next())
    }

    /// A subject's seats, leaving out the rooms that are shut at the time in question.
    pub fn total(&self, subject: Subject) -> Prospect {
        if let Subject::Room(room) = subject {
            return self.prospects[room].clone();
        }
        let rooms = self.rooms_of(subject);
        let prospects = || rooms.iter().map(|&room| &self.prospects[room]);
        let read = prospects().filter_map(|room| Some(room.count?.1)).max();
        // A room whose own reports have stopped would pass old seats off as current.
        let current = |&room: &usize| {
            let (tally, time) = self.prospects[room].count?;
            let is_open = self.prospects[room].shut.is_none();
            (is_open && !self.is_overdue(room, (time, read?))).then_some(tally)
        };
        let tally = rooms.iter().filter_map(current).sum();
        let all_shut = |block: fn(&Prospect) -> &Option<Block>, at: Timestamp| {
            let mut first: Option<&Block> = None;
            for room in prospects().filter(|room| room.silent_since.is_none()) {
                let block = block(room).as_ref().filter(|block| block.start <= at)?;
                first = first.filter(|first| block.outlasts(first)).or(Some(block));
            }
            first.map(|block| match block.cause {
                Cause::Booked(_) => Block { cause: Cause::Closed, ..block.clone() },
                _ => block.clone(),
            })
        };
        let obstacle = all_shut(|room| &room.obstacle, self.arrival);
        Prospect {
            count: read.map(|read| (tally, read)),
            shut: all_shut(|room| &room.shut, self.now),
            odds: self.open_odds(subject, &rooms).filter(|_| obstacle.is_none()),
            obstacle,
            basis: None,
            silent_since: prospects()
                .filter_map(|room| room.silent_since)
                .max()
                .filter(|_| read.is_none()),
        }
    }

    /// The total's range, moved down by the seats expected to stand empty in shut rooms.
    fn open_odds(&self, subject: Subject, rooms: &[usize]) -> Option<Odds> {
        let mut odds = self.odds(subject)?;
        let (mut locked_away, mut seats) = (0.0, 0);
        for &room in rooms {
            let Some(forecast) = self.expected(Subject::Room(room))?.outlook.at(self.arrival)
            else {
                continue;
            };
            match self.prospects[room].odds {
                Some(_) => seats += forecast.capacity(),
                None => locked_away += forecast.capacity() as f32 - forecast.mean(),
            }
        }
        for end in [&mut odds.low, &mut odds.high] {
            *end = end.saturating_sub((locked_away + 0.5) as u32).min(seats);
        }
        Some(odds)
    }
}
