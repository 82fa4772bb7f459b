//! All that an estimator may see.

use seatcast_feed::{Access, SLOTS_PER_DAY};

/// One room's past on the 15-minute grid, oldest first, and its calendar, which is known ahead.
///
/// Slots are numbered from the oldest, 0. A gap is NaN. The future is not in here, so no
/// estimator can see it.
#[derive(Debug, Clone, Copy)]
pub struct History<'a> {
    /// Seats occupied.
    pub occupied: &'a [f32],
    /// Logins begun in each slot and open at its end. Empty if the feed has none.
    pub arrivals: &'a [f32],
    /// Seats occupied in the site's other rooms. Empty if there are none.
    pub elsewhere: &'a [f32],
    /// The seats that can be used, as of the last slot.
    pub capacity: f32,
    pub(crate) week_slots: &'a [u16],
    pub(crate) access: &'a [Access],
}

pub(crate) const SLOTS_PER_WEEK: usize = 7 * SLOTS_PER_DAY;

/// Whether a time, in slots from any Monday at 00:00, is on a Saturday or a Sunday.
pub(crate) fn is_weekend(time: usize) -> bool {
    time % SLOTS_PER_WEEK >= 5 * SLOTS_PER_DAY
}

impl History<'_> {
    /// The number of slots, gaps included.
    pub fn len(&self) -> usize {
        self.occupied.len()
    }

    /// Whether there are no slots at all.
    pub fn is_empty(&self) -> bool {
        self.occupied.is_empty()
    }

    /// The history as it was when it had only `slots` slots.
    pub fn first(&self, slots: usize) -> Self {
        fn cut(series: &[f32], slots: usize) -> &[f32] {
            &series[..slots.min(series.len())]
        }
        Self {
            occupied: cut(self.occupied, slots),
            arrivals: cut(self.arrivals, slots),
            elsewhere: cut(self.elsewhere, slots),
            ..*self
        }
    }

    /// The seats occupied at a slot, unless it is a gap or in the future.
    pub fn get(&self, slot: usize) -> Option<f32> {
        self.occupied.get(slot).copied().filter(|value| !value.is_nan())
    }

    /// The newest reading, or 0 if there is none.
    pub fn now(&self) -> f32 {
        self.occupied.iter().rev().copied().find(|value| !value.is_nan()).unwrap_or(0.0)
    }

    /// Which of the week's 672 quarters of an hour a slot, past or future, is on the site's
    /// clock, counting from Monday 00:00.
    pub fn slot_of_week(&self, slot: usize) -> usize {
        match self.week_slots.get(slot) {
            Some(&known) => usize::from(known),
            None => {
                let last = self.week_slots.last().map_or(0, |&last| usize::from(last));
                (last + slot + 1 - self.week_slots.len()) % SLOTS_PER_WEEK
            }
        }
    }

    /// Which of the day's 96 quarters of an hour a slot is on the site's clock.
    pub fn slot_of_day(&self, slot: usize) -> usize {
        self.slot_of_week(slot) % SLOTS_PER_DAY
    }

    /// The slot at the same time on the site's clock some days earlier, if there is one. Across a
    /// clock change it is not a multiple of 96 slots back.
    pub fn days_before(&self, slot: usize, days: usize) -> Option<usize> {
        let plain = slot.checked_sub(days * SLOTS_PER_DAY)?;
        let half = SLOTS_PER_DAY / 2;
        let shift = SLOTS_PER_DAY + half + self.slot_of_day(slot) - self.slot_of_day(plain);
        (plain + shift % SLOTS_PER_DAY).checked_sub(half)
    }

    /// Whether the room is open, closed or booked at a slot, past or future.
    pub fn access(&self, slot: usize) -> Access {
        self.access.get(slot).copied().unwrap_or_default()
    }

    /// If the room is closed some steps after an origin that has `now` people, the most that it
    /// should then hold.
    pub(crate) fn most_when_closed(&self, origin: usize, steps: usize, now: f32) -> Option<f32> {
        let closed = |slot| self.access(slot) == Access::Closed;
        closed(origin + steps).then(|| if closed(origin) { now } else { 0.0 })
    }

    /// A hash of all that a model could learn from.
    pub(crate) fn fingerprint(&self) -> u64 {
        const FNV_PRIME: u64 = 0x100_0000_01b3;
        let mut hash = u64::from(self.capacity.to_bits());
        let mut add =
            |value: u32| hash = (hash.rotate_left(5) ^ u64::from(value)).wrapping_mul(FNV_PRIME);
        for series in [self.occupied, self.arrivals, self.elsewhere] {
            add(series.len() as u32);
            series.iter().for_each(|value| add(value.to_bits()));
        }
        (0..self.len())
            .for_each(|slot| add((self.slot_of_week(slot) as u32) << 2 | self.access(slot) as u32));
        hash
    }

    /// The slots that have a reading, oldest first.
    pub(crate) fn read_slots(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.len()).filter(|&slot| self.get(slot).is_some())
    }

    /// The median number of slots from one reading to the next, up to a day; 1 if there is none.
    pub(crate) fn interval(&self) -> usize {
        let mut gaps = [0; SLOTS_PER_DAY + 1];
        for (earlier, later) in self.read_slots().zip(self.read_slots().skip(1)) {
            gaps[(later - earlier).min(SLOTS_PER_DAY)] += 1;
        }
        let (all, mut so_far) = (gaps.iter().sum::<usize>(), 0);
        let median = (1..=SLOTS_PER_DAY).find(|&gap| {
            so_far += gaps[gap];
            2 * so_far >= all
        });
        median.unwrap_or(1)
    }
}
