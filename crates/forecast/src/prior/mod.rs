//! The machinery of `prior`: a network that was trained ahead of time on simulated rooms.
//!
//! It does not give the change itself. It reads a summary of the room and gives a weight for each
//! of some terms, such as "the last hour's change" and "what yesterday did next". So it has to
//! learn only how far to trust each, which carries over from simulated rooms to real ones.

mod answer;
mod earlier_days;
mod inputs;
mod network;
mod record;
mod timeline;

pub use answer::Answer;
pub use inputs::Present;
use network::{NETWORK, Started};
pub use record::Record;

use crate::distribution::emptied;
use crate::lanes::Bounded;
use crate::{Distribution, History};

/// What `crates/train` needs. It is no part of this crate's interface.
#[cfg(feature = "training")]
pub mod training {
    pub use super::inputs::{AHEAD_INPUTS, PRESENT_INPUTS, Question, TERMS};
    pub use super::network::WIDTHS;
    pub use super::{Answer, Present, Record};
    pub use crate::distribution::{LAPLACE, LEVELS};
}

/// The network, ready to answer for any horizon from one reading.
pub struct Adviser<'a> {
    present: Present<'a>,
    started: Started,
    history: &'a History<'a>,
}

impl<'a> Adviser<'a> {
    /// The record must have caught up with the history.
    pub fn new(record: &'a Record, history: &'a History<'a>) -> Self {
        let present = Present::new(record, history);
        Self { started: NETWORK.start(&present.inputs()), present, history }
    }

    /// The forecast for 1 to 96 steps after the newest reading. If the room is closed by then, only
    /// the `lingering` share of those expected are there.
    #[inline(never)]
    pub fn forecast(&self, steps: usize, lingering: f32) -> Distribution {
        let question = self.present.question(steps);
        let answer = Answer::new(&question, &NETWORK.finish(&self.started, &question.inputs));
        let (now, capacity) = (self.present.now(), self.history.capacity);
        let most = self.history.most_when_closed(self.history.len().saturating_sub(1), steps, now);
        let mean = (now + answer.change).at_least(0.0).at_most(capacity);
        let knots = answer.knots(now).map(|knot| emptied(knot, most, lingering));
        Distribution::new(emptied(mean, most, lingering), knots, capacity)
    }
}
