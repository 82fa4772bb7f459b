//! The peak that a room is expected to reach in a coming window.
//!
//! The paper's models know nothing of the time of day, which is most of what moves a room. Here the
//! peak is expected to be what it usually is at that time of the week, moved by how far the room is
//! from usual now.

use seatcast_feed::SLOTS_PER_DAY;

use crate::stats::{mean, present};

const WEEK: usize = 7 * SLOTS_PER_DAY;
/// The weight of the newest week in what is usual, and of the newest day in the size of errors.
const FORGETTING: f32 = 0.25;
const ERROR_FORGETTING: f32 = 0.1;
/// A reading speaks for so many slots without one.
const HOLDS_FOR: usize = 4;
/// How far a margin follows the errors at its own time of day, and not those of the whole day.
const BY_TIME_OF_DAY: f32 = 0.6;
/// Added to the day's errors, so that a room without any has a scale too.
const LEAST_ERROR: f32 = 0.05;

/// What was known of a window when it began.
#[derive(Clone, Copy)]
pub(super) struct Outlook {
    week_slot: usize,
    /// The seats occupied, or 0 in a long gap.
    pub now: f32,
    /// Whether an earlier week has shown this time of the week.
    pub is_informed: bool,
    usual_peak: f32,
    excess: f32,
    expected: f32,
    /// The seats in one unit of margin.
    scale: f32,
}

impl Outlook {
    /// Whether any earlier day has shown what is usual at this time.
    pub fn is_known(&self) -> bool {
        !self.usual_peak.is_nan()
    }

    /// The whole number of seats that lies a margin above the expected peak.
    pub fn bound(&self, margin: f32) -> f32 {
        // The allowance keeps rounding noise from costing a whole seat.
        (self.expected + margin * self.scale - 1e-3).ceil().max(self.now)
    }

    pub fn margin_to(&self, seats: f32) -> f32 {
        (seats - self.expected) / self.scale
    }
}

/// Learns a room slot by slot, and gives an [`Outlook`] from each.
pub(super) struct Learner {
    levels: Usual,
    peaks: Usual,
    /// The newest reading and its excess over usual.
    now: Held,
    excess: Held,
    /// The sums that give, by least squares, how much of an excess has carried into the peak.
    products: f32,
    squares: f32,
    /// The size of errors at each time of day, in units of [`chance`].
    errors: [RunningMean; SLOTS_PER_DAY],
}

impl Learner {
    pub fn new() -> Self {
        Self {
            levels: Usual::new(),
            peaks: Usual::new(),
            now: Held::default(),
            excess: Held::default(),
            products: 1.0,
            squares: 2.0,
            errors: [RunningMean { mean: 1.0, count: 0.0 }; SLOTS_PER_DAY],
        }
    }

    /// Takes in the next slot's count, or NaN. Through a long gap, the room is taken to be as usual.
    pub fn next(&mut self, week_slot: usize, count: f32) -> Outlook {
        let (now, excess) =
            (self.now.next(count), self.excess.next(count - self.levels.at(week_slot)));
        if !count.is_nan() {
            self.levels.learn(week_slot, count);
        }
        let usual_peak = self.peaks.at(week_slot);
        let carried = (self.products / self.squares).clamp(0.0, 1.0);
        let expected = (usual_peak + carried * excess).max(0.0);
        let all_day = mean(self.errors.iter().map(|error| error.mean)) + LEAST_ERROR;
        let at_this_time = self.errors[week_slot % SLOTS_PER_DAY].mean / all_day;
        let scale = chance(expected) * (1.0 + BY_TIME_OF_DAY * (at_this_time - 1.0));
        let is_informed = self.peaks.0[week_slot].count > 0.0;
        Outlook { week_slot, now, is_informed, usual_peak, excess, expected, scale }
    }

    /// Takes in the peak of a window that has ended.
    pub fn learn(&mut self, past: &Outlook, peak: f32) {
        self.peaks.learn(past.week_slot, peak);
        if past.is_known() {
            self.products += past.excess * (peak - past.usual_peak);
            self.squares += past.excess * past.excess;
            let error = (peak - past.expected).abs() / chance(past.expected);
            self.errors[past.week_slot % SLOTS_PER_DAY].add(error, ERROR_FORGETTING);
        }
    }
}

/// How much a count varies by chance alone.
fn chance(expected: f32) -> f32 {
    (expected + 1.0).sqrt()
}

/// A value that lasts through a short gap, and is 0 after that.
#[derive(Default)]
struct Held {
    value: f32,
    age: usize,
}

impl Held {
    fn next(&mut self, value: f32) -> f32 {
        (self.value, self.age) = present(value).map_or((self.value, self.age + 1), |new| (new, 0));
        if self.age <= HOLDS_FOR { self.value } else { 0.0 }
    }
}

/// A plain mean of the first values, and then one that forgets.
#[derive(Clone, Copy, Default)]
struct RunningMean {
    mean: f32,
    count: f32,
}

impl RunningMean {
    fn add(&mut self, value: f32, forgetting: f32) {
        self.count += 1.0;
        self.mean += forgetting.max(1.0 / self.count) * (value - self.mean);
    }
}

/// Running means by time of the week, which fall back on the same kind of day, then on any day.
struct Usual(Vec<RunningMean>);

impl Usual {
    fn new() -> Self {
        Self(vec![RunningMean::default(); WEEK + 3 * SLOTS_PER_DAY])
    }

    fn cells(week_slot: usize) -> [usize; 3] {
        let (time, weekend) = (week_slot % SLOTS_PER_DAY, week_slot >= 5 * SLOTS_PER_DAY);
        let kind = WEEK + usize::from(weekend) * SLOTS_PER_DAY + time;
        [week_slot, kind, WEEK + 2 * SLOTS_PER_DAY + time]
    }

    fn at(&self, week_slot: usize) -> f32 {
        let means = Self::cells(week_slot).map(|cell| self.0[cell]);
        means.into_iter().find(|usual| usual.count > 0.0).map_or(f32::NAN, |usual| usual.mean)
    }

    fn learn(&mut self, week_slot: usize, value: f32) {
        for cell in Self::cells(week_slot) {
            self.0[cell].add(value, FORGETTING);
        }
    }
}
