//! `seatcast headroom-study`

use std::path::PathBuf;

use anyhow::{Result, anyhow};
use seatcast_insight::lending::Record;
use seatcast_insight::lending::study::{self, BackOff, Study};
use serde_json::json;

use super::{method, parse_risk, print, traces};
use crate::output::{Format, Table, print_json};

#[derive(clap::Args)]
pub struct Args {
    /// Each row's highest CPU use in percent, with a column for each trace
    #[arg(long, value_name = "FILE")]
    max: PathBuf,
    /// Each row's average use, under the same column names
    #[arg(long, value_name = "FILE")]
    avg: Option<PathBuf>,
    /// The probability that a peak exceeds its bound, if the model is right
    #[arg(long, value_name = "P", default_value_t = 0.01, value_parser = parse_risk)]
    cutoff: f32,
    /// When the model is fitted again
    #[arg(long, value_enum, default_value_t = Training::Offline)]
    training: Training,
    /// Rows in a window
    #[arg(long, value_name = "ROWS", default_value_t = 12, value_parser = clap::value_parser!(u16).range(1..))]
    window: u16,
    /// Windows that a model is fitted to
    #[arg(long, value_name = "WINDOWS", default_value_t = 70, value_parser = clap::value_parser!(u16).range(8..))]
    train: u16,
    /// Windows between one decision on training and the next
    #[arg(long, value_name = "WINDOWS", default_value_t = 3, value_parser = clap::value_parser!(u16).range(1..))]
    batch: u16,
    /// Models to keep side by side; when the one in use fails, the best takes over
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..))]
    parallel: u8,
    /// The share of a batch's bounds that must hold for a model to have done well
    #[arg(long, value_name = "SHARE", default_value_t = Study::default().goal, value_parser = |text: &str| parse_up_to(text, 1.0))]
    goal: f64,
    /// Stop lending after F failures in a row, until S bounds in a row have held
    #[arg(long, value_name = "F,S", value_parser = parse_back_off)]
    back_off: Option<BackOff>,
    /// Lend only multiples of this percentage, such as 3.125 for one core of 32
    #[arg(long, value_name = "PERCENT", default_value_t = 0.0, value_parser = |text: &str| parse_up_to(text, 100.0))]
    granularity: f64,
    /// How to print the result
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    #[command(flatten)]
    method: method::Args,
}

#[derive(Clone, Copy, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "lowercase")]
enum Training {
    /// Never
    Offline,
    /// After every batch
    Fixed,
    /// After a batch in which it missed the goal
    Dynamic,
}

fn parse_up_to(text: &str, most: f64) -> Result<f64, String> {
    let value = text.parse().ok().filter(|value| (0.0..=most).contains(value));
    value.ok_or_else(|| format!("give a number from 0 to {most}"))
}

fn parse_back_off(text: &str) -> Result<BackOff, String> {
    let count = |text: &str| text.trim().parse().ok().filter(|&count| count > 0);
    let parse = |(failures, successes)| {
        Some(BackOff { failures: count(failures)?, successes: count(successes)? })
    };
    text.split_once(',').and_then(parse).ok_or_else(|| "give two counts above 0, like 1,2".into())
}

impl Args {
    fn study(&self) -> Result<Study> {
        let mut study = Study::default();
        study.method = self.method.method(self.cutoff, self.avg.is_some())?;
        study.training = match self.training {
            Training::Offline => study::Training::Offline,
            Training::Fixed => study::Training::Fixed,
            Training::Dynamic => study::Training::Dynamic,
        };
        study.window = self.window.into();
        study.train = self.train.into();
        study.batch = self.batch.into();
        study.parallel = self.parallel.into();
        study.goal = self.goal;
        study.back_off = self.back_off;
        study.granularity = self.granularity;
        Ok(study)
    }
}

pub fn run(args: &Args) -> Result<()> {
    let study = args.study()?;
    let traces = traces::read(&args.max, args.avg.as_deref())?;
    let mut record = Record::default();
    for (_, trace) in &traces {
        record += study.run(trace).map_err(|lack| {
            anyhow!(
                "{} {lack} to train and score once; or lower --window or --train",
                args.max.display()
            )
        })?;
    }
    if record.survival().is_none() {
        eprintln!("warning: nothing was ever lent; try a higher --cutoff or a longer --train");
    }
    if args.format == Format::Json {
        return print_json(&json!({
            "model": args.method.model,
            "training": args.training,
            "cutoff": study.method.cutoff,
            "traces": traces.len(),
            "survival": record.survival(),
            "utilization": record.utilization(),
            "windows_lent": record.windows_lent(),
            "windows_spare": record.windows_spare(),
        }));
    }
    let mut table = Table::new(&["score", "value", "over"]);
    let (lent, spare) = (record.windows_lent(), record.windows_spare());
    for (name, score, over) in [
        ("survival", record.survival(), format!("{lent} windows in which something was lent")),
        ("utilization", record.utilization(), format!("{spare} windows with something to spare")),
    ] {
        table.row([name.into(), print::share(score), over]);
    }
    table.print()?;
    Ok(print::apart(
        "Survival is the share of windows in which the owner never needed what was lent. \
         Utilization is the share of the spare capacity that those windows lent.",
    )?)
}
