//! Lists the built site's files for the command to carry, if the site has been built.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let folder = |variable| PathBuf::from(env::var_os(variable).unwrap_or_default());
    let package = folder("CARGO_MANIFEST_DIR").join("../../pkg");
    let site = package.join("dist");
    // Cargo runs this on every build if it watches something that is missing.
    let watched = if site.is_dir() { &site } else { &package };
    println!("cargo::rerun-if-changed={}", watched.display());
    let mut entries = Vec::new();
    if site.join("seatcast.js").is_file() {
        list(&site, "", &mut entries)?;
    }
    entries.sort();
    fs::write(folder("OUT_DIR").join("site.rs"), format!("&[{}]", entries.concat()))
}

fn list(folder: &Path, prefix: &str, entries: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (name, path) = (format!("{prefix}{}", entry.file_name().display()), entry.path());
        if path.is_dir() {
            list(&path, &format!("{name}/"), entries)?;
        } else if name != "feed.json" {
            entries.push(format!("({name:?}, include_bytes!({path:?})),"));
        }
    }
    Ok(())
}
