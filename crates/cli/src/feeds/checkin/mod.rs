//! `seatcast checkin`, for sites that collect nothing yet, and the places that it writes to.

mod console;
mod details;
pub mod folder;
pub mod postgres;
mod spool;
#[cfg(windows)]
mod windows;

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, fs, process, thread};

use anyhow::{Context, Result, anyhow, ensure};
use seatcast_feed::Timestamp;
use seatcast_import::{counted, machine_id};
use seatcast_table::quoted;
use serde::{Deserialize, Serialize};
use spool::Spool;

use crate::clock;

/// A hung server or mount must not keep later runs from delivering.
const LONGEST_DELIVERY: Duration = Duration::from_secs(120);

#[derive(clap::Args)]
pub struct Args {
    /// A shared folder, or a postgres:// address
    #[arg(long, value_name = "FOLDER|ADDRESS", env = "SEATCAST_TO", hide_env_values = true)]
    to: String,
    /// This machine's name [default: its host name]
    #[arg(long, value_name = "NAME")]
    host: Option<String>,
    /// Also send the processor, the memory and the kernel
    #[arg(long)]
    details: bool,
    /// Wait for up to this long before delivering, so that machines do not all write at once
    #[arg(long, value_name = "SECONDS", default_value_t = 0, value_parser = clap::value_parser!(u32).range(..=600))]
    jitter: u32,
    /// Where check-ins wait during an outage [default: seatcast in the user's state folder]
    #[arg(long, value_name = "FOLDER")]
    spool: Option<PathBuf>,
    /// Report this, and do not look at the console
    #[arg(long)]
    state: Option<Presence>,
    /// The PostgreSQL table
    #[arg(long, value_name = "NAME", default_value = postgres::TABLE)]
    table: String,
    /// A file that holds the PostgreSQL password
    #[arg(long, value_name = "FILE")]
    password_file: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Presence {
    InUse,
    Free,
}

/// All that leaves a machine. Its JSON is the spool's format.
#[derive(Serialize, Deserialize)]
pub struct Checkin {
    host: String,
    time: Timestamp,
    in_use: bool,
    #[serde(default)]
    details: String,
}

pub fn run(args: &Args) -> Result<()> {
    postgres::refuse_password(&args.to)?;
    let checkin = Checkin {
        host: host_name(args.host.as_deref())?,
        in_use: args.state.map_or_else(console::in_use, |state| Ok(state == Presence::InUse))?,
        time: clock::now(),
        details: if args.details { details::of_this_machine().to_string() } else { String::new() },
    };
    let spooled =
        Spool::open(args.spool.as_deref()).and_then(|spool| spool.add(&checkin).map(|()| spool));
    let wait = RandomState::new().hash_one(&checkin.host) % (u64::from(args.jitter) * 1000 + 1);
    thread::sleep(Duration::from_millis(wait));
    thread::spawn(|| {
        thread::sleep(LONGEST_DELIVERY);
        eprintln!("error: the delivery did not finish in two minutes, and will be tried again");
        process::exit(1);
    });
    let deliver = |checkins: &[Checkin]| {
        if postgres::is_address(&args.to) {
            postgres::write(&args.to, args.password_file.as_deref(), &args.table, checkins)
        } else {
            folder::write(Path::new(&args.to), checkins)
        }
    };
    let spool = match spooled {
        Ok(spool) => spool,
        Err(error) => {
            deliver(&[checkin]).with_context(|| format!("{error:#}, and the check-in is lost"))?;
            return Err(error
                .context("the check-in was delivered, but one made in an outage would be lost"));
        }
    };
    spool.drain(|checkins| {
        let waiting = counted(checkins.len(), "check-in");
        deliver(checkins)
            .map_err(|error| anyhow!("{error:#}; {waiting} will be delivered next time"))
    })
}

/// The name becomes a file's, so it may hold nothing that a path gives a meaning to.
fn host_name(given: Option<&str>) -> Result<String> {
    let found = given.map(String::from).or_else(|| {
        let linux = fs::read_to_string("/proc/sys/kernel/hostname").ok();
        linux.or(env::var("COMPUTERNAME").ok()).or_else(|| output("hostname", &[]))
    });
    let name = machine_id(&found.context("this machine's name is not known; give it with --host")?);
    ensure!(
        name.starts_with(char::is_alphanumeric)
            && name.len() <= 100
            && name.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c)),
        "{} is not a host name of letters, digits and hyphens; give one with --host",
        quoted(&name)
    );
    ensure!(
        name != "localhost",
        "every machine is \"localhost\"; give this one a name with --host"
    );
    Ok(name)
}

/// What a program prints, if it succeeds.
fn output(program: &str, args: &[&str]) -> Option<String> {
    let output = Command::new(program).args(args).env("LC_ALL", "C").output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).into_owned())
}
