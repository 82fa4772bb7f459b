//! The flags that choose how a trace's peaks are bounded.

use anyhow::{Result, ensure};
use seatcast_insight::lending::study::{self, Method};

#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "The model of a trace")]
pub struct Args {
    /// A name that ends in x also reads the windows' averages
    #[arg(long, value_name = "NAME", value_enum, ignore_case = true, default_value_t = Model::Ar1)]
    pub model: Model,
    /// What the model's errors are taken to follow
    #[arg(long, value_enum, default_value_t = Residuals::Normal)]
    residuals: Residuals,
    /// Leave this share of the training windows out as outliers, such as 0.05
    #[arg(long, value_name = "SHARE", default_value_t = 0.0, value_parser = parse_trim)]
    trim: f64,
    /// The past windows that var and mlp read
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=24))]
    lags: u8,
    /// The states of markov, or the bins of autopilot
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u16).range(2..=1000))]
    states: u16,
    /// Whether markov's states are equal ranges, or hold equal shares of the training windows
    #[arg(long, value_enum, default_value_t = Partition::Fixed)]
    partition: Partition,
    /// The windows in which autopilot forgets half
    #[arg(long, value_name = "N", default_value_t = 12, value_parser = clap::value_parser!(u16).range(1..))]
    half_life: u16,
    /// Seed for all that is random; the same seed repeats a run exactly
    #[arg(long, default_value_t = Method::default().seed, help_heading = None)]
    pub seed: u64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Model {
    Ar1,
    Ar1x,
    Ari11,
    Ari11x,
    Arima,
    Arimax,
    #[value(alias = "var1")]
    Var,
    Markov,
    Markovx,
    #[value(alias = "nn")]
    Mlp,
    #[value(alias = "nnx")]
    Mlpx,
    #[value(alias = "histogram")]
    Autopilot,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Residuals {
    Normal,
    SkewNormal,
    Empirical,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Partition {
    Fixed,
    Quantile,
}

fn parse_trim(text: &str) -> Result<f64, String> {
    let share = text.parse().ok().filter(|share| (0.0..=0.25).contains(share));
    share.ok_or_else(|| "give a share from 0 to 0.25".into())
}

impl Args {
    /// The method that the flags describe, given whether there is a file of averages.
    pub fn method(&self, cutoff: f32, has_averages: bool) -> Result<Method> {
        use Model::*;
        let mut method = Method::default();
        method.model = match self.model {
            Ar1 | Ar1x => study::Model::Ar1,
            Ari11 | Ari11x => study::Model::Ari11,
            Arima | Arimax => study::Model::Arima,
            Var => study::Model::Var,
            Markov | Markovx => study::Model::Markov,
            Mlp | Mlpx => study::Model::Network,
            Autopilot => study::Model::Autopilot,
        };
        method.with_averages = matches!(self.model, Ar1x | Ari11x | Arimax | Var | Markovx | Mlpx);
        ensure!(
            has_averages || !method.with_averages,
            "this model reads averages; give --avg FILE"
        );
        ensure!(
            !matches!(self.model, Markov | Markovx | Autopilot)
                || (self.residuals == Residuals::Normal && self.trim == 0.0),
            "this model has no residuals; leave out --residuals and --trim"
        );
        method.residuals = match self.residuals {
            Residuals::Normal => study::Residuals::Normal,
            Residuals::SkewNormal => study::Residuals::SkewNormal,
            Residuals::Empirical => study::Residuals::Empirical,
        };
        method.cutoff = super::json::shortest(cutoff);
        method.trim = self.trim;
        method.lags = self.lags.into();
        method.states = self.states.into();
        method.quantile_states = self.partition == Partition::Quantile;
        method.half_life = self.half_life.into();
        method.seed = self.seed;
        Ok(method)
    }
}
