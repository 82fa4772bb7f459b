//! Assembles the site in `pkg/dist` from its pages, scripts and modules.

use std::path::Path;

use anyhow::Result;

use super::modules::{self, Profile};
use super::{budget, release, scripts};
use crate::files;

/// All that these hold is in the site, apart from the settings of the type checker.
const FOLDERS: [&str; 2] = ["www", "public"];
const FROM_PACKAGE: [&str; 2] = ["seatcast-worker.js", "seatcast.d.ts"];

/// Builds `pkg/dist`. With `only`, the other modules stay as they were last compiled.
pub fn site(profile: Profile, only: Option<&str>) -> Result<()> {
    modules::compile(profile, only)?;
    let (staged, site) = (files::target("site"), files::at("pkg/dist"));
    files::empty_folder(&staged)?;
    copy_sources(&staged)?;
    modules::copy(profile, &staged)?;
    // One file, so that a page waits for one request before it can ask for the feed.
    scripts::bundle(&files::at("pkg/src/seatcast.js"), &staged.join("seatcast.js"))?;
    if profile == Profile::Web {
        scripts::minify(&staged)?;
    }
    release::stamp(&staged)?;
    // The command carries the site, and Cargo compiles it again if any file there is touched.
    files::mirror(&staged, &site)?;
    if profile == Profile::Web { budget::check(&site) } else { Ok(()) }
}

fn copy_sources(site: &Path) -> Result<()> {
    for folder in FOLDERS.map(files::at) {
        let is_wanted = |name: &Path| {
            let name = name.file_name().unwrap_or_default().to_string_lossy();
            !name.starts_with('.') && !name.starts_with("tsconfig")
        };
        for name in files::list(&folder)?.iter().filter(|name| is_wanted(name)) {
            files::copy(&folder.join(name), &site.join(name))?;
        }
    }
    let package = files::at("pkg/src");
    FROM_PACKAGE.iter().try_for_each(|name| files::copy(&package.join(name), &site.join(name)))
}
