//! The tools that come from the operating system's packages.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::tool::{self, Run};

/// Whether Debian's package manager is there.
pub fn has_apt() -> bool {
    tool::find("apt-get").is_some()
}

/// A program that runs as root, by way of `sudo` for anyone else.
pub fn as_root(program: impl AsRef<OsStr>) -> Command {
    if tool::command("id").arg("-u").read().is_ok_and(|user| user == "0") {
        return tool::command(program);
    }
    let mut sudo = tool::command("sudo");
    sudo.arg(program);
    sudo
}

/// Finds a tool, after installing its Debian package if need be.
pub fn provide(name: &str, package: &str, find: impl Fn() -> Option<PathBuf>) -> Result<PathBuf> {
    if let Some(found) = find() {
        return Ok(found);
    }
    ensure!(has_apt(), "{name} is missing: install it, put it on the PATH, and run this again");
    tool::announce(format!("Installing {name} with apt-get (the package {package})"));
    as_root("apt-get").args(["update", "-qq"]).run()?;
    as_root("env")
        .args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "install", "-qq", "-y"])
        .args(["--no-install-recommends", package])
        .read()?;
    find().with_context(|| format!("{package} is installed, but {name} is still not found"))
}

/// The browser that the tests drive: `$CHROMIUM`, or else one on this machine.
pub fn chromium() -> Result<PathBuf> {
    provide("Chromium", "chromium", || {
        let on_mac = Path::new("/Applications/Google Chrome.app/Contents/MacOS/Google Chrome");
        std::env::var_os("CHROMIUM")
            .map(PathBuf::from)
            .or_else(|| {
                ["chromium", "chromium-browser", "google-chrome"].into_iter().find_map(tool::find)
            })
            .or_else(|| on_mac.exists().then(|| on_mac.to_owned()))
    })
}

/// PostgreSQL's `initdb`, with which the importer's tests make a database of their own.
pub fn postgres() -> Result<PathBuf> {
    provide("the PostgreSQL server", "postgresql", || {
        tool::find("initdb").or_else(|| {
            let versions = std::fs::read_dir("/usr/lib/postgresql").ok()?.flatten();
            versions.map(|version| version.path().join("bin/initdb")).find(|file| file.exists())
        })
    })
}

/// The tool with which those tests make their database a certificate.
pub fn openssl() -> Result<PathBuf> {
    provide("OpenSSL", "openssl", || tool::find("openssl"))
}

/// The C compiler and linker for Windows.
pub fn mingw() -> Result<PathBuf> {
    provide("MinGW-w64", "gcc-mingw-w64-x86-64-win32", || tool::find("x86_64-w64-mingw32-gcc"))
}

/// The linter for shell scripts.
pub fn shellcheck() -> Result<PathBuf> {
    provide("ShellCheck", "shellcheck", || tool::find("shellcheck"))
}

/// The linter for the Python script that makes the estimators' reference figures.
pub fn pyflakes() -> Result<PathBuf> {
    provide("Pyflakes", "pyflakes3", || ["pyflakes3", "pyflakes"].into_iter().find_map(tool::find))
}
