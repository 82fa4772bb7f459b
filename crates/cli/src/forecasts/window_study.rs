//! `seatcast window-study`: Silva et al.'s experiment, on any series in a table.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use seatcast_forecast::learn::{Learner, Loss, Window, WindowChoice, WindowSearch, Windowed};
use seatcast_table::{Stamp, quoted};
use serde::Serialize;

use super::Search;
use crate::insights::numbers::Numbers;
use crate::output::{Format, Table, print_json};

#[derive(clap::Args)]
pub struct Args {
    /// A table with a `time` column and a row for every step, oldest first
    file: PathBuf,
    /// The column to forecast
    #[arg(long, value_name = "COLUMN")]
    series: String,
    /// A column that may help
    #[arg(long, value_name = "COLUMN")]
    second: Option<String>,
    /// How many records the learners look back over
    #[arg(long, default_value_t = 24, value_parser = clap::value_parser!(u8).range(1..=168))]
    window: u8,
    /// How many rows are averaged into a record
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=7))]
    granularity: u8,
    /// Also give the learners each window's mean and standard deviation
    #[arg(long)]
    enriched: bool,
    /// How to print the scores
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    #[command(flatten)]
    search: Search,
}

/// A calendar month's rows. `second` is empty if no such column was asked for.
#[derive(Default)]
struct Month {
    name: String,
    series: Vec<f64>,
    second: Vec<f64>,
}

/// Each method's mean absolute percentage error, unless the month is too short for it.
#[derive(Serialize)]
struct Row {
    month: String,
    no_change: Option<f64>,
    least_squares: Option<f64>,
    linear: Option<f64>,
    mlp: Option<f64>,
    svr: Option<f64>,
    window_ga: Option<f64>,
}

pub fn run(args: &Args) -> Result<()> {
    let rows: Vec<_> = read(args)?.iter().map(|month| month.study(args)).collect();
    ensure!(
        rows.iter().any(|row| row.least_squares.is_some()),
        "no month of {} has enough values other than 0 for this window; try a shorter --window",
        args.file.display()
    );
    match args.format {
        Format::Table => print_table(&rows),
        Format::Json => print_json(&rows),
    }
}

fn read(args: &Args) -> Result<Vec<Month>> {
    let table = Numbers::open(&args.file)?;
    let find = |names: &[&str]| {
        table.find(names).with_context(|| {
            let known: Vec<_> = table.columns().map(|(_, name)| quoted(name)).collect();
            let (file, wanted) = (args.file.display(), quoted(names[0]));
            format!("{file} has no column {wanted}; its columns are {}", known.join(", "))
        })
    };
    let (time, series) = (find(&["time", "timestamp", "date"])?, find(&[&args.series])?);
    let second = args.second.as_deref().map(|name| find(&[name])).transpose()?;

    let (mut months, mut last) = (Vec::<Month>::new(), None);
    table.each_row(|row| {
        let date = Stamp::parse(row.get(time)).and_then(|stamp| stamp.day.date(None));
        let cell = || quoted(row.get(time));
        let date = date.with_context(|| format!("{} is not a time like 2026-10-05", cell()))?;
        ensure!(
            last.replace(date) <= Some(date),
            "{} is out of order; put the oldest first",
            cell()
        );
        let name = format!("{}-{:02}", date.year(), date.month());
        let mut month = months.pop_if(|month| month.name == name).unwrap_or_default();
        let value = |column| table.get(row, column).map(|value| value.unwrap_or(f64::NAN));
        month.series.push(value(series)?);
        month.second.extend(second.map(value).transpose()?);
        months.push(Month { name, ..month });
        Ok(())
    })?;
    Ok(months)
}

impl Month {
    /// Learns from the first 70% of the windows, and forecasts each value after them.
    fn study(&self, args: &Args) -> Row {
        let mut window = Window::of(args.window.into());
        (window.granularity, window.enriched) = (args.granularity.into(), args.enriched);
        let (rows, effort, seed) = (self.series.len(), args.search.effort(), args.search.seed);
        let split = rows.min(window.span()) + rows.saturating_sub(window.span()) * 7 / 10;
        let second = |end: usize| self.second.get(..end).filter(|second| !second.is_empty());
        let (training, outcomes) = self.series.split_at(split);

        let test = |model: Windowed| {
            let forecasts =
                model.replay(&self.series[..rows - 1], second(rows - 1), rows - split)?;
            Loss::Percentage.of(&forecasts, outcomes)
        };
        let plain = |learner| test(Windowed::fit(training, second(split), window, learner, 1)?);
        let search =
            WindowSearch::new(training, second(split), Learner::Linear, Loss::Percentage, effort);
        let searched =
            |choice: WindowChoice| test(choice.fit(training, second(split), Learner::Linear, 1)?);
        Row {
            month: self.name.clone(),
            no_change: Loss::Percentage.of(&self.series[split - 1..], outcomes),
            least_squares: plain(Learner::LeastSquares),
            linear: plain(Learner::Linear),
            mlp: plain(Learner::network(effort, seed)),
            svr: plain(Learner::svr(effort)),
            window_ga: search.run(seed).and_then(searched),
        }
    }
}

fn print_table(rows: &[Row]) -> Result<()> {
    let headings = ["month", "no-change", "least squares", "linear", "mlp", "svr", "window-ga"];
    let mut table = Table::new(&headings);
    for row in rows {
        let errors =
            [row.no_change, row.least_squares, row.linear, row.mlp, row.svr, row.window_ga];
        let errors = errors.map(|error| error.map_or("-".into(), |error| format!("{error:.2}%")));
        table.row([row.month.clone()].into_iter().chain(errors));
    }
    Ok(table.print()?)
}
