//! All that a change must pass.

use anyhow::{Result, bail};

use crate::build::{self, Profile, Programs};
use crate::setup::{self, node, rust, system};
use crate::tool::{self, Run};

/// The crates that run in the browser.
const BROWSER_CRATES: [&str; 4] =
    ["seatcast-web", "seatcast-widget", "seatcast-analyst", "seatcast-setup"];

/// The `test` task.
pub fn run(parts: &[&str]) -> Result<()> {
    match parts {
        [] => {
            setup::everything()?;
            lint()?;
            rust_tests()?;
            browser_tests()
        }
        ["lint"] => lint(),
        ["rust"] => rust_tests(),
        ["browser"] => browser_tests(),
        _ => bail!("`test` takes nothing, `lint`, `rust` or `browser`"),
    }
}

fn lint() -> Result<()> {
    rust::linters()?;
    tool::announce("Checking the formatting of Rust");
    rust::cargo()?.args(["fmt", "--all", "--check"]).run()?;
    tool::announce("Linting JavaScript and CSS");
    node::program("biome")?.args(["check", "--error-on-warnings"]).run()?;
    tool::announce("Linting shell and Python scripts");
    let shell_scripts = [".ci/run", "crates/xtask/src/setup/wasm-target-debian.sh"];
    tool::command(system::shellcheck()?).args(shell_scripts).run()?;
    tool::command(system::pyflakes()?).arg("crates/forecast/tests/reference").run()?;
    tool::announce("Linting Rust for this machine");
    let deny_warnings = ["--", "--deny", "warnings"];
    rust::cargo()?
        .args(["clippy", "--locked", "--workspace", "--all-targets"])
        .args(deny_warnings)
        .run()?;
    // In the site's profile, so that the build finds its macros and build scripts compiled.
    tool::announce("Linting Rust for the browser");
    rust::cargo()?
        .args(["clippy", "--locked", "--all-targets", "--profile=web", "--target", rust::WASM])
        .args(BROWSER_CRATES.map(|name| format!("--package={name}")))
        .args(deny_warnings)
        .run()
}

fn rust_tests() -> Result<()> {
    system::postgres()?;
    system::openssl()?;
    tool::announce("Running the Rust tests");
    rust::cargo()?.args(["test", "--locked", "--workspace", "--no-fail-fast"]).run()
}

fn browser_tests() -> Result<()> {
    build::site(Profile::Web, None)?;
    // After the site, which the command carries.
    let programs = Programs::quick()?;
    // After the build, which generates the types of the modules' bindings.
    tool::announce("Checking the types of JavaScript");
    for project in [".", "www/tsconfig.sw.json"] {
        node::program("tsc")?.args(["--project", project]).run()?;
    }
    tool::announce("Running the browser tests");
    node::program("playwright")?.arg("test").envs(programs.for_scripts()?).run()
}
