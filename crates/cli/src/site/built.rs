//! Where the built site's files come from.

use std::path::Path;

use anyhow::{Context, Result};
use seatcast_preview::{Built, Carried};

/// It is empty if the command was compiled before the site.
static CARRIED: Carried = include!(concat!(env!("OUT_DIR"), "/site.rs"));

/// Where the built site lies in a checkout, and after `npm install`.
const PACKAGES: [&str; 2] = ["pkg/dist", "node_modules/seatcast/pkg/dist"];
const HOW_TO_GET_IT: &str = "this command was built without the site, and there is no built site \
    here; run `cargo xtask build` in a checkout for a command that has it, or install the npm \
    package in this folder";

/// The site to show: the one in this folder if there is one, so that edits to it are seen.
pub fn nearest() -> Result<Built> {
    let here = in_folder(".").or(PACKAGES.into_iter().find_map(in_folder));
    here.or(carried()).context(HOW_TO_GET_IT)
}

/// The site to publish: the command's own if it has one.
pub fn own() -> Result<Built> {
    carried().or(PACKAGES.into_iter().find_map(in_folder)).context(HOW_TO_GET_IT)
}

fn carried() -> Option<Built> {
    (!CARRIED.is_empty()).then_some(Built::Carried(CARRIED))
}

fn in_folder(folder: &str) -> Option<Built> {
    Path::new(folder).join("seatcast.js").exists().then(|| Built::Folder(folder.into()))
}
