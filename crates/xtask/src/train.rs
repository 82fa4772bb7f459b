//! Remaking the weights of the `prior` estimator.

use anyhow::Result;

use crate::files;
use crate::setup::rust;
use crate::tool::{self, Run};

const WEIGHTS: &str = "crates/forecast/src/prior/weights.bin";

/// The `train` task.
pub fn run() -> Result<()> {
    tool::announce("Training the prior on simulated rooms, which takes some minutes");
    rust::cargo()?
        .args(["run", "--locked", "--release", "--package=seatcast-train", "--"])
        .arg(files::at(WEIGHTS))
        .run()
}
