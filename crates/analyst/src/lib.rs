//! The pages of the standalone app that are downloaded only when one is opened.
//!
//! As with the widget, one compiled module runs in both the page and its worker. It also holds
//! every estimator, for the JavaScript `forecast()`. What is computed and plotted is plain Rust,
//! tested natively; only the views need a browser.
#![warn(clippy::unwrap_used, clippy::expect_used, clippy::panic)]
#![cfg_attr(
    not(target_arch = "wasm32"),
    allow(dead_code, unused_imports, reason = "the views use it")
)]

mod chart;
mod csv_file;
mod editor;
#[cfg(target_arch = "wasm32")]
mod exports;
mod insights;
mod models;
#[cfg(target_arch = "wasm32")]
mod shell;
