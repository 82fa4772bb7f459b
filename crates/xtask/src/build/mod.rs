//! Building the site and the command.

mod budget;
mod modules;

use std::path::PathBuf;

use anyhow::{Result, bail};

pub use modules::Profile;

use crate::files;
use crate::setup::{node, rust};
use crate::tool::{self, Run};

/// The `build` task.
pub fn run(options: &[&str]) -> Result<()> {
    match options {
        [] => {
            site(Profile::Web, None)?;
            release_command().map(drop)
        }
        ["--web"] => site(Profile::Web, None),
        ["--dev"] => site(Profile::Dev, None),
        ["--dev", "--only", module] | ["--only", module, "--dev"] => {
            site(Profile::Dev, Some(module))
        }
        _ => bail!("`build` takes nothing, `--web`, `--dev` or `--dev --only MODULE`"),
    }
}

/// Builds the optimised `seatcast` command, and says where it is.
pub fn release_command() -> Result<PathBuf> {
    tool::announce("Building target/release/seatcast");
    rust::cargo()?.args(["build", "--release", "--package", "seatcast"]).run()?;
    Ok(files::target("release/seatcast"))
}

/// Builds `pkg/dist`. With `only`, the other module stays as it was last compiled.
pub fn site(profile: Profile, only: Option<&str>) -> Result<()> {
    modules::compile(profile, only)?;
    let dist = files::at("pkg/dist");
    files::empty_folder(&dist)?;
    files::copy_folder(&files::at("pkg/src"), &dist)?;
    modules::copy(profile, &dist)?;
    if profile == Profile::Web {
        let mut scripts = files::list(&dist)?;
        scripts.retain(|file| file.extension().is_some_and(|extension| extension == "js"));
        node::program("esbuild")?
            .args(["--minify", "--log-level=warning", "--allow-overwrite", "--outdir=."])
            .args(scripts)
            .current_dir(&dist)
            .run()?;
        budget::check(&dist)?;
    }
    Ok(())
}
