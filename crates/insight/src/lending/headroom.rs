//! How many of a room's machines can be borrowed now.

use seatcast_feed::{Feed, Room, Zone};
use serde::{Deserialize, Serialize};

use super::Record;
use super::room_peaks::RoomPeaks;
use crate::Shortfall;

/// The risks on the trade-off curve.
const RISKS: [f32; 7] = [0.001, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2];

/// What a borrower asks for.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Terms {
    /// How long the loan lasts, from 1 to [`MOST_HOURS`](Self::MOST_HOURS).
    pub hours: u32,
    /// The accepted chance that people will need a lent machine in that time.
    pub risk: f32,
}

impl Terms {
    /// The longest loan.
    pub const MOST_HOURS: u32 = 72;
}

impl Default for Terms {
    fn default() -> Self {
        Self { hours: 4, risk: 0.01 }
    }
}

/// What a room can lend as of the feed's `updated` time.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Headroom {
    /// What was asked for.
    pub terms: Terms,
    /// The room's usable seats.
    pub seats: u32,
    /// How many of their machines can be lent.
    pub lendable: u32,
    /// Whether a booking falls in the window, so that nothing can be.
    pub booked: bool,
    /// How loans on these terms would have fared, from every slot of the last weeks.
    pub record: Record,
    /// The same at a range of risks, lowest first.
    pub curve: Vec<TradeOff>,
}

/// A point on a room's trade-off curve.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TradeOff {
    /// The accepted risk.
    pub risk: f32,
    /// The machines that can be lent now at that risk.
    pub lendable: u32,
    /// How such loans would have fared.
    pub record: Record,
}

impl Headroom {
    /// Bounds a room's coming peak, and scores the same rule on the room's own history.
    ///
    /// # Errors
    /// If the room has less than two weeks of history, or no reading in the last day.
    ///
    /// # Example
    /// ```
    /// use seatcast_feed::{Feed, Room, Zone};
    /// use seatcast_insight::lending::{Headroom, Terms};
    ///
    /// // It is midnight. For four weeks, 10 of 40 machines have been used from 09:00 to 17:00.
    /// let count = |slot| Some(if (36..68).contains(&(slot % 96)) { 10 } else { 0 });
    /// let occupied = (0..=28 * 96).map(count).collect();
    /// let feed = Feed {
    ///     history_start: "2026-10-05T00:00:00Z".parse()?,
    ///     updated: "2026-11-02T00:00:00Z".parse()?,
    ///     rooms: vec![Room { id: "east".into(), capacity: 40, occupied, ..Room::default() }],
    ///     ..Feed::default()
    /// };
    /// let lend = |hours| {
    ///     Headroom::of(&feed, &Zone::fixed(0), &feed.rooms[0], Terms { hours, risk: 0.01 })
    /// };
    /// assert_eq!((lend(4)?.lendable, lend(12)?.lendable), (40, 30));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of(feed: &Feed, zone: &Zone, room: &Room, terms: Terms) -> Result<Self, Shortfall> {
        let terms = Terms { hours: terms.hours.clamp(1, Terms::MOST_HOURS), ..terms };
        let window = 4 * terms.hours as usize;
        let peaks = RoomPeaks::of(feed, zone, room, 1, window);
        let scored_from = peaks.ready_from(feed, zone, room, 1)?;

        let point = |risk| TradeOff { risk, lendable: 0, record: Record::default() };
        let mut points: Vec<_> = std::iter::once(terms.risk).chain(RISKS).map(point).collect();
        let risks: Vec<_> = points.iter().map(|point| point.risk).collect();
        let now = peaks.occupied.len().saturating_sub(1);
        peaks.walk(window, &risks, |slot, bounds| {
            let (peak, capacity) = (peaks.peak_after(slot, window), peaks.capacity[slot]);
            for (point, &bound) in points.iter_mut().zip(bounds) {
                if slot == now {
                    point.lendable = (capacity - bound).max(0.0) as u32;
                } else if slot >= scored_from && !peak.is_nan() {
                    point.record.add(bound, peak, capacity);
                }
            }
        });
        let TradeOff { lendable, record, .. } = points.remove(0);
        let booked = peaks.is_booked(now, window);
        let seats = feed.usable_seats(room, feed.updated);
        Ok(Self { terms, seats, lendable, booked, record, curve: points })
    }
}
