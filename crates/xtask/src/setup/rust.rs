//! The Rust toolchain, and the tools that Cargo installs.

use std::path::PathBuf;
use std::process::Command;
use std::sync::OnceLock;

use anyhow::{Context, Result, ensure};

use super::system;
use crate::files;
use crate::tool::{self, Run};

/// The target that browsers run.
pub const WASM: &str = "wasm32-unknown-unknown";

/// A toolchain that builds for the browser. Native code uses it too, or much would compile twice.
#[derive(Clone, Copy)]
enum Toolchain {
    /// The one that runs this task.
    Current,
    /// The one that `wasm-target-debian.sh` registers with rustup.
    Debian,
}

impl Toolchain {
    fn command(self, program: &str) -> Command {
        let mut command = tool::command(program);
        if let Self::Debian = self {
            command.env("RUSTUP_TOOLCHAIN", "debian").env_remove("CARGO");
        }
        command
    }

    fn builds_for(self, target: &str) -> bool {
        let mut rustc = self.command("rustc");
        rustc.args(["--print", "target-libdir", "--target", target]);
        let holds_std = |folder: String| {
            let libraries = files::list(folder.as_ref()).unwrap_or_default();
            libraries.iter().any(|file| file.to_string_lossy().starts_with("libstd-"))
        };
        rustc.succeeds() && rustc.read().is_ok_and(holds_std)
    }

    fn find_or_install() -> Result<Self> {
        if let Some(ready) = [Self::Current, Self::Debian].into_iter().find(|t| t.builds_for(WASM))
        {
            return Ok(ready);
        }
        tool::announce(format!("Installing Rust's {WASM} target with rustup"));
        if tool::command("rustup").args(["target", "add", WASM]).succeeds() {
            return Ok(Self::Current);
        }
        ensure!(
            system::has_apt() && tool::find("rustup").is_some(),
            "`rustup target add {WASM}` failed: install that target and run this again"
        );
        tool::announce(
            "rustup cannot add it. Installing Debian's Rust packages with apt-get, and building \
             the target from their source as the rustup toolchain `debian`",
        );
        let rustup_home = tool::command("rustup").args(["show", "home"]).read()?;
        system::as_root("env")
            .arg(format!("PATH={}", std::env::var("PATH")?))
            .arg(format!("RUSTUP_HOME={rustup_home}"))
            .arg("sh")
            .arg(files::at("crates/xtask/src/setup/wasm-target-debian.sh"))
            .env_remove("CARGO")
            .run()?;
        Ok(Self::Debian)
    }

    fn get() -> Result<Self> {
        static CHOSEN: OnceLock<Toolchain> = OnceLock::new();
        if let Some(&chosen) = CHOSEN.get() {
            return Ok(chosen);
        }
        let found = Self::find_or_install()?;
        Ok(*CHOSEN.get_or_init(|| found))
    }
}

/// Cargo, from a toolchain that builds for the browser, writing to [`files::target`].
pub fn cargo() -> Result<Command> {
    let mut cargo = Toolchain::get()?.command("cargo");
    cargo.env("CARGO_TARGET_DIR", files::at("target"));
    Ok(cargo)
}

/// Makes sure of the standard library for another system.
pub fn add_target(target: &str) -> Result<()> {
    let toolchain = Toolchain::get()?;
    if toolchain.builds_for(target) {
        return Ok(());
    }
    tool::announce(format!("Installing Rust's {target} target with rustup"));
    let added = toolchain.command("rustup").args(["target", "add", target]).run();
    added.with_context(|| format!("this needs a toolchain from rustup that has {target}"))
}

/// Makes sure of rustfmt and Clippy.
pub fn linters() -> Result<()> {
    for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if !cargo()?.args([subcommand, "--version"]).succeeds() {
            tool::announce(format!("Installing {component} with rustup"));
            tool::command("rustup").args(["component", "add", component]).run()?;
        }
    }
    Ok(())
}

/// The comparer of public APIs. Each release of it reads the rustdoc JSON of only a few compilers.
pub fn semver_checks() -> Result<Command> {
    cached("cargo-semver-checks", "0.51.0", "cargo-semver-checks", &["--locked"])
}

/// A program in the user's cache folder, where every clone finds it.
fn cached(package: &str, version: &str, program: &str, flags: &[&str]) -> Result<Command> {
    let folder = cache_folder()?.join(format!("{package}-{version}"));
    let path = folder.join("bin").join(program);
    if !path.exists() {
        tool::announce(format!("Installing {package} {version} into {}", folder.display()));
        // Unoptimised, these tools compile several times sooner and still run in seconds.
        cargo()?
            .args(["install", "--quiet", package, "--version", version, "--bin", program])
            .args(flags)
            .arg("--root")
            .arg(&folder)
            .env_remove("CARGO_TARGET_DIR")
            .env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0")
            .env("CARGO_PROFILE_RELEASE_LTO", "off")
            .env("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", "16")
            .run()?;
    }
    Ok(tool::command(path))
}

fn cache_folder() -> Result<PathBuf> {
    let chosen = std::env::var_os("XDG_CACHE_HOME").filter(|path| !path.is_empty());
    let base = chosen.map(PathBuf::from).or_else(|| Some(std::env::home_dir()?.join(".cache")));
    Ok(base.context("there is no home folder: set XDG_CACHE_HOME")?.join("seatcast"))
}
