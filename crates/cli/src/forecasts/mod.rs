//! The commands that run estimators.

mod backtest;
mod forecast;
mod predictions;
mod window_study;

use std::io::{self, Write};

use anyhow::Result;
use seatcast_forecast::{Effort, Estimator, Request, estimators};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Forecast each room's seats for the next 24 hours
    Forecast(forecast::Args),
    /// Replay a feed's history, and score the forecasts against what happened
    Backtest(backtest::Args),
    /// List the forecasting methods
    Estimators,
    /// Score the learners that use a window of past values on a table of server load, or the like
    WindowStudy(window_study::Args),
}

impl Command {
    pub fn run(self) -> Result<()> {
        match self {
            Self::Forecast(args) => forecast::run(&args),
            Self::Backtest(args) => backtest::run(&args),
            Self::Estimators => list_estimators(),
            Self::WindowStudy(args) => window_study::run(&args),
        }
    }
}

fn list_estimators() -> Result<()> {
    for estimator in estimators::ALL {
        writeln!(io::stdout(), "{:<14} {}", estimator.name, estimator.summary)?;
    }
    Ok(())
}

/// The flags that steer genetic algorithms and other searches.
#[derive(clap::Args)]
struct Search {
    /// Seed for all that is random; the same seed repeats a run exactly
    #[arg(long, default_value_t = Request::default().seed)]
    seed: u64,
    /// Search with the papers' full settings, and not the light ones that a phone uses
    #[arg(long)]
    paper_settings: bool,
}

impl Search {
    fn request(&self, estimator: &'static Estimator) -> Request {
        let mut request = Request::default();
        request.estimator = estimator;
        request.seed = self.seed;
        request.effort = self.effort();
        request
    }

    fn effort(&self) -> Effort {
        if self.paper_settings { Effort::Paper } else { Effort::Light }
    }
}

fn parse_estimator(name: &str) -> Result<&'static Estimator, String> {
    estimators::named(name).ok_or_else(|| {
        let names: Vec<_> = estimators::ALL.iter().map(|estimator| estimator.name).collect();
        format!("the estimators are {}", names.join(", "))
    })
}
