//! From a feed to a forecast: which data a model sees, and how its steps meet the clock.

use std::cell::OnceCell;

use seatcast_feed::{Feed, Reading, Room, SLOT_SECONDS, SLOTS_PER_DAY, Timestamp, Zone};

use crate::distribution::mix;
use crate::estimators::AUTO;
use crate::fitted::Path;
use crate::outlook::interpolate;
use crate::series::Window;
use crate::{
    Basis, Distribution, Effort, Estimator, Forecast, ModelCache, Options, Outlook, Report, Series,
    Usual,
};

/// What to forecast. Start from the default and set what differs.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Request {
    /// Ignore everything after this time. By default nothing is ignored.
    pub at: Option<Timestamp>,
    /// The method; `auto` by default.
    pub estimator: &'static Estimator,
    /// How many 15-minute steps to give: 96 by default, and [`Request::MOST_STEPS`] at most.
    pub steps: usize,
    /// How many steps after the origin to leave out first, for a feed that is old.
    pub skip: usize,
    /// Seeds all that is random.
    pub seed: u64,
    /// How long searches may go on.
    pub effort: Effort,
}

impl Default for Request {
    fn default() -> Self {
        let Options { steps, seed, effort } = Options::default();
        Self { at: None, estimator: &AUTO, steps, skip: 0, seed, effort }
    }
}

impl Request {
    /// A week of steps.
    pub const MOST_STEPS: usize = 7 * SLOTS_PER_DAY;

    pub(crate) fn options(&self, steps: usize) -> Options {
        Options { steps: steps.clamp(1, SLOTS_PER_DAY), seed: self.seed, effort: self.effort }
    }
}

/// Forecasts every room, every floor and the site.
pub fn forecast(feed: &Feed, zone: &Zone, request: Request) -> Forecast {
    Forecaster::new(feed, zone, request).forecast()
}

/// Makes a [`forecast`] a room at a time, for callers that have other things to do in between.
///
/// With a [`ModelCache`], each room's model is fitted only once a day:
///
/// ```
/// use seatcast_forecast::{Forecaster, ModelCache, Request};
/// # let site = seatcast_simulate::Simulation::campus(1, 1).weeks(1);
/// # let download = |time: &str| time.parse().map(|time| site.feed(time));
///
/// let mut request = Request::default();
/// request.steps = 4;
/// let mut cache = ModelCache::default();
/// for time in ["2026-10-13T13:00:00Z", "2026-10-13T13:15:00Z"] {
///     let feed = download(time)?;
///     let zone = feed.zone()?;
///     let outlook = Forecaster::new(&feed, &zone, request).room_cached(&feed.rooms[0], &mut cache);
///     assert_eq!(outlook.steps.len(), 4);
/// }
/// assert_eq!(cache.fits(), 1);
/// # Ok::<(), seatcast_feed::Error>(())
/// ```
pub struct Forecaster<'a> {
    feed: &'a Feed,
    zone: &'a Zone,
    request: Request,
    at: Timestamp,
    origin: Timestamp,
    window: Window<'a>,
}

impl<'a> Forecaster<'a> {
    /// Prepares what all rooms share.
    pub fn new(feed: &'a Feed, zone: &'a Zone, mut request: Request) -> Self {
        request.steps = request.steps.min(Request::MOST_STEPS);
        let at = request.at.map_or(feed.updated, |at| at.min(feed.updated));
        let origin = feed.newest_reading(at).unwrap_or(at);
        Self { feed, zone, request, at, origin, window: Window::until(feed, zone, origin) }
    }

    /// The time of the newest reading, from which steps are counted.
    pub fn origin(&self) -> Timestamp {
        self.origin
    }

    /// The forecast of every room, every floor and the site.
    pub fn forecast(&self) -> Forecast {
        let rooms: Vec<_> = self.feed.rooms.iter().map(|room| self.room(room)).collect();
        let floors =
            self.feed.floor_ids().into_iter().map(|id| self.total(Some(id), &rooms)).collect();
        let site = self.total(None, &rooms);
        Forecast { origin: self.origin, rooms, floors, site }
    }

    /// Such a forecast in its published shape, with what each part of it rests on.
    pub fn report(&self, forecast: &Forecast) -> Report {
        let (feed, now) = (self.feed, self.request.at.unwrap_or(self.feed.updated));
        let mut report = forecast.report();
        for (room, row) in feed.rooms.iter().zip(&mut report.rooms) {
            let routine = feed.routine(room, self.zone, self.at);
            row.basis = Some(Basis::of(feed, room, &routine, self.zone, now));
            row.silent_since = room.silent_at(self.at);
        }
        // A total is as weak as the weakest room that it includes.
        let weakest = |floor: Option<&str>| {
            let parts = feed.rooms.iter().zip(&report.rooms).filter(|(room, row)| {
                row.occupied.is_some() && (floor.is_none() || room.floor.as_deref() == floor)
            });
            parts.filter_map(|(_, row)| row.basis).max().or(Some(Basis::OldData))
        };
        report.floors.iter_mut().for_each(|floor| floor.basis = weakest(Some(&floor.id)));
        report.site.basis = weakest(None);
        report
    }

    /// One room's forecast. It has no steps if the room's log has fallen silent.
    pub fn room(&self, room: &Room) -> Outlook {
        self.room_cached(room, &mut ModelCache::default())
    }

    /// The same, with the model from a cache if that holds today's.
    pub fn room_cached(&self, room: &Room, cache: &mut ModelCache) -> Outlook {
        self.outlook(&room.id, &[room], self.reading(room), cache)
    }

    /// The total of a floor, or with `None` of the site, given every room's forecast in the feed's
    /// order. Its mean is the sum of the rooms'. Rooms fill and empty together, so its band comes
    /// from forecasting the total itself.
    pub fn total(&self, floor: Option<&str>, outlooks: &[Outlook]) -> Outlook {
        self.total_cached(floor, outlooks, &mut ModelCache::default())
    }

    /// The same, with the model from a cache if that holds today's.
    pub fn total_cached(
        &self,
        floor: Option<&str>,
        outlooks: &[Outlook],
        cache: &mut ModelCache,
    ) -> Outlook {
        let id = floor.unwrap_or("site");
        let (rooms, parts): (Vec<&Room>, Vec<&Outlook>) = (self.feed.rooms.iter().zip(outlooks))
            .filter(|(room, _)| floor.is_none() || room.floor.as_deref() == floor)
            .filter(|(_, outlook)| outlook.reading.is_some())
            .unzip();
        if let [only] = parts[..] {
            return Outlook { id: id.into(), ..only.clone() };
        }
        let readings = parts.iter().filter_map(|part| part.reading);
        let reading = readings.reduce(|total, next| Reading {
            time: total.time.max(next.time),
            occupied: total.occupied + next.occupied,
        });
        let mut total = self.outlook(id, &rooms, reading, cache);
        for (index, step) in total.steps.iter_mut().enumerate() {
            let means = parts.iter().filter_map(|part| Some(part.steps.get(index)?.mean()));
            *step = step.moved_to(means.sum());
        }
        total
    }

    /// How full some rooms together usually are, going by the days before today.
    pub fn usual(&self, rooms: &[&Room]) -> Usual {
        let series = self.window.series(rooms);
        let history = series.history(offered_seats(self.feed, rooms, self.at) as f32);
        Usual::of(&history.first(self.window.count_to(self.window.midnight)))
    }

    /// The data that some rooms' total is forecast from, and how many of its slots are trained on.
    pub fn series(&self, rooms: &[&Room]) -> (Series, usize) {
        (self.window.series(rooms), self.window.count_to(self.window.midnight))
    }

    fn reading(&self, room: &Room) -> Option<Reading> {
        let reading =
            self.feed.reading(room, self.at).filter(|_| room.silent_at(self.at).is_none());
        reading.filter(|reading| reading.time >= self.window.slots.start.time())
    }

    fn outlook(
        &self,
        id: &str,
        rooms: &[&Room],
        reading: Option<Reading>,
        cache: &mut ModelCache,
    ) -> Outlook {
        let skipped = i64::try_from(self.request.skip).unwrap_or(i64::MAX);
        let mut outlook = Outlook {
            id: id.into(),
            estimator: self.request.estimator.name.into(),
            capacity: offered_seats(self.feed, rooms, self.at),
            reading,
            start: self.origin + skipped.saturating_add(1).saturating_mul(SLOT_SECONDS),
            steps: Vec::new(),
        };
        let Some(reading) = reading else { return outlook };

        let first_lead = (outlook.start - reading.time) as f32 / SLOT_SECONDS as f32;
        let furthest = (first_lead.ceil() as usize).saturating_add(self.request.steps) - 1;
        let path = self.path(rooms, reading, outlook.capacity as f32, furthest, cache);
        let usual = OnceCell::new();
        let step = |index: usize| {
            interpolate(&path.steps, first_lead + index as f32 - 1.0).or_else(|| {
                let time = self.zone.local(outlook.start + index as i64 * SLOT_SECONDS);
                let usual = usual.get_or_init(|| self.usual(rooms)).at(time.slot_of_week());
                usual.or(path.steps.last().copied())
            })
        };
        outlook.steps = (0..self.request.steps).map_while(step).collect();
        outlook.estimator = path.estimator.into();
        outlook
    }

    /// The forecast for each 15 minutes after a reading, for up to a day.
    fn path(
        &self,
        rooms: &[&Room],
        reading: Reading,
        capacity: f32,
        steps: usize,
        cache: &mut ModelCache,
    ) -> Path {
        let (mut series, trained) = self.series(rooms);
        let slots = self.window.count_to(reading.time.slot());
        let now = reading.occupied as f32;
        let elapsed = (reading.time - reading.time.slot().time()) as f32 / SLOT_SECONDS as f32;
        // A reading between slots stands in for the slot before it if that is a gap.
        let before =
            series.history(capacity).get(slots.saturating_sub(1)).filter(|_| elapsed > 0.0);
        series.set_last(slots, before.unwrap_or(now));

        let seats_then = offered_seats(self.feed, rooms, self.window.midnight.time()) as f32;
        let training = series.history(seats_then).first(trained);
        let ids: Vec<&str> = rooms.iter().map(|room| room.id.as_str()).collect();
        let recipe = (self.request.estimator, &training, self.request.options(steps));
        cache.with_fitted(&ids.join("\n"), recipe, |fitted| {
            let mut path = fitted.path(&series.history(capacity));
            let Some(before) = before else { return path };
            // Carry the reading to the next slot as the model would, and forecast again from there.
            let expected = path.steps.first().map_or(before, Distribution::mean);
            let next = (now + (1.0 - elapsed) * (expected - before)).max(0.0).min(capacity);
            let mut known = series.clone();
            known.set_last(slots + 1, next);
            let mut earlier = next;
            for (step, later) in
                path.steps.iter_mut().zip(fitted.path(&known.history(capacity)).steps)
            {
                *step = step.moved_to(mix(earlier, later.mean(), elapsed));
                earlier = later.mean();
            }
            path
        })
    }
}

pub(crate) fn offered_seats(feed: &Feed, rooms: &[&Room], at: Timestamp) -> u32 {
    rooms.iter().map(|room| feed.offered_seats(room, at)).sum()
}
