//! Building the site and the command.

mod budget;
mod modules;
mod programs;
mod release;
mod scripts;
mod site;
mod watch;

use std::path::PathBuf;

use anyhow::{Result, bail};

pub use modules::Profile;
pub use programs::Programs;
pub use site::site;
pub use watch::watch;

use crate::files;
use crate::setup::rust;
use crate::tool::{self, Run};

/// The `build` task.
pub fn run(options: &[&str]) -> Result<()> {
    match options {
        [] => {
            site(Profile::Web, None)?;
            tool::announce("Building target/release/seatcast");
            optimised_program("seatcast")
        }
        ["--web"] => site(Profile::Web, None),
        ["--dev"] => site(Profile::Dev, None),
        ["--dev", "--only", module] | ["--only", module, "--dev"] => {
            site(Profile::Dev, Some(module))
        }
        _ => bail!("`build` takes nothing, `--web`, `--dev` or `--dev --only MODULE`"),
    }
}

/// Builds the server of the demo, which is a part of the command, and gives its path.
pub fn demo_server() -> Result<PathBuf> {
    tool::announce("Building the demo's server");
    optimised_program("seatcast-demo").map(|()| files::target("release/seatcast-demo"))
}

/// Naming both packages gives their libraries the same features, so each is compiled only once.
fn optimised_program(name: &str) -> Result<()> {
    let packages = ["--package=seatcast", "--package=seatcast-preview"];
    rust::cargo()?.args(["build", "--release", "--bin", name]).args(packages).run()
}
