//! The two steps of the build that rewrite a compiled module. Their libraries compile far sooner
//! than the commands that wrap them, and the lock file keeps them in step with the modules' own.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use wasm_bindgen_cli_support::Bindgen;
use wasm_split_cli_support::Options;

const USAGE: &str = "usage: seatcast-bind split MODULE FOLDER
       seatcast-bind bind MODULE FOLDER [--keep-lld-exports] [--no-demangle]";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["split", module, folder] => split(module.as_ref(), folder.as_ref()),
        ["bind", module, folder, ref flags @ ..] => bind(module.as_ref(), folder.as_ref(), flags),
        _ => bail!(USAGE),
    }
}

/// Cuts a module where its source says `#[wasm_split]`. The main part keeps the module's name.
fn split(module: &Path, folder: &Path) -> Result<()> {
    let bytes = fs::read(module).with_context(|| format!("cannot read {}", module.display()))?;
    let name = module.file_stem().context(USAGE)?.display();
    let (main, script) = (folder.join(format!("{name}.wasm")), format!("./{name}.js"));
    let mut options = Options::new(&bytes);
    options.output_dir = folder;
    options.main_out_path = &main;
    options.main_module = &script;
    wasm_split_cli_support::transform(options).map(drop).map_err(|error| anyhow!("{error:#}"))
}

/// Writes a module's script and types, as `wasm-bindgen --target web` does.
fn bind(module: &Path, folder: &Path, flags: &[&str]) -> Result<()> {
    Bindgen::new()
        .input_path(module)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(false)
        .remove_producers_section(true)
        .keep_lld_exports(flags.contains(&"--keep-lld-exports"))
        .demangle(!flags.contains(&"--no-demangle"))
        .generate(folder)
}
