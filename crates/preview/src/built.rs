//! The built site's files.

use std::path::{Path, PathBuf};
use std::{fmt, fs};

use anyhow::{Context, Result};

/// The name and bytes of each file that is compiled into a program.
pub type Carried = &'static [(&'static str, &'static [u8])];

/// Where the built site is.
pub enum Built {
    /// On disk.
    Folder(PathBuf),
    /// Inside the command.
    Carried(Carried),
}

impl Built {
    /// Each file's name, with `/` between its folders, and its bytes.
    pub fn files(&self) -> Result<Vec<(String, Vec<u8>)>> {
        match self {
            Self::Carried(files) => {
                Ok(files.iter().map(|&(name, bytes)| (name.into(), bytes.into())).collect())
            }
            Self::Folder(folder) => {
                read_all(folder, "").with_context(|| format!("cannot read {self}"))
            }
        }
    }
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
            Self::Carried(_) => f.write_str("the built-in site"),
        }
    }
}
