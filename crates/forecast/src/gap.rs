//! What a room probably did between two readings.

use crate::distribution::mix;
use crate::lanes::Bounded;

/// Over more than four hours, a guess would miss a whole rush.
pub const LONGEST_FILLED: usize = 16;
/// The usual day is itself noisy, so only this share of its bends is followed.
const FOLLOWED: f32 = 0.7;
/// However busy today is, those bends are magnified no more than this.
const MOST_MAGNIFIED: f32 = 1.5;

/// The levels before a gap and after it.
#[derive(Debug, Clone, Copy)]
pub struct Ends {
    pub before: f32,
    pub after: f32,
}

impl Ends {
    /// The level a share of the way along the straight line between them.
    pub fn line(self, share: f32) -> f32 {
        mix(self.before, self.after, share)
    }

    /// The same, bent as the usual day bends: a class that starts at ten has not begun by 9:45.
    pub fn curve(self, share: f32, usual_ends: Self, usual: f32) -> f32 {
        let busier =
            (self.before + self.after + 1.0) / (usual_ends.before + usual_ends.after + 1.0);
        let bend = (usual - usual_ends.line(share)) * busier.at_most(MOST_MAGNIFIED);
        (self.line(share) + FOLLOWED * bend).at_least(0.0)
    }
}
