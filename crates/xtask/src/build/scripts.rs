//! Joining and shrinking scripts and style sheets.

use std::path::Path;

use anyhow::Result;

use crate::files;
use crate::setup::node;
use crate::tool::Run;

pub fn bundle(entry: &Path, output: &Path) -> Result<()> {
    node::program("esbuild")?
        .args(["--bundle", "--format=esm", "--charset=utf8", "--log-level=error"])
        .arg(entry)
        .arg(format!("--outfile={}", output.display()))
        .run()
}

pub fn minify(site: &Path) -> Result<()> {
    let mut sources = files::list(site)?;
    sources.retain(|file| file.extension().is_some_and(|kind| kind == "js" || kind == "css"));
    node::program("esbuild")?
        .args(["--minify", "--charset=utf8", "--log-level=warning"])
        .args(["--allow-overwrite", "--outdir=.", "--outbase=."])
        .args(sources)
        .current_dir(site)
        .run()
}
