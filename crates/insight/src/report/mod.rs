//! What managers are asked for: each room's use over some dates beside earlier ones, which rooms
//! could close or shrink, and which machines could move.

mod closing;
mod habits;
mod moves;
mod period;
mod usage;
mod week;

use closing::Candidate;
pub use closing::Cutback;
pub use moves::Move;
pub use period::{BadPeriod, Period};
use seatcast_feed::{Feed, Room, Zone};
use serde::{Deserialize, Serialize};
pub use usage::RoomUse;
use week::Week;

use crate::Archive;
use crate::archive::Days;
use crate::unusual::Change;
use crate::words::Unit;

/// Advice needs a period of three weeks, and so many days' worth of measured hours.
pub(crate) const FEWEST_DAYS: i64 = 21;
const FEWEST_MEASURED_DAYS: f32 = 16.0;

/// A site's use in a period, beside an earlier one, and what could be changed.
///
/// ```
/// use seatcast_feed::{Feed, Room, Zone};
/// use seatcast_insight::Archive;
/// use seatcast_insight::report::{Period, Report};
///
/// // Four weeks in which 10 of 40 seats are taken from 09:00 to 17:00.
/// let count = |slot| Some(if (36..68).contains(&(slot % 96)) { 10 } else { 0 });
/// let occupied = (0..28 * 96).map(count).collect();
/// let feed = Feed {
///     history_start: "2026-10-05T00:00:00Z".parse()?,
///     updated: "2026-11-02T00:00:00Z".parse()?,
///     rooms: vec![Room { id: "east".into(), capacity: 40, occupied, ..Room::default() }],
///     ..Feed::default()
/// };
/// let zone = Zone::fixed(0);
/// let period = Period::latest(&feed, &zone);
/// let report = Report::of(&feed, &zone, Archive::default(), period, period.before());
///
/// assert_eq!(report.rooms[0].usage.occupancy, Some(0.25));
/// assert_eq!(report.rooms[0].smaller_capacity, Some(12));
/// # Ok::<(), seatcast_feed::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The dates that it is about.
    pub period: Period,
    /// Those that it compares them with.
    pub earlier: Period,
    /// The first and the last day that the feed or the archive has, if they have any.
    pub history: Option<Period>,
    /// How full the rooms were on average, from 0 to 1. Those with thin figures are left out.
    pub occupancy: Option<f32>,
    /// The change in use, over the rooms that have one.
    pub change: Option<f32>,
    /// The feed's rooms, the fullest first.
    pub rooms: Vec<RoomReport>,
    /// Seats that could go from one room to another.
    pub moves: Vec<Move>,
}

/// One room's part of a [`Report`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RoomReport {
    /// Its id.
    pub id: String,
    /// Its name, or else its id.
    pub name: String,
    /// What its numbers count.
    pub unit: Unit,
    /// Its capacity at the end of the period.
    pub capacity: u32,
    /// Its use in the period.
    pub usage: RoomUse,
    /// Its use in the earlier one.
    pub earlier: RoomUse,
    /// By what share its use rose or fell, over the hours of the week that were open and measured
    /// in both. There is none if either period's figures are thin.
    pub change: Option<f32>,
    /// Whether it has the data for the advice below, and for moves.
    pub is_advised: bool,
    /// When it could close.
    pub closing: Option<Cutback>,
    /// When half of it would do, unless that is at all hours.
    pub halving: Option<Cutback>,
    /// A smaller capacity that would have done in both periods.
    pub smaller_capacity: Option<u32>,
}

/// A room's report before any advice, with what the site's figures are made from.
struct Examined {
    report: RoomReport,
    week: Week,
    change: Option<Change>,
}

impl Report {
    /// Reports on a feed's rooms. The archive supplies the days before the feed's, and may be empty.
    pub fn of(
        feed: &Feed,
        zone: &Zone,
        mut archive: Archive,
        period: Period,
        earlier: Period,
    ) -> Self {
        archive.add(feed, zone);
        let nothing = Days::new();
        let days = |room: &Room| archive.days(&room.id).unwrap_or(&nothing);
        let examine = |room| Examined::of(room, days(room), period, earlier);
        let mut examined: Vec<_> = feed.rooms.iter().map(examine).collect();
        advise(&mut examined);

        let sound = examined.iter().filter(|room| !room.report.usage.is_thin());
        let used: f32 = sound.clone().map(|room| room.week.total(|s| s.count.mean())).sum();
        let capacity: f32 = sound.map(|room| room.week.total(|s| s.capacity as f32)).sum();
        let change = Change::over(&examined, |room| room.change.map(|c| (c.actual, c.usual)));
        let dates = || feed.rooms.iter().flat_map(|room| days(room).keys().copied());
        let mut rooms: Vec<_> = examined.into_iter().map(|room| room.report).collect();
        let moves = moves::moves(feed, &rooms);
        let fullness = |room: &RoomReport| room.usage.occupancy.unwrap_or(-1.0);
        rooms.sort_by(|a, b| fullness(b).total_cmp(&fullness(a)));
        Self {
            period,
            earlier,
            history: dates().min().zip(dates().max()).map(|(from, to)| Period { from, to }),
            occupancy: (capacity > 0.0).then(|| used / capacity),
            change: growth(change),
            rooms,
            moves,
        }
    }

    /// The room with an id.
    pub fn room(&self, id: &str) -> Option<&RoomReport> {
        self.rooms.iter().find(|room| room.id == id)
    }
}

fn growth(change: Change) -> Option<f32> {
    (change.usual > 0.0).then(|| change.actual / change.usual - 1.0)
}

impl Examined {
    fn of(room: &Room, days: &Days, period: Period, earlier: Period) -> Self {
        let (week, earlier_week) = (Week::of(period, days), Week::of(earlier, days));
        let (usage, earlier) = (RoomUse::of(&week), RoomUse::of(&earlier_week));
        let is_comparable = !usage.is_thin() && !earlier.is_thin();
        let change = usage::like_for_like(&week, &earlier_week).filter(|_| is_comparable);
        let last = week.samples().max_by_key(|sample| sample.date);
        let is_well_measured = usage.measured * period.days() as f32 >= FEWEST_MEASURED_DAYS;
        let report = RoomReport {
            id: room.id.clone(),
            name: room.label().into(),
            unit: Unit::of(room),
            capacity: last.map_or(room.capacity, |sample| sample.capacity),
            change: change.and_then(growth),
            is_advised: period.days() >= FEWEST_DAYS && is_well_measured && !usage.is_thin(),
            usage,
            earlier,
            closing: None,
            halving: None,
            smaller_capacity: None,
        };
        Self { report, week, change }
    }
}

fn advise(rooms: &mut [Examined]) {
    let advised = rooms.iter_mut().filter(|room| room.report.is_advised);
    let (reports, candidates): (Vec<_>, Vec<_>) = advised
        .map(|Examined { report, week, .. }| {
            let candidate = Candidate { week, capacity: report.capacity, unit: report.unit };
            (report, candidate)
        })
        .unzip();
    let closings = closing::closings(&candidates);
    for ((report, candidate), closing) in reports.into_iter().zip(&candidates).zip(closings) {
        let peak = report.usage.peak.max(report.earlier.peak).unwrap_or(0);
        // The hours with a faulty count may have been the busiest.
        let is_sound = report.usage.faulty_hours == 0;
        report.smaller_capacity =
            moves::smaller_capacity(peak, report.capacity).filter(|_| is_sound);
        if report.smaller_capacity.is_none_or(|smaller| 2 * smaller > report.capacity) {
            report.halving = candidate.halving(closing.as_ref());
        }
        report.closing = closing;
    }
}
