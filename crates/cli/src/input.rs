//! Opening a file or standard input, for readers that pass over it more than once.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::time::UNIX_EPOCH;

use anyhow::{Context, Result, ensure};
use seatcast_table::{Hints, Source, Stored, limits};

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path, hints: Hints) -> Result<Source> {
    let piped = path == Path::new("-");
    let name = if piped { "standard input".into() } else { path.display().to_string() };
    let open = || {
        if piped {
            return Source::new(&name, spool(io::stdin().lock())?, hints);
        }
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        ensure!(!metadata.is_dir(), "it is a folder");
        if !metadata.is_file() {
            return Source::new(&name, spool(file)?, hints);
        }
        let mut source = Source::new(&name, OnDisk { file, size: metadata.len() }, hints)?;
        let since_1970 = metadata.modified().map(|time| time.duration_since(UNIX_EPOCH));
        source.saved = since_1970.ok().map(|since| since.unwrap_or_default().as_secs() as i64);
        Ok(source)
    };
    open().with_context(|| format!("cannot read {name}"))
}

/// Opens a file about which no flag says anything.
pub fn open_plain(path: &Path) -> Result<Source> {
    open(path, Hints::default())
}

/// A file up to the size that it had when opened, so that a growing log reads the same each time.
struct OnDisk {
    file: File,
    size: u64,
}

impl Stored for OnDisk {
    fn size(&self) -> u64 {
        self.size
    }

    fn reader(&self) -> Box<dyn Read + '_> {
        Box::new(Place { file: &self.file, offset: 0 }.take(self.size))
    }
}

/// Copies a stream to a file that has no name, and so cannot be left behind.
fn spool(stream: impl Read) -> Result<OnDisk> {
    let mut file = tempfile::tempfile().context("cannot make a temporary file")?;
    let size = io::copy(&mut stream.take(limits::FILE_BYTES + 1), &mut file)?;
    Ok(OnDisk { file, size })
}

/// One reader's place in a file that others are reading too.
struct Place<'a> {
    file: &'a File,
    offset: u64,
}

impl Read for Place<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.file.seek(SeekFrom::Start(self.offset))?;
        let count = self.file.read(buffer)?;
        self.offset += count as u64;
        Ok(count)
    }
}
