//! The native programs that the demo, the browser tests and the benchmarks run.

use std::path::PathBuf;

use anyhow::Result;

use crate::files;
use crate::setup::{rust, system};
use crate::tool::{self, Run};

const NAMES: [&str; 2] = ["seatcast", "seatcast-simulate"];

/// Where the command and the simulator are.
pub struct Programs {
    pub command: PathBuf,
    pub simulator: PathBuf,
}

impl Programs {
    /// Builds them unoptimised.
    pub fn quick() -> Result<Self> {
        Self::build("dev").map(|()| Self::within("debug"))
    }

    /// Builds them to be measured.
    pub fn optimised() -> Result<Self> {
        Self::build("release").map(|()| Self::within("release"))
    }

    /// Those that are already in one of Cargo's target folders.
    pub fn within(folder: &str) -> Self {
        let [command, simulator] = NAMES.map(|name| files::target(folder).join(name));
        Self { command, simulator }
    }

    fn build(profile: &str) -> Result<()> {
        tool::announce("Building the command and the simulator");
        let packages = NAMES.map(|name| format!("--package={name}"));
        rust::cargo()?.args(["build", "--profile", profile]).args(packages).run()
    }

    /// The environment in which the scripts in `e2e` find these, and the browser.
    pub fn for_scripts(&self) -> Result<[(&str, PathBuf); 3]> {
        Ok([
            ("SEATCAST", self.command.clone()),
            ("SEATCAST_SIMULATE", self.simulator.clone()),
            ("CHROMIUM", system::chromium()?),
        ])
    }
}
