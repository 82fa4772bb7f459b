//! The archives of a release, each with its checksum, in `target/dist`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::build::{self, Profile};
use crate::files;
use crate::setup::{rust, system};
use crate::tool::{self, Run};

const VERSION: &str = env!("CARGO_PKG_VERSION");
const USUAL: [&str; 4] = ["linux", "windows", "site", "npm"];
/// What goes into an archive beside the program.
const PAPERS: [&str; 3] = ["README.md", "LICENSE-APACHE", "LICENSE-MIT"];
const FOLDERS: [&str; 2] = ["docs", "contrib"];

/// The `dist` task.
pub fn run(parts: &[&str]) -> Result<()> {
    let parts = if parts.is_empty() { &USUAL } else { parts };
    if let Some(part) = parts.iter().find(|&part| !USUAL.contains(part) && *part != "macos") {
        bail!("`dist` cannot make `{part}`: choose from {} and macos", USUAL.join(", "));
    }
    build::site(Profile::Web, None)?;
    files::empty_folder(&files::target("dist"))?;
    for &part in parts {
        let archives = match part {
            "linux" => vec![linux()?],
            "windows" => vec![windows()?],
            "macos" => macos()?,
            "site" => vec![site()?],
            _ => vec![npm()?],
        };
        archives.iter().try_for_each(|archive| write_checksum(archive))?;
    }
    Ok(())
}

/// A static program, which needs no library of the system's.
fn linux() -> Result<PathBuf> {
    system::provide("musl's C compiler", "musl-tools", || tool::find("musl-gcc"))?;
    tar(&stage_program("x86_64-unknown-linux-musl", "linux-x86_64", "seatcast")?)
}

fn windows() -> Result<PathBuf> {
    system::mingw()?;
    zip(&stage_program("x86_64-pc-windows-gnu", "windows-x86_64", "seatcast.exe")?)
}

fn macos() -> Result<Vec<PathBuf>> {
    if !cfg!(target_os = "macos") {
        bail!("the macOS programs can be built only on a Mac, which has Apple's linker");
    }
    [("aarch64-apple-darwin", "macos-arm64"), ("x86_64-apple-darwin", "macos-x86_64")]
        .into_iter()
        .map(|(target, system)| tar(&stage_program(target, system, "seatcast")?))
        .collect()
}

fn site() -> Result<PathBuf> {
    let folder = stage("site", &PAPERS[1..])?;
    files::copy_folder(&files::at("pkg/dist"), &folder)?;
    zip(&folder)
}

fn npm() -> Result<PathBuf> {
    let mut npm = tool::command("npm");
    npm.args(["pack", "--silent", "--pack-destination"]).arg(files::target("dist")).read()?;
    Ok(files::target("dist").join(format!("seatcast-{VERSION}.tgz")))
}

/// A new folder that is named as its archive will be, with some files of the repository.
fn stage(kind: &str, papers: &[&str]) -> Result<PathBuf> {
    let folder = files::target("staged").join(format!("seatcast-{VERSION}-{kind}"));
    files::empty_folder(&folder)?;
    papers.iter().try_for_each(|name| files::copy(&files::at(name), &folder.join(name)))?;
    Ok(folder)
}

fn stage_program(target: &str, system: &str, program: &str) -> Result<PathBuf> {
    rust::add_target(target)?;
    tool::announce(format!("Building the command for {target}"));
    rust::cargo()?
        .args(["rustc", "--locked", "--release", "--package=seatcast", "--bin=seatcast"])
        .args(["--target", target, "--", "-Cstrip=symbols"])
        .run()?;
    let folder = stage(system, &PAPERS)?;
    FOLDERS.iter().try_for_each(|name| files::copy_folder(&files::at(name), &folder.join(name)))?;
    // With its permissions.
    std::fs::copy(files::target(target).join("release").join(program), folder.join(program))?;
    Ok(folder)
}

fn tar(folder: &Path) -> Result<PathBuf> {
    // So that what root unpacks is root's. Apple's tar has other flags than GNU's.
    let [owner, group] =
        if cfg!(target_os = "macos") { ["--uid=0", "--gid=0"] } else { ["--owner=0", "--group=0"] };
    pack(folder, "tar.gz", "tar".as_ref(), &["--numeric-owner", owner, group, "-czf"])
}

fn zip(folder: &Path) -> Result<PathBuf> {
    let zip = system::provide("Zip", "zip", || tool::find("zip"))?;
    pack(folder, "zip", &zip, &["--quiet", "--recurse-paths", "-X"])
}

/// Runs a program that takes its flags, then the archive, and then the folder to put in it.
fn pack(folder: &Path, ending: &str, program: &Path, flags: &[&str]) -> Result<PathBuf> {
    let name = folder.file_name().context("the folder has no name")?;
    let archive = files::target("dist").join(name).with_added_extension(ending);
    let within = files::target("staged");
    tool::command(program).args(flags).arg(&archive).arg(name).current_dir(within).run()?;
    Ok(archive)
}

/// In the form that `sha256sum --check` reads.
fn write_checksum(archive: &Path) -> Result<()> {
    let (bytes, name) = (files::read(archive)?, archive.file_name().unwrap_or_default().display());
    eprintln!("{:>9.1} MB  target/dist/{name}", bytes.len() as f64 / 1e6);
    let line = format!("{}  {name}\n", files::digest(&bytes));
    files::write(&archive.with_added_extension("sha256"), line)
}
