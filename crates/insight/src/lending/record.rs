//! The two scores of a run of bounds.

use std::ops::AddAssign;

use serde::{Deserialize, Serialize};

/// How a run of loans fared.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Record {
    lent: u64,
    survived: u64,
    spare: u64,
    used: f64,
}

impl Record {
    /// Scores a window in which all above `bound` was lent, and the owners' use rose to `peak`.
    pub(crate) fn add(&mut self, bound: f32, peak: f32, capacity: f32) {
        let (lent, survived) = (bound < capacity, peak <= bound);
        self.lent += u64::from(lent);
        self.survived += u64::from(lent && survived);
        self.spare += u64::from(peak < capacity);
        if lent && survived {
            self.used += f64::from((capacity - bound) / (capacity - peak));
        }
    }

    /// The share of loans that the owners did not disturb, if any were made.
    pub fn survival(&self) -> Option<f64> {
        (self.lent > 0).then(|| self.survived as f64 / self.lent as f64)
    }

    /// The share of the spare capacity that undisturbed loans used, averaged over the windows that
    /// had any.
    pub fn utilization(&self) -> Option<f64> {
        (self.spare > 0).then(|| self.used / self.spare as f64)
    }

    /// The windows in which something was lent.
    pub fn windows_lent(&self) -> u64 {
        self.lent
    }

    /// The windows that had capacity to spare.
    pub fn windows_spare(&self) -> u64 {
        self.spare
    }
}

impl AddAssign for Record {
    fn add_assign(&mut self, other: Self) {
        self.lent += other.lent;
        self.survived += other.survived;
        self.spare += other.spare;
        self.used += other.used;
    }
}
