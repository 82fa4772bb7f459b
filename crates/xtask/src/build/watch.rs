//! Builds the site again after each edit.

use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use super::{Profile, site};
use crate::{files, tool};

const SOURCES: [&str; 4] = ["crates", "pkg/src", "public", "www"];
const INTERVAL: Duration = Duration::from_millis(300);

/// Starts a thread that runs until the task ends. A build that fails leaves the site as it was.
pub fn watch() {
    let mut built = sources();
    std::thread::spawn(move || {
        loop {
            std::thread::sleep(INTERVAL);
            let now = sources();
            if now != built {
                built = now;
                match site(Profile::Dev, None) {
                    Ok(()) => tool::announce("The site is built again"),
                    Err(error) => eprintln!("error: {error:#}"),
                }
            }
        }
    });
}

/// Each source file, and when it was written.
fn sources() -> Vec<(PathBuf, Option<SystemTime>)> {
    let within = |folder: PathBuf| {
        let names = files::list(&folder).unwrap_or_default();
        names.into_iter().map(move |name| folder.join(name))
    };
    let paths = SOURCES.map(files::at).into_iter().flat_map(within);
    paths.map(|path| (path.clone(), files::modified(&path))).collect()
}
