//! What an estimator is: a name, and a way to fit a model.

use std::fmt;

use crate::{Distribution, History};

/// A forecasting method that has not seen any data yet. They are listed in
/// [`estimators::ALL`](crate::estimators::ALL).
#[derive(Debug)]
pub struct Estimator {
    /// What the command line and `forecast()` call it.
    pub name: &'static str,
    /// One sentence that a student could follow.
    pub summary: &'static str,
    pub(crate) fit: Fit,
}

type Fit = fn(&History, &Options) -> Result<Box<dyn Model>, CannotRun>;

impl Estimator {
    /// Learns from a history. The engine does so once a day, with the history up to midnight.
    ///
    /// ```
    /// use seatcast_forecast::{Options, Series, estimators};
    ///
    /// // A room of 40 seats that gains one person every 15 minutes.
    /// let series = Series::from_values(vec![4.0, 5.0, 6.0, 7.0, 8.0, 9.0]);
    /// let history = series.history(40.0);
    ///
    /// let estimator = estimators::named("gradient-2").ok_or("no such estimator")?;
    /// let model = estimator.fit(&history, &Options::default())?;
    /// assert_eq!(model.predict(&history, 2)?, [10.0, 11.0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the history is too short or too patchy for this method.
    pub fn fit(&self, training: &History, options: &Options) -> Result<Box<dyn Model>, CannotRun> {
        (self.fit)(training, options)
    }
}

/// A fitted estimator.
pub trait Model {
    /// The seats expected to be occupied 1, 2, … `steps` slots after the last of `history`.
    ///
    /// The history begins where the training history did and ends with a reading, and `steps` is
    /// at most [`Options::steps`]. A step's value must not depend on how many are asked for. The
    /// engine keeps the values within the capacity.
    ///
    /// # Errors
    /// If a value that the method needs is missing. The engine then falls back on `no-change`.
    fn predict(&self, history: &History, steps: usize) -> Result<Vec<f32>, CannotRun>;

    /// The same forecast with its spread, from a model that knows more about its errors than a
    /// replay of [`Model::predict`] would show. Others get a band from such a replay.
    fn distribute(&self, _history: &History, _steps: usize) -> Option<Vec<Distribution>> {
        None
    }

    /// What it learnt, as named numbers.
    fn describe(&self) -> Vec<(String, f32)> {
        Vec::new()
    }

    /// Frees whatever it can work out again from a history, before it is put by for later.
    fn shrink(&mut self) {}
}

/// How to fit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The most slots ahead that the model will be asked for: 96 at most.
    pub steps: usize,
    /// Seeds all that is random, so that a run repeats exactly.
    pub seed: u64,
    /// How long a search may go on.
    pub effort: Effort,
}

impl Default for Options {
    fn default() -> Self {
        Self { steps: seatcast_feed::SLOTS_PER_DAY, seed: 0, effort: Effort::Light }
    }
}

/// How long a search may go on.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Effort {
    /// Quick enough for a phone.
    #[default]
    Light,
    /// The settings in the method's paper, however long they take.
    Paper,
}

/// What a method lacks, in words that follow "it needs": "a day of history".
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct CannotRun(pub &'static str);

impl fmt::Display for CannotRun {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "it needs {}", self.0)
    }
}

impl std::error::Error for CannotRun {}
