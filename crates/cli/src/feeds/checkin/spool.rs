//! Check-ins waiting on the machine's own disk, a file each.
//!
//! One is deleted only once it has been delivered, and both destinations ignore one that they
//! already have. So a crash at any point neither loses it nor doubles it.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};
use std::{env, process};

use anyhow::{Context, Result};

use super::Checkin;
use crate::atomic::write_atomically;

pub struct Spool {
    folder: PathBuf,
}

impl Spool {
    pub fn open(chosen: Option<&Path>) -> Result<Self> {
        let usual = || {
            let state =
                env::var_os("XDG_STATE_HOME").or(env::var_os("LOCALAPPDATA")).map(PathBuf::from);
            Some(state.or(env::home_dir().map(|home| home.join(".local/state")))?.join("seatcast"))
        };
        let folder = chosen
            .map(PathBuf::from)
            .or_else(usual)
            .context("there is no home folder; add --spool")?;
        fs::create_dir_all(&folder)
            .with_context(|| format!("cannot make {}; choose another --spool", folder.display()))?;
        Ok(Self { folder })
    }

    pub fn add(&self, checkin: &Checkin) -> Result<()> {
        let path = self.folder.join(format!("{}-{}.checkin", checkin.time.unix(), process::id()));
        write_atomically(&path, &serde_json::to_vec(checkin)?)
            .with_context(|| format!("cannot write {}", path.display()))
    }

    /// Hands over all that is waiting, oldest first, unless another run is doing so.
    pub fn drain(&self, deliver: impl FnOnce(&[Checkin]) -> Result<()>) -> Result<()> {
        let lock = File::create(self.folder.join(".lock"))?;
        match lock.try_lock() {
            Err(TryLockError::WouldBlock) => return Ok(()),
            other => other?,
        }
        let (mut paths, mut checkins) = (Vec::new(), Vec::<Checkin>::new());
        for entry in fs::read_dir(&self.folder)? {
            let path = entry?.path();
            if path.extension().is_some_and(|extension| extension == "checkin") {
                match serde_json::from_slice(&fs::read(&path)?) {
                    Ok(checkin) => checkins.push(checkin),
                    Err(_) => {
                        eprintln!("warning: {} is damaged, and is set aside", path.display());
                        fs::rename(&path, path.with_extension("damaged"))?;
                        continue;
                    }
                }
                paths.push(path);
            }
        }
        checkins.sort_by(|a, b| (&a.host, a.time).cmp(&(&b.host, b.time)));
        deliver(&checkins)?;
        Ok(paths.iter().try_for_each(fs::remove_file)?)
    }
}
