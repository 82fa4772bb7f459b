//! The paper's experiment: bound each window's peak on a trace of CPU use, and keep score.

mod method;
mod pool;
mod residuals;
mod trace;

use std::fmt;

pub(crate) use method::Bound;
pub use method::{Method, Model};
use pool::Pool;
pub use residuals::Residuals;
pub use trace::Trace;
pub(crate) use trace::{CAPACITY, Windows};

use super::Record;

/// When a model is fitted again.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Training {
    /// Never.
    Offline,
    /// After every batch.
    Fixed,
    /// After a batch in which it missed the goal.
    Dynamic,
}

/// A pause in lending after failures.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct BackOff {
    /// The failures in a row that begin it.
    pub failures: u32,
    /// The bounds in a row that must hold, unused, to end it.
    pub successes: u32,
}

/// The settings of a study. The defaults are the paper's.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Study {
    /// How a bound is set.
    pub method: Method,
    /// When its model is fitted again.
    pub training: Training,
    /// A trace's rows in a window.
    pub window: usize,
    /// The windows that a model is fitted to.
    pub train: usize,
    /// The windows between one decision on training and the next.
    pub batch: usize,
    /// How many models are kept side by side.
    pub parallel: usize,
    /// The survival in a batch with which a model has done well.
    pub goal: f64,
    /// The pause after failures.
    pub back_off: Option<BackOff>,
    /// The smallest amount that can be lent, in percent, such as one core. With 0, any can be.
    pub granularity: f64,
}

impl Default for Study {
    fn default() -> Self {
        Self {
            method: Method::default(),
            training: Training::Offline,
            window: 12,
            train: 70,
            batch: 3,
            parallel: 1,
            goal: 0.95,
            back_off: None,
            granularity: 0.0,
        }
    }
}

/// A trace lacks so many rows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct MoreRows(pub usize);

impl Study {
    /// Lends from a trace window by window, and scores all the windows after the first training.
    /// Where no model can be fitted, nothing is lent.
    ///
    /// # Errors
    /// If the trace ends before there is a window to score.
    ///
    /// # Example
    /// ```
    /// use seatcast_insight::lending::study::{Study, Trace};
    ///
    /// // A machine whose owner uses 20% to 26% of it, for 100 hours of 12 rows.
    /// let maxima = (0..1200).map(|row| f64::from(20 + row / 12 % 7)).collect();
    /// let record = Study::default().run(&Trace::new(maxima, Vec::new()))?;
    /// assert_eq!((record.windows_lent(), record.survival()), (30, Some(1.0)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn run(&self, trace: &Trace) -> Result<Record, MoreRows> {
        let size = self.window.max(1);
        let needed = self.train.saturating_add(1).saturating_mul(size);
        if trace.len() < needed {
            return Err(MoreRows(needed - trace.len()));
        }
        let windows = trace.windows(size, 0..trace.len() / size * size);
        let (mut record, mut pause) = (Record::default(), Pause::default());
        let mut pool = Pool::new(self, &windows);
        for start in (self.train..windows.peaks.len()).step_by(self.batch.max(1)) {
            pool.prepare(start);
            let batch = start..start.saturating_add(self.batch.max(1)).min(windows.peaks.len());
            for (bound, peak) in pool.bound(batch) {
                let paused = self.back_off.is_some_and(|rule| pause.step(rule, peak <= bound));
                record.add(if paused { CAPACITY as f32 } else { bound }, peak, CAPACITY as f32);
            }
        }
        Ok(record)
    }

    /// Raises an amount in use until what is left is a whole number of grains.
    fn coarsen(&self, used: f64) -> f32 {
        let (spare, grain) = (CAPACITY - used, self.granularity);
        (if grain > 0.0 { CAPACITY - (spare / grain).floor() * grain } else { used }) as f32
    }
}

#[derive(Default)]
struct Pause {
    paused: bool,
    run: u32,
}

impl Pause {
    /// Whether lending was paused for a window, whose bound then did or did not hold.
    fn step(&mut self, rule: BackOff, held: bool) -> bool {
        let paused = self.paused;
        self.run = if held == paused { self.run + 1 } else { 0 };
        if self.run >= if paused { rule.successes } else { rule.failures } {
            *self = Self { paused: !paused, run: 0 };
        }
        paused
    }
}

impl fmt::Display for MoreRows {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "needs {}", crate::words::counted(self.0, "more row"))
    }
}

impl std::error::Error for MoreRows {}
