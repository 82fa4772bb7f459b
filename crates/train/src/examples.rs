//! From a simulated room to the questions that the network is trained on, with their outcomes.

use seatcast_feed::SLOTS_PER_DAY;
use seatcast_forecast::Series;
use seatcast_forecast::training::{PRESENT_INPUTS, Present, Question, Record};

use crate::dice::Dice;
use crate::rooms::Room;

/// The days of history that a room has before it is asked about. Many rooms are young, since that
/// is when the network matters most.
const AGES: [usize; 16] = [0, 0, 0, 0, 0, 1, 1, 2, 3, 5, 7, 11, 18, 28, 40, 45];
/// A room is asked about for one day, and for this share of its age besides.
const ASKED_SHARE_OF_AGE: f32 = 0.25;
/// Near horizons matter most to a visitor.
const HORIZONS: [std::ops::Range<usize>; 10] =
    [1..2, 1..2, 1..2, 2..4, 4..5, 4..5, 5..9, 8..17, 16..49, 48..97];
const EXAMPLES_FROM_A_ROOM: usize = 150;
/// The days over which a room's typical change is measured, at least.
const FEWEST_DAYS: usize = 5;

pub struct Example {
    pub present: [f32; PRESENT_INPUTS],
    pub question: Question,
    pub now: f32,
    pub capacity: f32,
    pub outcome: f32,
    /// From -0.5 to 0.5: what rounding to whole seats took from the outcome.
    pub rounding: f32,
    /// What its error is measured against: about the size of this room's changes over this horizon.
    pub yardstick: f32,
    /// How much its error counts, beside others of the same yardstick.
    pub weight: f32,
}

/// The examples of one new room.
pub fn from_a_room(dice: &mut Dice) -> Vec<Example> {
    let age = *dice.one_of(&AGES);
    let start = if dice.chance(0.4) { 0 } else { dice.whole(0..SLOTS_PER_DAY) };
    let first = start + age * SLOTS_PER_DAY;
    let end = first + SLOTS_PER_DAY + (ASKED_SHARE_OF_AGE * (first - start) as f32) as usize;
    let room = Room::new(dice, (end / SLOTS_PER_DAY + 2).max(FEWEST_DAYS));

    // A bare series begins on a Monday.
    let lead = room.first_weekday * SLOTS_PER_DAY;
    let reading = |slot: usize| (slot >= start && room.logged[slot]).then_some(room.counts[slot]);
    let values = std::iter::repeat_n(None, lead).chain((0..end).map(reading));
    let series = Series::from_values(values.map(|value| value.unwrap_or(f32::NAN)).collect());

    let mut origins: Vec<usize> = (first..end).filter(|&slot| room.logged[slot]).collect();
    if !origins.is_empty() {
        origins = (0..EXAMPLES_FROM_A_ROOM.min(4 * origins.len()))
            .map(|_| *dice.one_of(&origins))
            .collect();
        origins.sort_unstable();
    }
    let (mut record, mut yardsticks) = (Record::default(), [None; SLOTS_PER_DAY + 1]);
    let example = |origin: usize| {
        let history = series.history(room.capacity).first(lead + origin + 1);
        record.catch_up(&history);
        let present = Present::new(&record, &history);
        let horizon = dice.one_of(&HORIZONS).clone();
        let steps = dice.whole(horizon);
        let question = present.question(steps);
        let hindsight = *yardsticks[steps].get_or_insert_with(|| yardstick(&room, steps));
        Example {
            present: present.inputs(),
            yardstick: fair_yardstick(hindsight, &question, room.capacity, steps),
            question,
            now: present.now(),
            capacity: room.capacity,
            outcome: room.counts[origin + steps],
            rounding: dice.within(-0.5..0.5),
            weight: 1.0,
        }
    };
    origins.into_iter().map(example).collect()
}

/// Measured with hindsight, errors count most in the rooms that turn out quiet, and so a new room
/// would be expected to stay quiet all day. Far ahead the yardstick leans on what was known.
fn fair_yardstick(hindsight: f32, question: &Question, capacity: f32, steps: usize) -> f32 {
    const SHARE_OF_SEATS: f32 = 0.08;
    const HALF_AT_STEPS: f32 = 8.0;
    let known = libm::hypotf(question.unit, SHARE_OF_SEATS * capacity);
    let far = (steps as f32 / HALF_AT_STEPS).powi(2);
    hindsight * libm::powf(known / hindsight, far / (1.0 + far))
}

/// The root mean square of a room's changes over some steps.
fn yardstick(room: &Room, steps: usize) -> f32 {
    /// So that a room in which nothing happens does not outweigh all the others.
    const LEAST_SQUARE: f32 = 0.05;
    // A day later a room is much as it was, though no easier to forecast than some hours ahead.
    let lag = steps.min(SLOTS_PER_DAY / 6);
    let changes = room.counts.iter().zip(&room.counts[lag..]).map(|(from, to)| (to - from).powi(2));
    (changes.sum::<f32>() / room.counts.len() as f32 + LEAST_SQUARE).sqrt()
}
