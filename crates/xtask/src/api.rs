//! Compares the libraries' public API with that of the last release.

use anyhow::{Context, Result, ensure};

use crate::setup::rust;
use crate::tool::{self, Run};

/// The commit of the last release.
const RELEASE: &str = "4e1161f";
/// The libraries that it offered to other programs.
const LIBRARIES: [&str; 3] = ["seatcast-feed", "seatcast-forecast", "seatcast-insight"];

/// Fails if a program that was written against the release might no longer compile.
pub fn check() -> Result<()> {
    ensure!(
        tool::command("git").args(["cat-file", "-e", RELEASE]).succeeds(),
        "this checkout lacks the release, commit {RELEASE}: run `git fetch --unshallow`"
    );
    let mut checker = rust::semver_checks()?;
    tool::announce(format!("Comparing the libraries' public API with release {RELEASE}"));
    // Left to judge by the version numbers, it would allow any break once they had been raised.
    checker
        .args(["semver-checks", "--release-type=minor", "--all-features"])
        .args(["--baseline-rev", RELEASE])
        .args(LIBRARIES.map(|library| format!("--package={library}")))
        .run()
        .context("see \"What must keep working\" in docs/contributing.md")
}
