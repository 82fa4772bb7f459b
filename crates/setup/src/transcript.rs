//! Keeping what the importer says, for the page to show.

use std::cell::RefCell;
use std::collections::BTreeSet;

use seatcast_import::{Listener, Preview};
use serde::{Deserialize, Serialize};

/// What was said about one file, or about all together.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Account {
    pub remarks: Vec<String>,
    pub warnings: Vec<String>,
    /// As the command would print it.
    pub error: Option<String>,
    pub preview: Option<Preview>,
}

impl Account {
    pub fn messages(&self) -> impl Iterator<Item = &String> {
        self.remarks.iter().chain(&self.warnings).chain(&self.error)
    }
}

#[derive(Default)]
pub struct Transcript {
    account: RefCell<Account>,
    aliases: RefCell<BTreeSet<(String, String)>>,
}

impl Transcript {
    pub fn aliases_of(&self, room_id: &str) -> Vec<String> {
        let all = self.aliases.borrow();
        all.iter().filter(|(id, _)| id == room_id).map(|(_, name)| name.clone()).collect()
    }

    /// All since it was last taken, with the error that ended that part of the work.
    pub fn take(&self, error: Option<&anyhow::Error>) -> Account {
        Account { error: error.map(|error| format!("{error:#}")), ..self.account.take() }
    }
}

impl Listener for Transcript {
    fn say(&self, message: &str) {
        self.account.borrow_mut().remarks.push(message.into());
    }

    fn warn(&self, message: &str) {
        self.account.borrow_mut().warnings.push(message.into());
    }

    fn alias(&self, room_id: &str, name: &str) {
        self.aliases.borrow_mut().insert((room_id.into(), name.into()));
    }

    /// Keeps the first of those that are best understood.
    fn preview(&self, make: &dyn Fn() -> Preview) {
        let grasp = |preview: &Preview| (preview.is_read(), !preview.offers.is_empty());
        let (kept, new) = (&mut self.account.borrow_mut().preview, make());
        if kept.as_ref().is_none_or(|kept| grasp(&new) > grasp(kept)) {
            *kept = Some(new);
        }
    }
}
