//! Checks for before a release, which need too much time or software to run on every change.
//! Each prepares what a spec in `e2e/checks` examines.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::build::{self, Profile, Programs};
use crate::setup::{node, rust, system};
use crate::tool::{self, Run};
use crate::{dist, files};

fn examine(spec: &str, programs: &Programs, found: &[(&str, PathBuf)]) -> Result<()> {
    node::program("playwright")?
        .args(["test", "--config=e2e/checks", spec])
        .envs(programs.for_scripts()?)
        .envs(found.iter().cloned())
        .run()
}

fn debian_tool(program: &'static str, package: &str) -> Result<PathBuf> {
    let in_sbin = Path::new("/usr/sbin").join(program);
    let find = || tool::find(program).or_else(|| in_sbin.exists().then(|| in_sbin.clone()));
    system::provide(program, package, find)
}

/// The main path in the other two browser engines.
pub fn browsers() -> Result<()> {
    let found = [
        (
            "FIREFOX",
            tool::find("firefox").map_or_else(|| debian_tool("firefox-esr", "firefox-esr"), Ok)?,
        ),
        ("WEBKIT_DRIVER", debian_tool("WebKitWebDriver", "webkit2gtk-driver")?),
        ("XVFB", debian_tool("Xvfb", "xvfb")?),
    ];
    build::site(Profile::Web, None)?;
    examine("browsers", &Programs::quick()?, &found)
}

/// The web server's configuration that the deployment guide gives.
pub fn nginx() -> Result<()> {
    let found = [("NGINX", debian_tool("nginx", "nginx-light")?)];
    build::site(Profile::Web, None)?;
    examine("nginx", &Programs::quick()?, &found)
}

/// The Linux archive, as someone with no Rust or Node would use it.
pub fn linux() -> Result<()> {
    let found = [("STRACE", debian_tool("strace", "strace")?)];
    dist::run(&["linux"])?;
    examine("linux.check", &Programs::quick()?, &found)
}

/// The Windows archive, as far as Wine can stand in for Windows.
pub fn windows() -> Result<()> {
    debian_tool("unzip", "unzip")?;
    // Debian's package keeps it off the PATH.
    let loader = || Some(PathBuf::from("/usr/lib/wine/wine64")).filter(|file| file.exists());
    let wine = system::provide("Wine", "wine64", || loader().or_else(|| tool::find("wine")))?;
    dist::run(&["windows"])?;
    examine("windows.check", &Programs::quick()?, &[("WINE", wine), ("MINGW", system::mingw()?)])
}

/// The workflows for GitHub Pages, with a repository and a vendor's API on this machine.
pub fn pages() -> Result<()> {
    debian_tool("curl", "curl")?;
    build::site(Profile::Web, None)?;
    examine("pages.check", &Programs::quick()?, &[])
}

/// Each way to install, outside the checkout. A git URL gives the last commit, not the work tree.
pub fn install() -> Result<()> {
    let outside = std::env::temp_dir().join(format!("seatcast-install-{}", std::process::id()));
    files::empty_folder(&outside)?;
    let git_url = format!("file://{}", files::root().display());

    tool::announce("Packing the npm package");
    tool::command("npm").args(["pack", "--silent", "--pack-destination"]).arg(&outside).run()?;
    let tarball = files::list(&outside)?.pop().context("`npm pack` wrote nothing")?;
    new_project(&outside.join("tarball"), outside.join(tarball).into())?;
    new_project(&outside.join("git"), format!("git+{git_url}").into())?;

    // With the user's own toolchain, which need not build for the browser.
    tool::announce(format!("Installing the command from {git_url}"));
    tool::command("cargo")
        .args([
            "install", "--quiet", "--locked", "--debug", "--git", &git_url, "seatcast", "--root",
        ])
        .arg(&outside)
        .current_dir(&outside)
        .run()?;
    rust::cargo()?.args(["build", "--package=seatcast-simulate"]).run()?;

    let programs = Programs { command: outside.join("bin/seatcast"), ..Programs::within("debug") };
    examine("install", &programs, &[("SEATCAST_INSTALLS", outside.clone())])
        .with_context(|| format!("the installations are still in {}", outside.display()))?;
    Ok(std::fs::remove_dir_all(outside)?)
}

fn new_project(folder: &Path, package: OsString) -> Result<()> {
    tool::announce(format!("Installing {} into a new project", package.display()));
    files::copy_folder(&files::at("e2e/checks/project"), folder)?;
    let mut npm = tool::command("npm");
    npm.args(["install", "--no-audit", "--no-fund"]).arg(package).current_dir(folder).run()
}
