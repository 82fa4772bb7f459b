//! The numbers that the regressions read, for one origin and one horizon.

use std::ops::Range;

use seatcast_feed::{Access, SLOTS_PER_DAY};

use super::lanes::Bounded;
use super::memory::Memory;
use super::profile::Profile;
use crate::History;

/// The width of a row: the inputs, and last the change that they are to explain.
pub const WIDTH: usize = 56;
pub const TARGET: usize = WIDTH - 1;
pub type Row = [f32; WIDTH];

/// The groups of inputs, by their place in a row. `LEVEL` is the start of `RECENT`.
pub const LEVEL: Range<usize> = 0..3;
pub const RECENT: Range<usize> = 0..12;
pub const WEEKDAY: Range<usize> = 12..25;
pub const KIND_OF_DAY: Range<usize> = 25..38;
pub const ANY_DAY: Range<usize> = 38..40;
pub const SIMILAR: Range<usize> = 40..44;
pub const AGREED: Range<usize> = 44..46;
pub const SITE: Range<usize> = 46..52;
pub const BOOKINGS: Range<usize> = 52..55;

/// The slots of the day that get the blend's day weights: 08:00 to 20:00.
const DAYTIME: Range<usize> = 32..80;

/// What the blend and the band need to know beside the regressions' forecasts.
#[derive(Debug, Clone, Copy)]
pub struct Setting {
    /// The seats occupied at the origin.
    pub now: f32,
    pub night: bool,
    /// If the room is to be closed, the most people that it should then hold.
    pub closed: Option<f32>,
    /// Signs of how far off a forecast may be, in seats.
    pub unrest: [f32; 6],
}

/// The flow of people that one profile expects between the origin and the target.
#[derive(Debug, Clone, Copy)]
struct Flow {
    /// The share of those present now who are still there.
    staying: f32,
    /// Those who come and are still there.
    newcomers: f32,
    variance: f32,
}

/// A view from the newest slot in a memory, which moves outwards from horizon to horizon.
pub struct Lookout<'a> {
    memory: &'a Memory,
    history: &'a History<'a>,
    seats: f32,
    origin: usize,
    steps: usize,
    flows: [Flow; 2],
}

impl<'a> Lookout<'a> {
    /// Only the calendar is read from `history`. `seats` scales the inputs that are squares.
    pub fn new(memory: &'a Memory, history: &'a History<'a>, seats: f32) -> Self {
        let flows = [Flow { staying: 1.0, newcomers: 0.0, variance: 0.0 }; 2];
        Self { memory, history, seats, origin: memory.slots.saturating_sub(1), steps: 0, flows }
    }

    /// Writes the inputs for so many steps ahead, which must be no fewer than last time. The row is
    /// filled in place, because copying one is slow in WebAssembly.
    pub fn look(&mut self, steps: usize, row: &mut Row) -> Setting {
        let Memory { recent, weekday, kind_of_day, any_day, similar, .. } = self.memory;
        for step in self.steps + 1..=steps {
            let time = self.history.slot_of_week(self.origin + step);
            for (flow, profile) in self.flows.iter_mut().zip([weekday, kind_of_day]) {
                let cell = profile.at(time);
                flow.staying *= cell.staying;
                flow.newcomers = flow.newcomers * cell.staying + cell.arrivals;
                flow.variance = flow.variance * cell.staying + cell.variance;
            }
        }
        self.steps = steps;

        let time = self.history.slot_of_week(self.origin + steps);
        let now = recent.levels[0];
        let [alike, weekly] = similar.changes_until(time % SLOTS_PER_DAY);
        row[RECENT].copy_from_slice(&self.recent());
        let groups = [(WEEKDAY, weekday), (KIND_OF_DAY, kind_of_day)];
        for ((group, profile), flow) in groups.into_iter().zip(self.flows) {
            row[group].copy_from_slice(&self.against(profile, flow, time));
        }
        row[ANY_DAY].copy_from_slice(&[
            any_day.at(time).level - any_day.now.level,
            now - any_day.now.level,
        ]);
        row[SIMILAR].copy_from_slice(&[
            alike.mean,
            now - similar.level,
            alike.mean.at_most(0.0) * excess(now, similar.level, 0.5),
            alike.mean.at_least(0.0) * excess(now, similar.level, recent.few()),
        ]);
        row[AGREED].copy_from_slice(&[alike.agreed(), weekly.agreed()]);
        row[SITE].copy_from_slice(&self.site(time));
        row[BOOKINGS].copy_from_slice(&self.bookings(time));

        let closed = |slot| self.history.access(slot) == Access::Closed;
        Setting {
            now,
            night: !DAYTIME.contains(&(time % SLOTS_PER_DAY)),
            closed: closed(self.origin + steps)
                .then(|| if closed(self.origin) { now } else { 0.0 }),
            unrest: self.unrest(alike.spread()),
        }
    }

    fn recent(&self) -> [f32; 12] {
        let recent = &self.memory.recent;
        let [now, before, half_hour_ago, _, hour_ago] = recent.levels;
        let [newest, second, third, fourth] = recent.arrivals;
        let fullness = now / self.seats;
        [
            1.0,
            now,
            now.sqrt(),
            now * fullness,
            now - before,
            (now - before) * fullness,
            now - half_hour_ago,
            now - hour_ago,
            newest,
            second,
            third,
            fourth,
        ]
    }

    /// What a profile expects, and the same scaled by how today differs from it.
    #[inline(always)]
    fn against(&self, profile: &Profile, flow: Flow, time: usize) -> [f32; 13] {
        let recent = &self.memory.recent;
        let (now, usual) = (recent.levels[0], profile.now.level);
        let [target, next, second, third] =
            [0, 1, 2, 3].map(|after| profile.at(time + after).level);
        let change = target - usual;
        let busier = excess(recent.smooth_level, profile.smooth_level, recent.few());
        [
            change,
            now - usual,
            flow.newcomers,
            now * (1.0 - flow.staying),
            change * busier,
            change.at_most(0.0) * excess(now, usual, 0.5),
            target * busier,
            flow.newcomers * excess(recent.smooth_arrivals, profile.smooth_arrivals, 0.2),
            recent.smooth_level - profile.smooth_level,
            (now - usual) * flow.variance.sqrt() / (now + usual + recent.few()),
            // The profile's neighbouring times let a regression smooth it, or shift it.
            profile.now.change(),
            next - target,
            second + third - 2.0 * next,
        ]
    }

    /// What the other rooms are doing: people overflow from them, and a quiet day is quiet in all.
    fn site(&self, time: usize) -> [f32; 6] {
        if self.history.elsewhere.is_empty() {
            return [0.0; 6];
        }
        let Memory { recent, weekday, kind_of_day, .. } = self.memory;
        let ([now, before, _, earlier], few) = (recent.elsewhere, recent.few());
        let [[a, b], [c, d]] = [weekday, kind_of_day].map(|profile| {
            let target = profile.at(time).level;
            [
                (target + few) * excess(now, profile.now.elsewhere, 4.0 * few),
                (target - profile.now.level)
                    * excess(recent.smooth_site, profile.smooth_site, 4.0 * few),
            ]
        });
        [now - before, now - earlier, a, b, c, d]
    }

    /// A class that starts or ends, and a booking that differs from this day's usual ones.
    fn bookings(&self, time: usize) -> [f32; 3] {
        let Memory { recent, weekday, booked_level, .. } = self.memory;
        let booked = |slot| f32::from(self.history.access(slot) == Access::Booked);
        let (now, then) = (booked(self.origin), booked(self.origin + self.steps));
        let unusual = (then - weekday.at(time).booked) - (now - weekday.now.booked);
        [
            then * (1.0 - now) * (booked_level - recent.levels[0]),
            now * (1.0 - then) * recent.levels[0],
            unusual * booked_level,
        ]
    }

    fn unrest(&self, among_similar_days: f32) -> [f32; 6] {
        let Memory { surprise_this_hour, surprise_today, surprise_usual, .. } = *self.memory;
        let [weekly, daily] = self.flows.map(|flow| flow.variance.sqrt());
        let livelier = 1.0 + excess(surprise_today, surprise_usual, 0.1);
        let newcomers = self.memory.recent.arrivals[0].sqrt();
        [
            surprise_this_hour,
            weekly * livelier,
            daily * livelier,
            daily,
            among_similar_days,
            newcomers,
        ]
    }
}

/// By what share an amount is above what is usual, from -1 to 3.
fn excess(amount: f32, usual: f32, few: f32) -> f32 {
    ((amount - usual) / (usual + few)).at_most(3.0)
}
