//! The zip of a whole site.

use std::io::{Cursor, Write};

use anyhow::{Result, ensure};
use sha2::{Digest, Sha256};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::file::File;

/// The file of a built site that lists the others.
pub const SERVICE_WORKER: &str = "sw.js";

/// A file of the site, as its service worker lists it.
pub struct Listed {
    pub name: String,
    digest: String,
}

/// The site's files apart from the service worker, given its text.
pub fn listed(service_worker: &str) -> Result<Vec<Listed>> {
    let lines = service_worker.split(['"', '`', '\n']).flat_map(|part| part.split("\\n"));
    let entry = |line: &str| {
        let (digest, name) = line.split_once(' ')?;
        let is_digest = digest.len() == 64 && digest.bytes().all(|digit| digit.is_ascii_hexdigit());
        is_digest.then(|| Listed { name: name.into(), digest: digest.into() })
    };
    let files: Vec<_> =
        lines.filter_map(entry).filter(|file| file.name != SERVICE_WORKER).collect();
    ensure!(!files.is_empty(), "this copy's {SERVICE_WORKER} does not list its files");
    Ok(files)
}

impl Listed {
    /// Scripts and styles must fit each other exactly. Pages and icons are a site's to edit.
    pub fn check(&self, bytes: &[u8]) -> Result<()> {
        let is_code = [".js", ".wasm", ".css"].iter().any(|end| self.name.ends_with(end));
        ensure!(
            !is_code || format!("{:x}", Sha256::digest(bytes)) == self.digest,
            "{} is of another release; this copy of Seatcast has been changed, or is being upgraded",
            self.name
        );
        Ok(())
    }
}

pub fn zip(files: &[File]) -> Result<File> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for file in files {
        zip.start_file(&*file.name, SimpleFileOptions::default())?;
        zip.write_all(&file.bytes)?;
    }
    Ok(File::new("seatcast-site.zip", zip.finish()?.into_inner()))
}
