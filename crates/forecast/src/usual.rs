//! How full a room usually is at each time of the week.

use seatcast_feed::SLOTS_PER_DAY;

use crate::distribution::{knots_of, mix};
use crate::history::SLOTS_PER_WEEK;
use crate::{Distribution, History};

/// Slots on either side of a time that count as that time, for the spread.
const NEIGHBOURS: usize = 2;
/// With fewer readings than this at a time of the week, other days' are used too.
const FEWEST_READINGS: usize = 10;

/// A room's readings, sorted by time of the week. This is the forecast beyond 24 hours.
#[derive(Debug, Clone)]
pub struct Usual {
    by_slot: Vec<Vec<f32>>,
    capacity: f32,
}

impl Usual {
    pub(crate) fn of(history: &History) -> Self {
        let mut by_slot = vec![Vec::new(); SLOTS_PER_WEEK];
        for slot in 0..history.len() {
            by_slot[history.slot_of_week(slot)].extend(history.get(slot));
        }
        Self { by_slot, capacity: history.capacity }
    }

    /// The readings at a time of the week (0 is Monday 00:00, 671 Sunday 23:45). Where there are
    /// few, those of the same time on other days join them; where there are still few, it is
    /// `None`.
    pub fn at(&self, slot_of_week: usize) -> Option<Distribution> {
        let (mean, mut readings) = self.sample(slot_of_week)?;
        Some(Distribution::new(mean, knots_of(&mut readings), self.capacity))
    }

    /// The mean of [`Usual::at`], which is quicker to find.
    pub fn mean_at(&self, slot_of_week: usize) -> Option<f32> {
        Some(self.sample(slot_of_week)?.0.min(self.capacity))
    }

    /// The mean at a time, and the readings around it.
    fn sample(&self, slot_of_week: usize) -> Option<(f32, Vec<f32>)> {
        let weekend = |day: usize| day >= 5;
        let (today, time) = (slot_of_week / SLOTS_PER_DAY % 7, slot_of_week % SLOTS_PER_DAY);
        let alike: [&dyn Fn(usize) -> bool; 3] =
            [&|day| day == today, &|day| weekend(day) == weekend(today), &|_| true];
        alike.into_iter().find_map(|alike| {
            let (mut exact, mut near) = (Vec::new(), Vec::new());
            for centre in (0..7).filter(|&day| alike(day)).map(|day| day * SLOTS_PER_DAY + time) {
                exact.extend_from_slice(&self.by_slot[centre]);
                for offset in 0..=2 * NEIGHBOURS {
                    let slot = (centre + SLOTS_PER_WEEK + offset - NEIGHBOURS) % SLOTS_PER_WEEK;
                    near.extend_from_slice(&self.by_slot[slot]);
                }
            }
            (near.len() >= FEWEST_READINGS).then(|| {
                // The more weeks there are, the less the neighbouring times are needed.
                let weight = exact.len() as f32 / (exact.len() + 2) as f32;
                (mix(mean(&near), mean(&exact), weight), near)
            })
        })
    }
}

fn mean(values: &[f32]) -> f32 {
    values.iter().sum::<f32>() / values.len().max(1) as f32
}
