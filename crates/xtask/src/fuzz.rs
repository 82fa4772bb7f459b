//! Fuzzing the readers of users' files with libFuzzer, on stable Rust.

use std::path::PathBuf;

use anyhow::{Context, Result, bail};

use crate::files;
use crate::setup::{rust, system};
use crate::tool::{self, Run};

/// Each target, with the endings of the sample files that it starts from.
const TARGETS: [(&str, &[&str]); 7] = [
    ("cell", &[]),
    ("table", &["csv", "tsv", "txt", "xlsx"]),
    ("json", &["json", "jsonl"]),
    ("xml", &["xml"]),
    ("site", &["toml"]),
    ("calendar", &["ics"]),
    ("feed", &["json"]),
];
const SAMPLES: [&str; 2] = ["crates/cli/tests/cli/samples", "crates/feed/tests/frozen"];

/// Counts the branches taken, and makes an overflow a failure.
const RUSTFLAGS: &str = "-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=4 \
    -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
    -Cllvm-args=-sanitizer-coverage-trace-compares -Coverflow-checks -Cdebug-assertions";

/// The `fuzz` task.
pub fn run(options: &[&str]) -> Result<()> {
    let (names, seconds) = match options {
        [names @ .., "--seconds", seconds] => {
            (names, seconds.parse().context("--seconds takes a number")?)
        }
        names => (names, 60_u32),
    };
    if let Some(name) = names.iter().find(|&name| TARGETS.iter().all(|(known, _)| known != name)) {
        bail!(
            "there is no target `{name}`; they are {}",
            TARGETS.map(|target| target.0).join(", ")
        );
    }
    let program = build()?;
    for (name, endings) in
        TARGETS.into_iter().filter(|(name, _)| names.is_empty() || names.contains(name))
    {
        let corpus = seeded_corpus(name, endings)?;
        tool::announce(format!("Fuzzing `{name}` for {seconds} seconds"));
        tool::command(&program)
            .env("SEATCAST_FUZZ", name)
            .arg(&corpus)
            .args([
                format!("-max_total_time={seconds}"),
                format!("-artifact_prefix={}-", corpus.display()),
            ])
            .args(["-timeout=10", "-max_len=4096", "-verbosity=0", "-print_final_stats=1"])
            .run()
            .with_context(|| format!("the input that failed is beside {}", corpus.display()))?;
    }
    Ok(())
}

fn build() -> Result<PathBuf> {
    system::provide("a C++ compiler", "g++", || tool::find("c++"))?;
    tool::announce("Building the fuzz targets");
    // Naming the target keeps the flags from build scripts, which have no fuzzer to link with.
    let host = tool::command("rustc").args(["--print", "host-tuple"]).read()?;
    rust::cargo()?
        .args(["build", "--locked", "--release", "--package=seatcast-fuzz", "--features=libfuzzer"])
        .args(["--target", &host, "--target-dir"])
        .arg(files::target("fuzz"))
        .env("RUSTFLAGS", RUSTFLAGS)
        .run()?;
    Ok(files::target("fuzz").join(host).join("release/seatcast-fuzz"))
}

/// A folder of inputs, which keeps what earlier runs have found.
fn seeded_corpus(name: &str, endings: &[&str]) -> Result<PathBuf> {
    let corpus = files::target("fuzz/corpus").join(name);
    files::write(&corpus.join("date"), "%d%m%Y %H%M\nMon 3 Feb 2026 9:30 pm (UTC)")?;
    for folder in SAMPLES.map(files::at) {
        for file in files::list(&folder)? {
            if file.extension().is_some_and(|ending| endings.iter().any(|wanted| ending == *wanted))
            {
                files::write(&corpus.join(&file), files::read(&folder.join(&file))?)?;
            }
        }
    }
    Ok(corpus)
}
