//! The table's columns, its order, and the files that can be downloaded.

use std::sync::Arc;

use seatcast_feed::SLOT_SECONDS;
use seatcast_forecast::backtest::HORIZONS;

use super::search::Costs;
use super::track_record::range_held;
use super::trial::{Point, Trial, estimator};
use crate::csv_file::{self, number, text};

/// Each estimator's finished trial, in the registry's order.
pub type Trials = [Option<Arc<Trial>>];

/// A figure in the table.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Column {
    Ratio,
    Forecast,
    MeanError,
    Mse,
    Deviation,
    Held80,
    Held90,
    Time,
}

impl Column {
    pub const ALL: [Self; 8] = [
        Self::Ratio,
        Self::Forecast,
        Self::MeanError,
        Self::Mse,
        Self::Deviation,
        Self::Held80,
        Self::Held90,
        Self::Time,
    ];

    /// Its heading, and what it means.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Ratio => (
                "Ratio to no change",
                "The MSE over that of no-change. Below 1 is better than assuming that nothing changes.",
            ),
            Self::Forecast => (
                "Latest forecast",
                "The seats that it expects to be in use, from the last reading on a quarter of an hour.",
            ),
            Self::MeanError => (
                "Mean error",
                "Seats in use less seats forecast, on average. Above 0, it was fuller than forecast.",
            ),
            Self::Mse => (
                "MSE",
                "The mean squared error, in which big misses count for much more than small ones.",
            ),
            Self::Deviation => (
                "Std dev",
                "The standard deviation of the errors: the size of a typical miss, in seats.",
            ),
            Self::Held80 => (
                "80% range held",
                "How often the count fell in the range that visitors would see, while the room was in use.",
            ),
            Self::Held90 => {
                ("90% range held", "The same for a wider range, which should hold 9 times in 10.")
            }
            Self::Time => ("Time", "How long its whole test took on this device."),
        }
    }

    /// The figure at one of the [`HORIZONS`], by index.
    pub fn of(self, trial: &Trial, horizon: usize) -> Option<f64> {
        let score = &trial.scores[horizon];
        match self {
            Self::Ratio => score.mse_ratio(),
            Self::Forecast => {
                Some(trial.latest.as_ref()?.steps[HORIZONS[horizon] - 1].mean().into())
            }
            Self::MeanError => score.mean_error(),
            Self::Mse => score.mse(),
            Self::Deviation => score.standard_deviation(),
            Self::Held80 => range_held(&trial.points[horizon]),
            Self::Held90 => score.coverage(),
            Self::Time => Some(trial.milliseconds),
        }
    }

    pub fn write(self, figure: Option<f64>) -> String {
        match (self, figure) {
            (_, None) => "–".into(),
            (Self::Forecast, Some(seats)) => format!("{seats:.1}"),
            (Self::Held80 | Self::Held90, Some(share)) => format!("{:.0}%", 100.0 * share),
            (Self::Time, Some(milliseconds)) => format!("{milliseconds:.0} ms"),
            (_, Some(figure)) if figure.abs() >= 100.0 => format!("{figure:.0}"),
            (_, Some(figure)) => format!("{:.2}", (100.0 * figure).round() / 100.0 + 0.0),
        }
    }
}

/// How the table is sorted: by a figure, or without one by name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Sort {
    pub by: Option<Column>,
    pub descending: bool,
}

impl Sort {
    pub const BEST_FIRST: Self = Self { by: Some(Column::Ratio), descending: false };

    /// The registry's indices in this order. Rows without the figure come last either way.
    pub fn order(self, trials: &Trials, horizon: usize) -> Vec<usize> {
        let mut order: Vec<_> = (0..trials.len()).collect();
        let directed =
            |order: std::cmp::Ordering| if self.descending { order.reverse() } else { order };
        let Some(column) = self.by else {
            order.sort_by(|&a, &b| directed(estimator(a).name.cmp(estimator(b).name)));
            return order;
        };
        let figure = |index: usize| column.of(trials[index].as_ref()?, horizon);
        order.sort_by(|&a, &b| match (figure(a), figure(b)) {
            (Some(a), Some(b)) => directed(a.total_cmp(&b)),
            (a, b) => a.is_none().cmp(&b.is_none()),
        });
        order
    }
}

pub fn minutes(horizon: usize) -> usize {
    15 * HORIZONS[horizon]
}

/// The figures in the file of scores, by their headings.
const SCORES: [(&str, Column); 8] = [
    ("mse_ratio", Column::Ratio),
    ("forecast", Column::Forecast),
    ("mean_error", Column::MeanError),
    ("mse", Column::Mse),
    ("standard_deviation", Column::Deviation),
    ("cover90", Column::Held90),
    ("milliseconds", Column::Time),
    ("cover80", Column::Held80),
];

/// Every finished estimator's figures at every horizon.
pub fn scores_csv(room: &str, trials: &Trials) -> csv::Result<Vec<u8>> {
    let mut rows = Vec::new();
    for (index, trial) in trials.iter().enumerate() {
        let Some(trial) = trial else { continue };
        for (horizon, score) in trial.scores.iter().enumerate() {
            let counts = [minutes(horizon) as u32, score.cases(), trial.fallbacks];
            let mut row = vec![text(room), estimator(index).name.into()];
            row.extend(counts.map(|count| count.to_string()));
            row.extend(SCORES.map(|(_, column)| number(column.of(trial, horizon))));
            rows.push(row);
        }
    }
    let headings = ["room", "estimator", "horizon", "cases", "fallbacks"];
    csv_file::write(headings.into_iter().chain(SCORES.map(|(heading, _)| heading)), rows)
}

/// One estimator's forecasts beside what happened.
pub fn forecasts_csv(room: &str, trial: &Trial) -> csv::Result<Vec<u8>> {
    let row = |horizon: usize, point: &Point| {
        let origin = point.time - HORIZONS[horizon] as i64 * SLOT_SECONDS;
        [
            text(room),
            origin.to_string(),
            minutes(horizon).to_string(),
            number(Some(point.mean)),
            point.range_90.start().to_string(),
            point.range_90.end().to_string(),
            number(Some(point.actual)),
            point.range_80.start().to_string(),
            point.range_80.end().to_string(),
            number(Some(point.chance)),
        ]
    };
    let by_horizon = trial.points.iter().enumerate();
    let rows = by_horizon.flat_map(|(horizon, all)| all.iter().map(move |it| row(horizon, it)));
    let headings = "room origin horizon mean q05 q95 actual q10 q90 chance_free";
    csv_file::write(headings.split(' '), rows)
}

/// A run's fitness by generation.
pub fn fitness_csv(costs: &[Costs]) -> csv::Result<Vec<u8>> {
    let row = |(generation, &Costs { best, median }): (u32, &Costs)| {
        [generation.into(), 1.0 / best, 1.0 / median, best, median].map(|it| number(Some(it)))
    };
    let headings = ["generation", "best_fitness", "median_fitness", "best_cost", "median_cost"];
    csv_file::write(headings, (0..).zip(costs).map(row))
}
