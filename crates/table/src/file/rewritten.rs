//! A table that was not CSV, written again as CSV so that one reader serves all. It is kept
//! compressed, so that a large one takes little memory.

use std::io::{BufWriter, Write};

use anyhow::{Result, ensure};
use flate2::Compression;
use flate2::write::GzEncoder;

use super::limits;

pub struct Rewritten {
    gzip: BufWriter<GzEncoder<Vec<u8>>>,
    bytes: u64,
}

impl Rewritten {
    pub fn new() -> Self {
        Self { gzip: BufWriter::new(GzEncoder::new(Vec::new(), Compression::fast())), bytes: 0 }
    }

    /// Writes a row on one line, so that line numbers stay row numbers.
    pub fn row(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) -> Result<()> {
        let mut line = String::new();
        for cell in cells {
            let cell = cell.as_ref();
            if cell.contains([',', '"', '\r', '\n']) {
                line.extend(["\"", &cell.replace('"', "\"\"").replace(['\r', '\n'], " "), "\""]);
            } else {
                line.push_str(cell);
            }
            line.push(',');
        }
        line.pop();
        line.push('\n');
        self.bytes += line.len() as u64;
        ensure!(
            self.bytes <= limits::FILE_BYTES,
            "as a table it is larger than the limit of {} GB",
            limits::FILE_BYTES >> 30
        );
        Ok(self.gzip.write_all(line.as_bytes())?)
    }

    pub fn finish(self) -> Result<Packed> {
        let gzip = self.gzip.into_inner().map_err(|error| error.into_error())?.finish()?;
        Ok(Packed { gzip, bytes: self.bytes })
    }
}

/// Gzipped CSV, and its length once unpacked.
pub struct Packed {
    pub gzip: Vec<u8>,
    pub bytes: u64,
}

impl Packed {
    /// These rows, and then some others.
    pub fn followed_by(self, rest: Self) -> Self {
        Self { gzip: [self.gzip, rest.gzip].concat(), bytes: self.bytes + rest.bytes }
    }
}
