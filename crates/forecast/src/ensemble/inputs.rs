//! The numbers that the regressions read, for one origin and one horizon.
//!
//! To add an input, add a line to one of the lists. The groups' places in a row follow from them.

use std::ops::Range;

use seatcast_feed::Access;

use super::origin::{Flow, Origin};
use super::profile::Profile;
use crate::lanes::Bounded;
use crate::named_inputs::{count, named_inputs};

/// The groups of inputs, by their place in a row.
pub const LEVEL: Range<usize> = 0..count(level);
pub const RECENT: Range<usize> = after(LEVEL, count(recent));
pub const WEEKDAY: Range<usize> = after(RECENT, count(against_profile));
pub const KIND_OF_DAY: Range<usize> = after(WEEKDAY, count(against_profile));
pub const ANY_DAY: Range<usize> = after(KIND_OF_DAY, count(any_day));
pub const SIMILAR: Range<usize> = after(ANY_DAY, count(similar));
pub const AGREED: Range<usize> = after(SIMILAR, count(agreed));
pub const SITE: Range<usize> = after(AGREED, count(site));
pub const BOOKINGS: Range<usize> = after(SITE, count(bookings));

/// A row holds the inputs, and last the change that they are to explain. It is summed in eights.
pub const WIDTH: usize = (BOOKINGS.end + 1).next_multiple_of(8);
pub const TARGET: usize = WIDTH - 1;
pub type Row = [f32; WIDTH];

const fn after(group: Range<usize>, inputs: usize) -> Range<usize> {
    group.end..group.end + inputs
}

/// Added to both sides of a ratio of levels, so that one person in an empty room is no crowd.
const HALF_A_PERSON: f32 = 0.5;
/// The same for arrivals in a slot, which are a fraction of the level.
const FEW_ARRIVALS: f32 = 0.2;
/// The rest of a site holds several rooms' worth of people, so "few" is more there.
const ROOMS_ELSEWHERE: f32 = 4.0;
/// A room that is many times busier than usual is having an event, which the usual day does not
/// scale up to.
const MOST_EXCESS: f32 = 3.0;

/// Writes the inputs for the origin's present target. The row is filled in place, because copying
/// one is slow in WebAssembly.
#[inline(always)]
pub fn fill(row: &mut Row, origin: &Origin) {
    let against = |profile, flow| against_profile(&Against { origin, profile, flow });
    row[LEVEL].copy_from_slice(&level(origin));
    row[RECENT].copy_from_slice(&recent(origin));
    row[WEEKDAY].copy_from_slice(&against(&origin.memory.weekday, origin.weekday_flow));
    row[KIND_OF_DAY].copy_from_slice(&against(&origin.memory.kind_of_day, origin.kind_of_day_flow));
    row[ANY_DAY].copy_from_slice(&any_day(origin));
    row[SIMILAR].copy_from_slice(&similar(origin));
    row[AGREED].copy_from_slice(&agreed(origin));
    if origin.history.elsewhere.is_empty() {
        row[SITE].fill(0.0);
    } else {
        row[SITE].copy_from_slice(&site(origin));
    }
    row[BOOKINGS].copy_from_slice(&bookings(origin));
}

named_inputs! {
    /// How full the room is. The ridge counts its rows by the constant, which must come first.
    fn level(origin: &Origin) -> [f32] {} => {
        constant: 1.0,
        now: origin.now(),
        root_of_now: now.sqrt(),
    }
}

named_inputs! {
    /// The last hour. A room that is nearly full changes less, hence the products with fullness.
    fn recent(origin: &Origin) -> [f32] {
        let recent = &origin.memory.recent;
        let [now, a_slot_ago, half_an_hour_ago, _, an_hour_ago] = recent.levels;
        let fullness = now / origin.seats;
    } => {
        crowding: now * fullness,
        last_change: now - a_slot_ago,
        last_change_when_full: last_change * fullness,
        half_hour_change: now - half_an_hour_ago,
        hour_change: now - an_hour_ago,
        arrivals_now: recent.arrivals[0],
        arrivals_a_slot_ago: recent.arrivals[1],
        arrivals_two_slots_ago: recent.arrivals[2],
        arrivals_three_slots_ago: recent.arrivals[3],
    }
}

/// An origin beside one of its profiles.
struct Against<'a> {
    origin: &'a Origin<'a>,
    profile: &'a Profile,
    flow: Flow,
}

named_inputs! {
    /// What a profile expects, and the same scaled by how today differs from it.
    fn against_profile(against: &Against) -> [f32] {
        let &Against { origin, profile, flow } = against;
        let recent = &origin.memory.recent;
        let (now, usual_now) = (origin.now(), profile.now.level);
        let usual_after = |slots: usize| profile.at(origin.target_time + slots).level;
        let (usual_then, a_slot_later) = (usual_after(0), usual_after(1));
        let busier = excess(recent.smooth_level, profile.smooth_level, recent.few());
        let more_arriving = excess(recent.smooth_arrivals, profile.smooth_arrivals, FEW_ARRIVALS);
    } => {
        usual_change: usual_then - usual_now,
        above_usual: now - usual_now,
        newcomers: flow.newcomers,
        leavers: now * (1.0 - flow.staying),
        change_for_a_busier_day: usual_change * busier,
        fall_for_a_fuller_room: usual_change.at_most(0.0) * excess(now, usual_now, HALF_A_PERSON),
        level_for_a_busier_day: usual_then * busier,
        newcomers_for_a_busier_day: newcomers * more_arriving,
        lately_above_usual: recent.smooth_level - profile.smooth_level,
        above_usual_at_a_restless_time:
            above_usual * flow.variance.sqrt() / (now + usual_now + recent.few()),
        // The profile's neighbouring times let a regression smooth it, or shift it.
        usual_last_change: profile.now.change(),
        usual_slope_after: a_slot_later - usual_then,
        usual_rise_after_that: usual_after(2) + usual_after(3) - 2.0 * a_slot_later,
    }
}

named_inputs! {
    /// The last few days, whatever their kind.
    fn any_day(origin: &Origin) -> [f32] {
        let profile = &origin.memory.any_day;
    } => {
        usual_change: profile.at(origin.target_time).level - profile.now.level,
        above_usual: origin.now() - profile.now.level,
    }
}

named_inputs! {
    /// The days that have run most like today.
    fn similar(origin: &Origin) -> [f32] {
        let (now, their_level) = (origin.now(), origin.memory.similar.level);
        let few = origin.memory.recent.few();
    } => {
        their_change: origin.on_similar_days.mean,
        above_them: now - their_level,
        fall_for_a_fuller_room: their_change.at_most(0.0) * excess(now, their_level, HALF_A_PERSON),
        rise_for_a_fuller_room: their_change.at_least(0.0) * excess(now, their_level, few),
    }
}

named_inputs! {
    /// The changes on which earlier days agree, such as a weekly class.
    fn agreed(origin: &Origin) -> [f32] {} => {
        by_similar_days: origin.on_similar_days.agreed(),
        by_this_weekday: origin.on_this_weekday.agreed(),
    }
}

named_inputs! {
    /// What the other rooms are doing: people overflow from them, and a quiet day is quiet in all.
    fn site(origin: &Origin) -> [f32] {
        let (memory, recent) = (origin.memory, &origin.memory.recent);
        let [now, a_slot_ago, _, three_slots_ago] = recent.elsewhere;
        let few_elsewhere = ROOMS_ELSEWHERE * recent.few();
        let level_if_busier = |profile: &Profile| {
            let usual_then = profile.at(origin.target_time).level;
            (usual_then + recent.few()) * excess(now, profile.now.elsewhere, few_elsewhere)
        };
        let change_if_busier = |profile: &Profile| {
            let usual_change = profile.at(origin.target_time).level - profile.now.level;
            usual_change * excess(recent.smooth_site, profile.smooth_site, few_elsewhere)
        };
    } => {
        last_change: now - a_slot_ago,
        longer_change: now - three_slots_ago,
        level_by_weekday: level_if_busier(&memory.weekday),
        change_by_weekday: change_if_busier(&memory.weekday),
        level_by_kind_of_day: level_if_busier(&memory.kind_of_day),
        change_by_kind_of_day: change_if_busier(&memory.kind_of_day),
    }
}

named_inputs! {
    /// Classes and events that are known ahead.
    fn bookings(origin: &Origin) -> [f32] {
        let (weekday, booked_level) = (&origin.memory.weekday, origin.memory.booked_level);
        let [booked_now, booked_then] =
            origin.access().map(|access| f32::from(access == Access::Booked));
        let unusual_now = booked_now - weekday.now.booked;
        let unusual_then = booked_then - weekday.at(origin.target_time).booked;
    } => {
        class_begins: booked_then * (1.0 - booked_now) * (booked_level - origin.now()),
        class_ends: booked_now * (1.0 - booked_then) * origin.now(),
        unusual_for_this_weekday: (unusual_then - unusual_now) * booked_level,
    }
}

/// By what share an amount is above what is usual, from -1 to [`MOST_EXCESS`].
pub fn excess(amount: f32, usual: f32, few: f32) -> f32 {
    ((amount - usual) / (usual + few)).at_most(MOST_EXCESS)
}
