//! The set-up page, which takes an administrator from a log to a whole site without leaving the
//! browser. It is downloaded on first use, and also holds the simulated building.
//!
//! The page's forms hold [`Choices`](choices::Choices). Those are written as a site file, which a
//! worker gives to the command's own importer, so the command makes the same feed from the same
//! files. All but `view` is plain Rust, tested natively.
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]
#![cfg_attr(
    not(target_arch = "wasm32"),
    allow(dead_code, unused_imports, reason = "the views use it")
)]

mod accuracy;
mod choices;
#[cfg(target_arch = "wasm32")]
mod exports;
mod file;
mod flags;
mod found;
mod importing;
mod package;
mod schedule;
mod site_file;
#[cfg(test)]
mod tests;
mod transcript;
#[cfg(target_arch = "wasm32")]
mod view;
#[cfg(target_arch = "wasm32")]
mod worker;
