//! Telling the user what was understood, assumed and skipped.

use std::fmt::Display;

use anyhow::{Result, bail};

use crate::preview::Preview;

const NAMED: usize = 5;

/// Whoever shows an import's messages.
pub trait Listener {
    /// What was understood or done.
    fn say(&self, _message: &str) {}
    /// What was assumed or left out.
    fn warn(&self, _message: &str) {}
    /// How much of an input has been read. It is over when `done` reaches `total`.
    fn progress(&self, _name: &str, _done: u64, _total: u64) {}
    /// A name by which the inputs know a room, where its id would not match them in a site file.
    fn alias(&self, _room_id: &str, _name: &str) {}
    /// How a table is seen so far, for a listener that cares to call the function. It comes again
    /// as more is understood, and for each list of a document that is tried.
    fn preview(&self, _make: &dyn Fn() -> Preview) {}
}

impl Listener for () {}

/// The way to a listener.
#[derive(Clone, Copy)]
pub struct Notes<'a>(pub &'a dyn Listener);

impl Notes<'_> {
    /// Notes that go nowhere.
    pub const UNHEARD: Notes<'static> = Notes(&());

    /// Says what was understood or done.
    pub fn say(self, message: impl Display) {
        self.0.say(&message.to_string());
    }

    /// Says what was assumed or left out.
    pub fn warn(self, message: impl Display) {
        self.0.warn(&message.to_string());
    }
}

/// Why a row was not taken.
pub enum Fault {
    /// The row is bad, and the rest may be fine.
    Skip(String),
    /// Nothing can be read until the user settles this.
    Stop(anyhow::Error),
}

impl From<anyhow::Error> for Fault {
    fn from(error: anyhow::Error) -> Self {
        Self::Stop(error)
    }
}

impl From<Fault> for anyhow::Error {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Skip(cause) => Self::msg(cause),
            Fault::Stop(error) => error,
        }
    }
}

/// The rows of one input that were taken and skipped.
#[derive(Default)]
pub struct RowTally {
    pub taken: usize,
    skipped: usize,
    first: Vec<String>,
}

impl RowTally {
    /// Counts a row. `place` says where it is, as in "line 12".
    pub fn count(
        &mut self,
        outcome: Result<(), Fault>,
        place: impl FnOnce() -> String,
    ) -> Result<()> {
        match outcome {
            Ok(()) => self.taken += 1,
            Err(Fault::Stop(error)) => return Err(error.context(place())),
            Err(Fault::Skip(cause)) => {
                self.skipped += 1;
                if self.first.len() < NAMED {
                    self.first.push(format!("\n  {}: {cause}", place()));
                }
            }
        }
        Ok(())
    }

    /// Warns of the skipped rows. An input that is mostly bad is not to be trusted at all.
    pub fn report(&self, name: &str, unit: &str, notes: Notes) -> Result<()> {
        let all = counted(self.taken + self.skipped, unit);
        let more = if self.skipped > self.first.len() { "\n  and so on" } else { "" };
        let (skipped, first) = (self.skipped, self.first.concat());
        if self.skipped > self.taken {
            bail!("{skipped} of {all} cannot be read, so none is used:{first}{more}");
        } else if self.skipped > 0 {
            notes.warn(format!("{name}: skipped {skipped} of {all}:{first}{more}"));
        }
        Ok(())
    }
}

/// "1 room", "2 rooms".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few of a list: "a, b, c, d, e and 12 more".
pub fn some_of(names: &[impl AsRef<str>]) -> String {
    let first: Vec<&str> = names.iter().take(NAMED).map(AsRef::as_ref).collect();
    match names.len() - first.len() {
        0 => first.join(", "),
        more => format!("{} and {more} more", first.join(", ")),
    }
}
