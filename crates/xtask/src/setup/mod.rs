//! Finds each tool, and installs it if it is missing. A task asks only for those that it uses.

pub mod node;
pub mod rust;
pub mod system;

use anyhow::Result;

/// Installs all that building and testing need.
pub fn everything() -> Result<()> {
    rust::linters()?;
    node::packages()?;
    system::chromium()?;
    system::postgres()?;
    system::openssl()?;
    system::shellcheck()?;
    system::pyflakes()?;
    Ok(())
}
