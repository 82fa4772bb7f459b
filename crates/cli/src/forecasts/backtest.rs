//! `seatcast backtest`

use std::fs::File;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use seatcast_feed::{Feed, Room, SLOT_SECONDS, Timestamp};
use seatcast_forecast::backtest::{self, Case, Score};
use seatcast_forecast::{Estimator, estimators};
use serde::Serialize;

use super::predictions::Predictions;
use super::{Search, parse_estimator};
use crate::feed_file;
use crate::output::{Format, Table, print_json};

#[derive(clap::Args)]
pub struct Args {
    /// The feed to read
    feed: PathBuf,
    /// The first origin, such as 2026-10-05T00:00:00Z
    #[arg(long, value_name = "TIME")]
    from: Timestamp,
    /// Stop before this origin; by default, go on to the feed's end
    #[arg(long, value_name = "TIME")]
    to: Option<Timestamp>,
    /// The method, several separated by commas, or `all`
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = parse_choice)]
    estimator: Choice,
    /// Score only this room; may be repeated
    #[arg(long, value_name = "ID")]
    room: Vec<String>,
    /// The minutes ahead to score, separated by commas
    #[arg(long, value_name = "MINUTES", default_value = "15,30,60,120", value_delimiter = ',', value_parser = parse_horizon)]
    horizons: Vec<usize>,
    /// Also write every forecast to this CSV file
    #[arg(long, value_name = "FILE")]
    predictions: Option<PathBuf>,
    /// How to print the scores
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    #[command(flatten)]
    search: Search,
}

#[derive(Clone)]
struct Choice(Vec<&'static Estimator>);

fn parse_choice(names: &str) -> Result<Choice, String> {
    match names {
        "all" => Ok(Choice(estimators::ALL.to_vec())),
        _ => names
            .split(',')
            .map(|name| parse_estimator(name.trim()))
            .collect::<Result<_, _>>()
            .map(Choice),
    }
}

/// Minutes, as a number of steps.
fn parse_horizon(minutes: &str) -> Result<usize, &'static str> {
    match minutes.trim().parse::<usize>() {
        Ok(minutes @ 15..=1440) if minutes % 15 == 0 => Ok(minutes / 15),
        _ => Err("a horizon is a multiple of 15 minutes, up to 1440"),
    }
}

/// The scores of one estimator at one horizon, over all rooms.
#[derive(Default)]
struct Tally {
    all: Score,
    rooms: Vec<Score>,
    fallbacks: u32,
}

#[derive(Serialize)]
struct Row {
    estimator: &'static str,
    horizon: usize,
    cases: u32,
    mean_error: Option<f64>,
    mse: Option<f64>,
    standard_deviation: Option<f64>,
    mse_ratio: Option<f64>,
    pinball_ratio: Option<f64>,
    cover90: Option<f64>,
    safe95: Option<f64>,
    fallbacks: u32,
}

pub fn run(args: &Args) -> Result<()> {
    let (feed, zone) = feed_file::read(&args.feed)?;
    let rooms = chosen_rooms(&feed, &args.room)?;
    let origins = args.from..args.to.unwrap_or(feed.updated + 1);
    ensure!(
        feed.newest_reading(origins.end - 1)
            .is_some_and(|newest| newest.slot().time() >= args.from),
        "there is no reading from {} {}; the feed runs from {} to {}",
        args.from,
        args.to.map_or("on".into(), |to| format!("to {to}")),
        feed.history_start,
        feed.updated
    );
    let mut predictions = open_predictions(args)?;

    let mut rows = Vec::new();
    for &estimator in &args.estimator.0 {
        let request = args.search.request(estimator);
        let blank = |_| Tally { rooms: vec![Score::default(); rooms.len()], ..Tally::default() };
        let mut tallies: Vec<_> = args.horizons.iter().map(blank).collect();
        for day in backtest::days(&feed, &zone, origins.clone()) {
            for (index, &room) in rooms.iter().enumerate() {
                let cases = day.replay(&[room], &request, &args.horizons);
                for (case, horizon) in cases.iter().zip((0..tallies.len()).cycle()) {
                    tallies[horizon].add(index, case, estimator);
                    if let Some(predictions) = &mut predictions {
                        let time = case.origin + case.steps as i64 * SLOT_SECONDS;
                        predictions.row(&room.id, case.origin, time, &case.forecast)?;
                    }
                }
            }
        }
        rows.extend(
            tallies
                .iter()
                .zip(&args.horizons)
                .map(|(tally, steps)| tally.row(estimator, steps * 15)),
        );
    }
    predictions.map_or(Ok(()), Predictions::finish)?;
    match args.format {
        Format::Table => print_table(&rows),
        Format::Json => print_json(&rows),
    }
}

fn chosen_rooms<'a>(feed: &'a Feed, ids: &[String]) -> Result<Vec<&'a Room>> {
    if let Some(unknown) = ids.iter().find(|id| feed.room(id).is_none()) {
        let known: Vec<_> = feed.rooms.iter().map(|room| &room.id).collect();
        bail!("the feed has no room {unknown:?}; its rooms are {known:?}");
    }
    Ok(feed.rooms.iter().filter(|room| ids.is_empty() || ids.contains(&room.id)).collect())
}

fn open_predictions(args: &Args) -> Result<Option<Predictions<File>>> {
    let Some(path) = &args.predictions else { return Ok(None) };
    ensure!(
        args.estimator.0.len() == 1,
        "--predictions holds one estimator's forecasts; name only one"
    );
    ensure!(
        path.canonicalize().ok() != Some(args.feed.canonicalize()?),
        "--predictions would overwrite the feed, {}",
        path.display()
    );
    let file = File::create(path).with_context(|| format!("cannot write {}", path.display()))?;
    Predictions::new(file).map(Some)
}

impl Tally {
    fn add(&mut self, room: usize, case: &Case, asked: &Estimator) {
        self.all.add(case);
        self.rooms[room].add(case);
        self.fallbacks += u32::from(case.actual.is_some() && case.estimator != asked.name);
    }

    fn row(&self, estimator: &Estimator, horizon: usize) -> Row {
        // Ratios are geometric means of the rooms', so that one large room does not decide them.
        let typical = |ratio: fn(&Score) -> Option<f64>| {
            let logs: Vec<_> = self.rooms.iter().filter_map(ratio).map(f64::ln).collect();
            (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp())
        };
        Row {
            estimator: estimator.name,
            horizon,
            cases: self.all.cases(),
            mean_error: self.all.mean_error(),
            mse: self.all.mse(),
            standard_deviation: self.all.standard_deviation(),
            mse_ratio: typical(Score::mse_ratio),
            pinball_ratio: typical(Score::pinball_ratio),
            cover90: self.all.coverage(),
            safe95: self.all.safety(),
            fallbacks: self.fallbacks,
        }
    }
}

fn print_table(rows: &[Row]) -> Result<()> {
    let mut table = Table::new(&[
        "estimator",
        "minutes",
        "cases",
        "mean error",
        "MSE",
        "std dev",
        "MSE / no change",
        "90% band coverage",
        "fell back",
    ]);
    for row in rows {
        let figures = [row.mean_error, row.mse, row.standard_deviation, row.mse_ratio, row.cover90];
        let figures =
            figures.map(|figure| figure.map_or("-".into(), |figure| format!("{figure:.3}")));
        let labels = [row.estimator.into(), row.horizon.to_string(), row.cases.to_string()];
        table.row(labels.into_iter().chain(figures).chain([row.fallbacks.to_string()]));
    }
    Ok(table.print()?)
}
