//! An import's messages and progress, on standard error.

use std::cell::RefCell;
use std::io::{self, Write};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use seatcast_import::Listener;

#[derive(Default)]
pub struct Terminal {
    /// Whether to print only warnings.
    quiet: bool,
    bar: RefCell<Option<ProgressBar>>,
}

impl Terminal {
    pub fn new(quiet: bool) -> Self {
        Self { quiet, bar: RefCell::default() }
    }

    /// Unlike `eprintln!`, this lets an import finish when nobody is reading.
    fn print(&self, message: &str) {
        self.bar.take();
        let message = message.replace(|c: char| c.is_control() && c != '\n', " ");
        writeln!(io::stderr(), "{message}").ok();
    }
}

impl Listener for Terminal {
    fn say(&self, message: &str) {
        if !self.quiet {
            self.print(message);
        }
    }

    fn warn(&self, message: &str) {
        self.print(&format!("warning: {message}"));
    }

    fn progress(&self, name: &str, done: u64, total: u64) {
        if self.quiet || done >= total {
            self.bar.take();
        } else {
            self.bar.borrow_mut().get_or_insert_with(|| bar(name, total)).set_position(done);
        }
    }
}

/// A bar that shows only on a terminal, and clears itself when dropped.
fn bar(name: &str, length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}%");
    ProgressBar::new(length)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_message(name.to_owned())
        .with_finish(ProgressFinish::AndClear)
}
