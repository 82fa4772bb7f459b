//! The WebAssembly modules: from Rust source to a `.wasm` file and the script that binds it.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::imports;
use crate::files;
use crate::setup::{node, rust};
use crate::tool::{self, Run};

/// Each is the crate `crates/NAME`, and becomes `seatcast_NAME.js` and `seatcast_NAME_bg.wasm`.
const MODULES: [&str; 2] = ["widget", "analyst"];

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
    modules.iter().try_for_each(|module| finish(profile, module))
}

/// Generates a module's bindings and optimises it, unless Cargo left it unchanged.
fn finish(profile: Profile, module: &str) -> Result<()> {
    let (compiled, store) = (profile.compiled(module), profile.store());
    let finished = store.join(format!("{module}.finished"));
    if !files::is_current(&finished, &compiled) {
        rust::wasm_bindgen()?
            .args(["--target", "web", "--remove-producers-section"])
            .args((profile == Profile::Dev).then_some("--no-demangle"))
            .arg("--out-dir")
            .args([&store, &compiled])
            .run()?;
        if profile == Profile::Web {
            optimise(module, &store)?;
        }
        files::write(&finished, "")?;
    }
    // tsconfig.json looks here for the bindings' types.
    let types = format!("seatcast_{module}.d.ts");
    files::write(&files::target("modules/types").join(&types), files::read(&store.join(&types))?)
}

fn optimise(module: &str, store: &Path) -> Result<()> {
    tool::announce(format!("Optimising {module} with wasm-opt"));
    let [script, wasm] = file_names(module).map(|name| store.join(name));
    node::program("wasm-opt")?.args(WASM_OPT).arg("--output").args([&wasm, &wasm]).run()?;
    let shortened = imports::shorten(&files::read(&wasm)?, files::read_text(&script)?)?;
    files::write(&wasm, shortened.0)?;
    files::write(&script, shortened.1)
}

/// Copies the modules that have been compiled into a site.
pub fn copy(profile: Profile, site: &Path) -> Result<()> {
    for name in MODULES.into_iter().flat_map(file_names) {
        let file = profile.store().join(&name);
        if file.exists() {
            files::write(&site.join(name), files::read(&file)?)?;
        }
    }
    Ok(())
}
