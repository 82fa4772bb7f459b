//! Where the built site's files come from.

use std::path::{Path, PathBuf};
use std::{fmt, fs};

use anyhow::{Context, Result};

/// Each file's name and bytes. There are none if the command was compiled before the site.
static CARRIED: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/site.rs"));

/// Where the built site lies in a checkout, and after `npm install`.
const PACKAGES: [&str; 2] = ["pkg/dist", "node_modules/seatcast/pkg/dist"];
const HOW_TO_GET_IT: &str = "this command was built without the site, and there is no built site \
    here; run `cargo xtask build` in a checkout for a command that has it, or install the npm \
    package in this folder";

pub enum Built {
    Folder(PathBuf),
    /// Inside the command.
    Carried,
}

impl Built {
    /// The site to show: the one in this folder if there is one, so that edits to it are seen.
    pub fn nearest() -> Result<Self> {
        let here = Self::in_folder(".").or(PACKAGES.into_iter().find_map(Self::in_folder));
        here.or(Self::carried()).context(HOW_TO_GET_IT)
    }

    /// The site to publish: the command's own if it has one.
    pub fn own() -> Result<Self> {
        Self::carried().or(PACKAGES.into_iter().find_map(Self::in_folder)).context(HOW_TO_GET_IT)
    }

    fn carried() -> Option<Self> {
        (!CARRIED.is_empty()).then_some(Self::Carried)
    }

    fn in_folder(folder: &str) -> Option<Self> {
        Path::new(folder).join("seatcast.js").exists().then(|| Self::Folder(folder.into()))
    }

    /// Each file's name, with `/` between its folders, and its bytes.
    pub fn files(&self) -> Result<Vec<(String, Vec<u8>)>> {
        match self {
            Self::Carried => {
                Ok(CARRIED.iter().map(|&(name, bytes)| (name.into(), bytes.into())).collect())
            }
            Self::Folder(folder) => {
                read_all(folder, "").with_context(|| format!("cannot read {self}"))
            }
        }
    }
}

/// A file of the site that the command carries.
pub fn carried_file(wanted: &str) -> Option<&'static [u8]> {
    CARRIED.iter().find(|(name, _)| *name == wanted).map(|&(_, bytes)| bytes)
}

fn read_all(folder: &Path, prefix: &str) -> Result<Vec<(String, Vec<u8>)>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (name, path) = (format!("{prefix}{}", entry.file_name().display()), entry.path());
        if path.is_dir() {
            files.extend(read_all(&path, &format!("{name}/"))?);
        } else if name != "feed.json" {
            files.push((name, fs::read(path)?));
        }
    }
    Ok(files)
}

impl fmt::Display for Built {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Folder(folder) => folder.display().fmt(f),
            Self::Carried => f.write_str("the built-in site"),
        }
    }
}
