//! The project's chores: `cargo xtask help` lists them.

mod api;
mod bench;
mod build;
mod check;
mod demo;
mod dist;
mod files;
mod fuzz;
mod setup;
mod test;
mod tool;
mod train;

use std::process::ExitCode;

use anyhow::{Result, bail};

const HELP: &str = "\
Usage: cargo xtask TASK

  demo              Serve a simulated building on this machine
    --port N          on this port (default: 8080, or any free one)
    --watch           unoptimised, and built again after every edit
  test              Run the linters, the Rust tests and the browser tests
    lint|rust|browser only those
  build             Build target/release/seatcast and the site in pkg/dist
    --web             only the site
    --dev             only the site, quickly and unoptimised
    --only MODULE     with --dev: compile only one, such as `widget`
  dist [PART...]    Make a release's archives in target/dist: linux, windows, site
                    and npm, or on a Mac, macos
  bench [DATA]      Measure accuracy and speed; DATA is a folder of real data sets
    --only NAME       run e2e/bench/NAME.js instead
  fuzz [TARGET...]  Fuzz the readers of cell, table, json, xml, site, calendar and feed
    --seconds N       for this long each (default: 60)
  train             Remake the weights of the `prior` estimator from their seed
  check [api]       Compare the libraries' public API with the last release's
  check install     Install the npm package and the command elsewhere, and use them
  check browsers    Try the main path in Firefox and WebKitGTK
  check nginx       Try contrib/nginx.conf on this machine
  check linux       Unpack the Linux archive elsewhere, and use it
  check windows     The same for the Windows archive, under Wine
  check pages       Run the scripts of the workflows in contrib on this machine
  setup             Install all that `test` needs

Each task first installs what it lacks.";

fn run(arguments: &[&str]) -> Result<()> {
    match arguments {
        ["build", options @ ..] => build::run(options),
        ["demo", options @ ..] => demo::run(options),
        ["dist", parts @ ..] => dist::run(parts),
        ["test", parts @ ..] => test::run(parts),
        ["bench", options @ ..] => bench::run(options),
        ["check"] | ["check", "api"] => api::check(),
        ["check", "install"] => check::install(),
        ["check", "browsers"] => check::browsers(),
        ["check", "nginx"] => check::nginx(),
        ["check", "linux"] => check::linux(),
        ["check", "windows"] => check::windows(),
        ["check", "pages"] => check::pages(),
        ["fuzz", options @ ..] => fuzz::run(options),
        ["train"] => train::run(),
        ["setup"] => setup::everything(),
        [] | ["help" | "--help" | "-h"] => {
            println!("{HELP}");
            Ok(())
        }
        _ => bail!("there is no task `{}`\n\n{HELP}", arguments.join(" ")),
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match run(&arguments.iter().map(String::as_str).collect::<Vec<_>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
