//! Replacing several files that only work together.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result};
use signal_hook::consts;

use crate::atomic::{Draft, write_atomically};

/// New contents, each safely on disk beside its file. Dropping this leaves the files as they were.
#[derive(Default)]
pub struct Switch {
    drafts: Vec<(Draft, Before)>,
}

struct Before {
    path: PathBuf,
    contents: Option<Vec<u8>>,
}

impl Switch {
    /// Files are replaced in the order in which they are added.
    pub fn add(&mut self, path: &Path, new: &[u8], old: Option<Vec<u8>>) -> Result<()> {
        let draft = fs::create_dir_all(path.with_file_name(""))
            .and_then(|()| Draft::new(path, new))
            .with_context(|| format!("cannot write {}", path.display()))?;
        self.drafts.push((draft, Before { path: path.into(), contents: old }));
        Ok(())
    }

    /// Replaces all of the files, or puts back those that it has replaced.
    pub fn throw(self) -> Result<()> {
        let mut replaced = Vec::new();
        for (draft, before) in self.drafts {
            if let Err(error) = draft.put_in_place() {
                let path = before.path.display();
                let stuck = replaced.iter().rev().filter(|&old| !restore(old)).count();
                return Err(error).context(match stuck {
                    0 => format!("the site is as it was, as {path} cannot be replaced"),
                    _ => format!("the site is half upgraded, as {path} cannot be replaced"),
                });
            }
            replaced.push(before);
        }
        Ok(())
    }
}

fn restore(Before { path, contents }: &Before) -> bool {
    match contents {
        Some(old) => write_atomically(path, old).is_ok(),
        None => fs::remove_file(path).is_ok(),
    }
}

/// From here on, Ctrl-C, `kill` and a closed terminal let the process run to its end.
pub fn ignore_interruptions() -> Result<()> {
    #[cfg(unix)]
    signal_hook::flag::register(consts::SIGHUP, Arc::default())?;
    for &signal in consts::TERM_SIGNALS {
        signal_hook::flag::register(signal, Arc::default())?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rename_that_fails_undoes_those_before_it() {
        let folder = tempfile::tempdir().unwrap();
        let [old, new, blocked] = ["old", "new", "blocked"].map(|name| folder.path().join(name));
        fs::write(&old, "1").unwrap();
        let mut switch = Switch::default();
        switch.add(&old, b"2", Some(b"1".into())).unwrap();
        switch.add(&new, b"2", None).unwrap();
        switch.add(&blocked, b"2", None).unwrap();
        fs::create_dir(&blocked).unwrap();
        assert!(switch.throw().unwrap_err().to_string().contains("the site is as it was"));
        assert_eq!(fs::read(&old).unwrap(), b"1");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2, "no new file or draft is left");
    }
}
