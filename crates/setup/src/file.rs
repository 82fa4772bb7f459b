//! A file in memory, and the limit on how much the page takes in.

use std::io::Read;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use seatcast_table::{Hints, Source, Stored};
use serde::{Deserialize, Serialize};

/// The most that the files may hold together, once unpacked. The page and its worker each have
/// copies, so the tab needs several times as much.
pub const MOST_BYTES: u64 = 100 << 20;

/// Clones share the bytes.
#[derive(Clone, Serialize, Deserialize)]
pub struct File {
    pub name: String,
    /// When it was saved, in Unix seconds.
    pub saved: Option<i64>,
    pub bytes: Arc<serde_bytes::ByteBuf>,
}

impl File {
    pub fn new(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), saved: None, bytes: Arc::new(bytes.into().into()) }
    }

    pub fn open(&self, hints: Hints) -> Result<Source> {
        let mut source = Source::new(&self.name, self.clone(), hints)
            .with_context(|| format!("cannot read {}", self.name))?;
        source.saved = self.saved;
        Ok(source)
    }
}

impl Stored for File {
    fn size(&self) -> u64 {
        self.bytes.len() as u64
    }

    fn reader(&self) -> Box<dyn Read + '_> {
        Box::new(self.bytes.as_slice())
    }
}

/// Refuses the file that takes the total past the limit.
pub fn check_total(name: &str, total_bytes: u64) -> Result<()> {
    ensure!(
        total_bytes <= MOST_BYTES,
        "with {name} the files come to {} MB, and this page takes {} MB; export only the last \
         eight weeks, or use the seatcast command, which reads far larger logs",
        total_bytes.div_ceil(1 << 20),
        MOST_BYTES >> 20,
    );
    Ok(())
}
