//! The WebAssembly modules: from Rust source to a `.wasm` file and the script that binds it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::thread;

use anyhow::{Result, ensure};

use super::scripts;
use crate::files;
use crate::setup::{node, rust};
use crate::tool::{self, Run};

/// Each is the crate `crates/NAME`, and becomes `seatcast_NAME.js` and `seatcast_NAME_bg.wasm`.
const MODULES: [&str; 3] = ["widget", "analyst", "setup"];

/// The part of the widget that is loaded after its core. See `crates/widget/src/views.rs`.
pub const VIEWS: &str = "seatcast_widget_views.wasm";

/// Visitors download the gzipped size. Inlining, merging and the usual order of functions all make
/// the file smaller but hide repetition from gzip, while sorting by name puts like beside like.
const WASM_OPT: [&str; 5] = [
    "-Oz",
    "--skip-pass=inlining-optimizing",
    "--skip-pass=merge-similar-functions",
    "--reorder-functions-by-name",
    "--strip-debug",
];

/// How much care a build takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    /// Quick to compile, and many times larger and slower.
    Dev,
    /// What visitors download.
    Web,
}

impl Profile {
    fn name(self) -> &'static str {
        match self {
            Self::Dev => "dev",
            Self::Web => "web",
        }
    }

    /// What Cargo makes of a module.
    fn compiled(self, module: &str) -> PathBuf {
        let folder = if self == Self::Dev { "debug" } else { self.name() };
        files::target(rust::WASM).join(folder).join(format!("seatcast_{module}.wasm"))
    }

    /// Where the finished modules are kept between builds.
    fn store(self) -> PathBuf {
        files::target("modules").join(self.name())
    }
}

/// The names of a module's script and its WebAssembly file.
pub fn file_names(module: &str) -> [String; 2] {
    [format!("seatcast_{module}.js"), format!("seatcast_{module}_bg.wasm")]
}

/// Compiles all modules, or one. They share a call to Cargo, and so their dependencies.
pub fn compile(profile: Profile, only: Option<&str>) -> Result<()> {
    let wanted = |module: &&str| only.is_none_or(|only| only == *module);
    let modules: Vec<&str> = MODULES.into_iter().filter(wanted).collect();
    ensure!(!modules.is_empty(), "there is no such module: choose {}", MODULES.join(" or "));
    tool::announce(format!("Compiling {} to WebAssembly", modules.join(" and ")));
    rust::cargo()?
        .args(["build", "--lib", "--target", rust::WASM, "--profile", profile.name()])
        .args(modules.iter().map(|module| format!("--package=seatcast-{module}")))
        .run()?;
    rust::cargo()?.args(["build", "--package=seatcast-bind"]).run()?;
    node::packages()?;
    // Each step uses one core, so the modules are finished side by side.
    thread::scope(|scope| {
        let start = |&module| scope.spawn(move || finish(profile, module));
        let threads: Vec<_> = modules.iter().map(start).collect();
        threads.into_iter().try_for_each(|thread| thread.join().expect("no step panics"))
    })
}

fn binder() -> PathBuf {
    files::target("debug/seatcast-bind")
}

fn binder_step(step: &str, module: &Path, folder: &Path) -> Command {
    let mut command = tool::command(binder());
    command.arg(step).args([module, folder]);
    command
}

/// Generates a module's bindings and optimises it, unless Cargo left it unchanged.
fn finish(profile: Profile, module: &str) -> Result<()> {
    let (compiled, store) = (profile.compiled(module), profile.store());
    let finished = store.join(format!("{module}.finished"));
    let sources = [compiled.clone(), binder(), files::at("pkg/src/views.js")];
    if !sources.iter().all(|source| files::is_current(&finished, source)) {
        if module == "widget" {
            split(profile, &compiled, &store)?;
        } else {
            bind(profile, &compiled, &store, &[])?;
        }
        if profile == Profile::Web {
            optimise(module, &store)?;
        }
        files::write(&finished, "")?;
    }
    // tsconfig.json looks here for the bindings' types.
    let types = format!("seatcast_{module}.d.ts");
    files::copy(&store.join(&types), &files::target("modules/types").join(&types))
}

fn bind(profile: Profile, compiled: &Path, store: &Path, flags: &[&str]) -> Result<()> {
    let unoptimised = (profile == Profile::Dev).then_some("--no-demangle");
    binder_step("bind", compiled, store).args(flags).args(unoptimised).run()
}

/// Splits the widget in two, and gives its script our own way to join the parts.
fn split(profile: Profile, compiled: &Path, store: &Path) -> Result<()> {
    let parts = store.join("parts");
    files::empty_folder(&parts)?;
    binder_step("split", compiled, &parts).run()?;
    bind(profile, &parts.join("seatcast_widget.wasm"), store, &["--keep-lld-exports"])?;
    files::copy(&parts.join("split_views.wasm"), &store.join(VIEWS))?;
    let (link, [script, _]) = (store.join("__wasm_split.js"), file_names("widget"));
    files::copy(&files::at("pkg/src/views.js"), &link)?;
    scripts::bundle(&link, &parts.join(&script))?;
    files::copy(&parts.join(&script), &store.join(&script))
}

fn optimise(module: &str, store: &Path) -> Result<()> {
    tool::announce(format!("Optimising {module} with wasm-opt"));
    let [_, wasm] = file_names(module);
    for name in [wasm.as_str()].into_iter().chain((module == "widget").then_some(VIEWS)) {
        let file = store.join(name);
        node::program("wasm-opt")?.args(WASM_OPT).arg("--output").args([&file, &file]).run()?;
    }
    Ok(())
}

/// Copies the modules that have been compiled into a site.
pub fn copy(profile: Profile, site: &Path) -> Result<()> {
    for name in MODULES.into_iter().flat_map(file_names).chain([VIEWS.into()]) {
        let file = profile.store().join(&name);
        if file.exists() {
            files::copy(&file, &site.join(name))?;
        }
    }
    Ok(())
}
