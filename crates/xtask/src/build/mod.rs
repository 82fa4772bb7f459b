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
        [] => command_with_site().map(drop),
        ["--web"] => site(Profile::Web, None),
        ["--dev"] => site(Profile::Dev, None),
        ["--dev", "--only", module] | ["--only", module, "--dev"] => {
            site(Profile::Dev, Some(module))
        }
        _ => bail!("`build` takes nothing, `--web`, `--dev` or `--dev --only MODULE`"),
    }
}

/// Builds the site, and then the command that carries it. Gives the command's path.
pub fn command_with_site() -> Result<PathBuf> {
    site(Profile::Web, None)?;
    tool::announce("Building target/release/seatcast");
    rust::cargo()?.args(["build", "--release", "--package=seatcast"]).run()?;
    Ok(files::target("release/seatcast"))
}
