//! The benchmarks: scripts in `e2e/bench`, run on optimised builds.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::build::{self, Profile, Programs};
use crate::files;
use crate::tool::{self, Run};

const USUAL: [&str; 2] = ["accuracy", "speed"];

/// The `bench` task.
pub fn run(options: &[&str]) -> Result<()> {
    let (data, names) = match *options {
        [] => (None, USUAL.to_vec()),
        ["--only", name] => (None, vec![name]),
        [data] if !data.starts_with('-') => (Some(data), USUAL.to_vec()),
        [data, "--only", name] | ["--only", name, data] => (Some(data), vec![name]),
        _ => bail!("`bench` takes a folder of data, `--only NAME`, or both"),
    };
    let data = data.map(data_folder).transpose()?;
    let scripts: Vec<PathBuf> = names.into_iter().map(script).collect::<Result<_>>()?;
    build::site(Profile::Web, None)?;
    let programs = Programs::optimised()?;
    for script in scripts {
        tool::announce(format!("Running {}", script.display()));
        tool::command("node").arg(script).args(&data).envs(programs.for_scripts()?).run()?;
    }
    Ok(())
}

fn data_folder(given: &str) -> Result<PathBuf> {
    Path::new(given).canonicalize().with_context(|| {
        format!("there is no data at {given}; name a folder that exists, or leave it out")
    })
}

fn script(name: &str) -> Result<PathBuf> {
    let script = PathBuf::from(format!("e2e/bench/{name}.js"));
    ensure!(files::at(&script).is_file(), "there is no benchmark {}", script.display());
    Ok(script)
}
