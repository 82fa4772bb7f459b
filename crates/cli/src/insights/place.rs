//! `seatcast place`

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use seatcast_insight::lending::jobs::{
    BINS, Clustering, Durations, Host, Job, Outcome, Policy, Replay, place,
};
use seatcast_insight::words::counted;
use seatcast_table::quoted;
use serde_json::{Value, json};

use super::jobs::JobFile;
use super::json::shortest;
use super::{method, parse_risk, print, traces};
use crate::feed_file;
use crate::output::{Format, Table, print_json};

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("history").required(true).args(["past", "learn"])))]
#[command(group(clap::ArgGroup::new("places").required(true).args(["feed", "max"])))]
pub struct Args {
    /// The jobs to place: a column named size, machines or cpu, and any other numbers known beforehand
    jobs: PathBuf,
    /// Past jobs: the same, with a column named duration (in steps), minutes or hours
    #[arg(long, value_name = "FILE")]
    past: Option<PathBuf>,
    /// Take the first N of the jobs as the past ones
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    learn: Option<u32>,
    /// Place them in this feed's rooms. A size counts machines, and a step is 15 minutes
    #[arg(long, value_name = "FILE")]
    feed: Option<PathBuf>,
    /// Place them on these traces of peak CPU use. A size is in percent, and a step is a row
    #[arg(long, value_name = "FILE")]
    max: Option<PathBuf>,
    /// The same traces' average use
    #[arg(long, value_name = "FILE", conflicts_with = "feed")]
    avg: Option<PathBuf>,
    /// Use only the first N rooms or traces
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    hosts: Option<u32>,
    /// The accepted chance that a peak exceeds its bound
    #[arg(long, visible_alias = "cutoff", value_name = "P", default_value_t = 0.01, value_parser = parse_risk)]
    risk: f32,
    /// How to sort jobs into kinds
    #[arg(long, value_enum, default_value_t = Cluster::Tree)]
    cluster: Cluster,
    /// The fewest past jobs in a leaf of the tree
    #[arg(long, value_name = "N", default_value_t = 30)]
    min_jobs: usize,
    /// The most components of the mixture
    #[arg(long, value_name = "N", default_value_t = 8, value_parser = clap::value_parser!(u8).range(1..=50))]
    max_clusters: u8,
    /// The longest duration in each bin, in steps [default: 1,2,6,10,14,18,22,26,30,50,80,205]
    #[arg(long, value_name = "STEPS,...", value_delimiter = ',', value_parser = clap::value_parser!(u16).range(1..=2000))]
    bins: Vec<u16>,
    /// Let the jobs arrive at random over the hosts' last steps, evict them when the owners return,
    /// and compare the scores with those of a placement that uses no forecast
    #[arg(long, value_name = "STEPS", num_args = 0..=1, default_missing_value = "1000", value_parser = clap::value_parser!(u16).range(2..))]
    replay: Option<u16>,
    /// Steps that a replayed job waits for a place
    #[arg(long, value_name = "STEPS", default_value_t = Replay::default().patience, requires = "replay")]
    patience: usize,
    /// Times to repeat the replay
    #[arg(long, value_name = "N", default_value_t = Replay::default().repeats, requires = "replay", value_parser = clap::value_parser!(u32).range(1..=1000))]
    repeats: u32,
    /// How to print the result
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,
    /// A trace's rows that its models are fitted to
    #[arg(long, value_name = "ROWS", default_value_t = 3000, conflicts_with = "feed")]
    train_rows: usize,
    /// The minutes in a trace's row
    #[arg(long, value_name = "N", default_value_t = 5, conflicts_with = "feed", value_parser = clap::value_parser!(u16).range(1..))]
    row_minutes: u16,
    #[command(flatten)]
    method: method::Args,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Cluster {
    /// By a regression tree for the duration
    Tree,
    /// By a Gaussian mixture of their features
    #[value(alias = "gmm")]
    Mixture,
    /// All are of one kind
    None,
}

/// Names, and the things that they name.
type Named<T> = (Vec<String>, Vec<T>);

pub fn run(args: &Args) -> Result<()> {
    let (past, (names, jobs)) = args.read_jobs()?;
    let bins: Vec<usize> = args.bins.iter().map(|&steps| steps.into()).collect();
    let clustering = match args.cluster {
        Cluster::Tree => Clustering::Tree { least_jobs: args.min_jobs },
        Cluster::Mixture => {
            Clustering::Mixture { most_clusters: args.max_clusters.into(), seed: args.method.seed }
        }
        Cluster::None => Clustering::None,
    };
    let durations =
        Durations::learn(&past, if bins.is_empty() { &BINS } else { &bins }, clustering)
            .context("there are no past jobs to learn from")?;
    let (past, kinds) = (counted(past.len(), "past job"), counted(durations.clusters(), "kind"));
    eprintln!("{past} fall into {kinds}");

    let steps = args.replay.unwrap_or(1).into();
    let (host_names, hosts) = match (&args.feed, &args.max) {
        (Some(feed), _) => args.rooms(feed, &durations, steps)?,
        (_, Some(maxima)) => args.traces(maxima, &durations, steps)?,
        _ => bail!("give --feed or --max"),
    };
    if args.replay.is_some() {
        return replay(args, &jobs, &hosts, &durations);
    }

    let rows = names.into_iter().zip(&jobs).zip(place(&jobs, &hosts, &durations));
    if args.format == Format::Json {
        let rows = rows.map(|((name, job), placement)| {
            let chances: Value = durations.chances(job).iter().map(|&p| shortest(p)).collect();
            let host = placement.map(|placement| &host_names[placement.host]);
            json!({ "job": name, "size": shortest(job.size), "host": host, "chances": chances })
        });
        return print_json(&json!({ "bins": durations.bins(), "jobs": rows.collect::<Value>() }));
    }
    let mut table = Table::new(&["job", "size", "host", "headroom left"]);
    for ((name, job), placement) in rows {
        let host = placement.map_or("(fits nowhere)", |placement| &host_names[placement.host]);
        let left = placement.map_or("-".into(), |placement| format!("{:.1}", placement.left));
        table.row([name, job.size.to_string(), host.into(), left]);
    }
    Ok(table.print()?)
}

impl Args {
    /// The past jobs, and those to place.
    fn read_jobs(&self) -> Result<(Vec<Job>, Named<Job>)> {
        let step = Some(if self.feed.is_some() { 15.0 } else { self.row_minutes.into() });
        let file = JobFile::open(&self.jobs)?;
        let (past, jobs) = if let Some(path) = &self.past {
            let past = JobFile::open(path)?;
            let features = past.features_shared_with(&file);
            (past.read(&features, step)?, file.read(&features, self.replay.and(step))?)
        } else {
            let mut past = file.read(&file.features_shared_with(&file), step)?;
            let (count, learn) = (past.len(), self.learn.unwrap_or(0) as usize);
            ensure!(learn < count, "--learn leaves none of the {} to place", counted(count, "job"));
            let jobs = past.split_off(learn);
            (past, jobs)
        };
        Ok((past.into_iter().map(|(_, job)| job).collect(), jobs.into_iter().unzip()))
    }

    fn most_hosts(&self) -> usize {
        self.hosts.map_or(usize::MAX, |count| count as usize)
    }

    fn rooms(&self, path: &Path, durations: &Durations, steps: usize) -> Result<Named<Host>> {
        let (feed, zone) = feed_file::read(path)?;
        let hosts = feed.rooms.iter().take(self.most_hosts()).filter_map(|room| {
            let host = Host::room((&feed, &zone), room, self.risk, durations, steps);
            let warn =
                |lack: &_| eprintln!("warning: {} {lack}, so it is left out", quoted(&room.id));
            Some((room.id.clone(), host.inspect_err(warn).ok()?))
        });
        let hosts: Named<Host> = hosts.unzip();
        ensure!(!hosts.1.is_empty(), "no room in {} has the history to lend from", path.display());
        Ok(hosts)
    }

    fn traces(&self, path: &Path, durations: &Durations, steps: usize) -> Result<Named<Host>> {
        let method = self.method.method(self.risk, self.avg.is_some())?;
        let traces = traces::read(path, self.avg.as_deref())?.into_iter().take(self.most_hosts());
        let flags = if self.replay.is_some() { "--train-rows or --replay" } else { "--train-rows" };
        let hosts = traces.map(|(name, trace)| {
            let host = Host::trace(&trace, method, self.train_rows, durations, steps);
            let fault = |lack| anyhow!("{} {lack}; or lower {flags}", path.display());
            Ok((name, host.map_err(fault)?))
        });
        hosts.collect()
    }
}

fn replay(args: &Args, jobs: &[Job], hosts: &[Host], durations: &Durations) -> Result<()> {
    let sizeless = jobs.iter().filter(|job| job.size == 0.0).count();
    if sizeless > 0 {
        eprintln!("left out, as nothing could evict them: {} of size 0", counted(sizeless, "job"));
    }
    let mut replay = Replay::default();
    (replay.patience, replay.repeats, replay.seed) =
        (args.patience, args.repeats, args.method.seed);
    let [forecast, plain] = [Policy::Forecast, Policy::NoForecast]
        .map(|policy| replay.run(jobs, hosts, durations, policy));
    let columns = ["survival", "utilization", "unscheduled", "unfinished", "load"];
    let [forecast, plain] = [forecast, plain].map(|outcome| {
        [
            Outcome::survival,
            Outcome::utilization,
            Outcome::unscheduled,
            Outcome::unfinished,
            Outcome::load,
        ]
        .map(|score| score(&outcome))
    });
    if args.format == Format::Json {
        let object = |scores| columns.into_iter().zip(scores).collect::<Value>();
        let mut value = object(forecast);
        value["no_forecast"] = object(plain);
        value["clusters"] = durations.clusters().into();
        value["discrepancy"] = shortest(durations.discrepancy(jobs)).into();
        return print_json(&value);
    }
    let mut table = Table::new(&[&["placement"][..], &columns].concat());
    for (name, scores) in [("forecast", forecast), ("no forecast", plain)] {
        table.row([name.into()].into_iter().chain(scores.map(print::share)));
    }
    table.print()?;
    Ok(print::apart(
        "Survival is the share of jobs that finished, of those that finished or were evicted. \
         Utilization is the finished work as a share of the spare capacity.",
    )?)
}
