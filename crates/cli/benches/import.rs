//! Time and memory of `seatcast import` on large logs: `cargo bench -p seatcast --bench import`.
//!
//! It reads the processor time and the peak memory from `/proc`, so it needs Linux. `SEATCAST`
//! names another build to measure.

use std::env;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use seatcast_feed::Timestamp;

const SIZES: [i64; 3] = [750_000, 1_500_000, 3_000_000];
const RUNS: usize = 3;
const MOST_SECONDS: f64 = 5.0;
const MOST_MEGABYTES: f64 = 200.0;

struct Shape {
    name: &'static str,
    header: &'static str,
    /// A row from its time, its machine and its number.
    row: fn(Timestamp, i64, i64) -> String,
}

const SHAPES: [Shape; 3] = [
    Shape {
        name: "logins",
        header: "machine,room,start,end",
        row: |time, pc, row| {
            format!("pc{pc},Room {},{},{}", pc / 40, local(time), local(time + 3600 + row % 5000))
        },
    },
    Shape {
        name: "changes",
        header: "machine,room,state,time",
        row: |time, pc, row| {
            format!(
                "pc{pc},Room {},{},{}",
                pc / 40,
                ["in-use", "available", "offline"][row as usize % 3],
                local(time)
            )
        },
    },
    Shape {
        name: "counts",
        header: "time,room,occupied,capacity",
        row: |time, pc, row| format!("{time},Room {},{},40", pc % 50, row % 41),
    },
];

fn local(time: Timestamp) -> String {
    time.to_string().replace('T', " ").replace('Z', "")
}

fn main() -> Result<()> {
    // `cargo test --all-targets` runs this too, without the flag.
    if !env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let folder = tempfile::tempdir()?;
    let (log, feed) = (folder.path().join("log.csv"), folder.path().join("feed.json"));
    println!("shape        rows  CPU seconds  per million  peak MB");
    for shape in SHAPES {
        for rows in SIZES {
            write_log(&log, &shape, rows)?;
            let (mut seconds, mut megabytes) = (f64::MAX, 0.0_f64);
            for _ in 0..RUNS {
                let run = measure(&log, &feed)?;
                (seconds, megabytes) = (seconds.min(run.0), megabytes.max(run.1));
                fs::remove_file(&feed)?;
            }
            let rate = seconds * 1e6 / rows as f64;
            println!("{:8} {rows:8} {seconds:12.2} {rate:12.2} {megabytes:8.0}", shape.name);
            ensure!(
                seconds < MOST_SECONDS && megabytes < MOST_MEGABYTES,
                "that is over the target"
            );
        }
    }
    Ok(())
}

/// A row every ten seconds, from 2,000 machines in 50 rooms.
fn write_log(path: &Path, shape: &Shape, rows: i64) -> Result<()> {
    let start: Timestamp = "2024-01-01T00:00:00Z".parse()?;
    let mut out = BufWriter::new(File::create(path)?);
    writeln!(out, "{}", shape.header)?;
    for row in 0..rows {
        writeln!(out, "{}", (shape.row)(start + 10 * row, row * 7919 % 2000, row))?;
    }
    Ok(out.flush()?)
}

/// One import's processor seconds and peak megabytes.
fn measure(log: &Path, feed: &Path) -> Result<(f64, f64)> {
    let mut import =
        Command::new(env::var_os("SEATCAST").unwrap_or(env!("CARGO_BIN_EXE_seatcast").into()));
    import
        .arg("import")
        .arg(log)
        .args(["--timezone", "Europe/London", "--keep-weeks", "52", "--out"])
        .arg(feed);
    let mut child = import.stderr(Stdio::null()).spawn()?;
    let read = |name: &str| {
        fs::read_to_string(format!("/proc/{}/{name}", child.id())).context("this needs Linux")
    };
    let mut kilobytes = 0.0;
    // The line goes when the process ends, and its times stay until it is waited for.
    while let Some(peak) = read("status")?.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
        kilobytes = peak.trim_end_matches("kB").trim().parse()?;
        sleep(Duration::from_millis(2));
    }
    let ticks: f64 = read("stat")?
        .split(' ')
        .skip(13)
        .take(2)
        .filter_map(|field| field.parse::<f64>().ok())
        .sum();
    ensure!(child.wait()?.success(), "the import failed");
    Ok((ticks / 100.0, kilobytes / 1024.0))
}
