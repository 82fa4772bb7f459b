//! The tools that come from npm.

use std::process::Command;

use anyhow::{Result, ensure};

use crate::files;
use crate::tool::{self, Run};

/// Brings `node_modules` up to date with the lock file.
pub fn packages() -> Result<()> {
    let installed = files::at("node_modules/.package-lock.json");
    // An install without the development tools leaves that record too.
    let complete = files::at("node_modules/.bin/wasm-opt").exists();
    if complete && files::is_current(&installed, &files::at("package-lock.json")) {
        return Ok(());
    }
    ensure!(tool::find("npm").is_some(), "npm is missing: install Node.js 20 or later");
    tool::announce("Installing the npm packages of package-lock.json into node_modules");
    // The package's own `prepare` script is this build, which must not start again. Under
    // `npm pack --dry-run` or `npm install --global`, npm hands that flag down to its scripts.
    tool::command("npm")
        .args(["ci", "--ignore-scripts", "--include=dev", "--no-audit", "--no-fund"])
        .args(["--dry-run=false", "--global=false"])
        .stdout(std::io::stderr())
        .run()
}

/// A program from one of the npm packages.
pub fn program(name: &str) -> Result<Command> {
    packages()?;
    Ok(tool::command(files::at("node_modules/.bin").join(name)))
}
