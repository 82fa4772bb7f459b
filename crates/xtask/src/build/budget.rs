//! The limit on what a page downloads to show an embedded Now view.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use flate2::Compression;
use flate2::write::GzEncoder;

use super::modules;
use crate::files;

const GZIPPED_BYTES: usize = 300_000;

/// Counts the widget's module and everything from `pkg/src`, whether or not a view loads it.
pub fn check(site: &Path) -> Result<()> {
    let mut names = files::list(&files::at("pkg/src"))?;
    names.retain(|name| !name.to_string_lossy().ends_with(".d.ts"));
    names.extend(modules::file_names("widget").map(PathBuf::from));
    let mut total = 0;
    for name in names.iter().filter(|name| site.join(name).exists()) {
        let size = gzipped_size(&files::read(&site.join(name))?)?;
        eprintln!("{:>9.1} KB  {}", kilobytes(size), name.display());
        total += size;
    }
    eprintln!("{:>9.1} KB  gzipped, for an embedded Now view", kilobytes(total));
    enforce(total)
}

fn enforce(total: usize) -> Result<()> {
    ensure!(
        total <= GZIPPED_BYTES,
        "an embedded Now view loads {} bytes more than its {} KB gzipped: \
         move what it can do without into crates/analyst",
        total - GZIPPED_BYTES,
        kilobytes(GZIPPED_BYTES),
    );
    Ok(())
}

/// At gzip's default level, as a web server would send it.
fn gzipped_size(bytes: &[u8]) -> Result<usize> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes)?;
    Ok(encoder.finish()?.len())
}

fn kilobytes(bytes: usize) -> f64 {
    bytes as f64 / 1000.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_build_over_the_limit_fails() {
        assert!(enforce(300_000).is_ok());
        let error = enforce(300_040).unwrap_err().to_string();
        assert!(error.contains("40 bytes more than its 300 KB"), "{error}");
    }
}
