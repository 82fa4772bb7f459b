//! On how many days a room was counted, and used, at each time of the week.

use crate::SLOTS_PER_DAY;

const SLOTS_PER_WEEK: usize = 7 * SLOTS_PER_DAY;
/// Use on one day in so many is a single late night.
const HARDLY_EVER: u8 = 8;
/// One day shows no habit.
const FEWEST_DAYS: u8 = 2;
/// An emptiness that is shorter than three hours is a lull between classes.
const SHORTEST_IDLE: usize = 12;

/// What was seen at one time of day on some days.
#[derive(Debug, Clone, Copy, Default)]
struct Days {
    all: u8,
    counted: u8,
    used: u8,
}

/// For each time of day, what was seen on each day of the week.
pub struct Observations(Vec<[Days; 7]>);

impl Observations {
    pub fn new() -> Self {
        Self(vec![[Days::default(); 7]; SLOTS_PER_DAY])
    }

    pub fn add(&mut self, slot_of_week: usize, counted: bool, used: bool) {
        let days = &mut self.0[slot_of_week % SLOTS_PER_DAY][slot_of_week / SLOTS_PER_DAY];
        days.all += 1;
        days.counted += u8::from(counted);
        days.used += u8::from(counted && used);
    }

    /// For each slot of the week, whether readings go on through it on most days.
    pub fn counted(&self) -> Vec<bool> {
        self.by_slot(|days, _| 2 * days.counted >= days.all, true)
    }

    /// For each slot of the week, whether it lies in a long stretch that is not used or not counted.
    pub fn idle(&self) -> Vec<bool> {
        let flags = self.by_slot(Days::is_idle, false);
        let (mut idle, mut run) = (vec![false; SLOTS_PER_WEEK], 0);
        // On into the next week, for a run that spans Sunday night.
        for end in 0..SLOTS_PER_WEEK + SHORTEST_IDLE {
            run = if flags[end % SLOTS_PER_WEEK] { run + 1 } else { 0 };
            if run >= SHORTEST_IDLE {
                (end + 1 - SHORTEST_IDLE..=end).for_each(|slot| idle[slot % SLOTS_PER_WEEK] = true);
            }
        }
        idle
    }

    /// Judges each slot by its own weekday if that has been seen enough, or else by its kind of
    /// day, or else by all days.
    fn by_slot(&self, judge: fn(Days, &[Days; 7]) -> bool, while_unknown: bool) -> Vec<bool> {
        let judged = |slot: usize| {
            let (week, weekday) = (&self.0[slot % SLOTS_PER_DAY], slot / SLOTS_PER_DAY);
            let kind = if weekday < 5 { &week[..5] } else { &week[5..] };
            let alike = [week[weekday], Days::total(kind), Days::total(week)];
            let enough = alike.into_iter().find(|days| days.all >= FEWEST_DAYS);
            enough.map_or(while_unknown, |days| judge(days, week))
        };
        (0..SLOTS_PER_WEEK).map(judged).collect()
    }
}

impl Days {
    fn total(days: &[Self]) -> Self {
        days.iter().fold(Self::default(), |sum, days| Self {
            all: sum.all + days.all,
            counted: sum.counted + days.counted,
            used: sum.used + days.used,
        })
    }

    fn is_idle(self, week: &[Self; 7]) -> bool {
        if self.counted > 0 {
            return self.used <= self.counted / HARDLY_EVER;
        }
        // A collector that mostly fails at this time may have missed one weekday by chance.
        let is_reliable = |days: &Self| days.all > 0 && days.counted >= days.all - days.all / 4;
        Self::total(week).used == 0 || week.iter().any(is_reliable)
    }
}
