//! What the steps share, and the import that follows each change.

use std::collections::BTreeMap;

use gloo::events::{EventListener, EventListenerOptions};
use leptos::prelude::*;
use seatcast_web::{LocalFile, device_time, keep, spawn_owned};

use super::browser;
use crate::choices::{Choices, Description, Purpose, Reading};
use crate::file::File;
use crate::importing::{MadeSite, Order, Outcome};
use crate::transcript::Account;
use crate::worker;

#[derive(Clone, Copy)]
pub struct Setup {
    pub files: RwSignal<Vec<File>>,
    pub choices: RwSignal<Choices>,
    /// Plan images, by their addresses in the site file.
    pub images: RwSignal<BTreeMap<String, Image>>,
    /// That of the last import to finish.
    pub outcome: RwSignal<Outcome>,
    /// Whether the outcome is about to be replaced.
    pub is_busy: RwSignal<bool>,
    /// Whether the site has been described since its site file was last downloaded.
    pub is_unsaved: StoredValue<bool>,
}

pub struct Image {
    pub file: File,
    pub shown: LocalFile,
}

impl Setup {
    pub fn start() -> Self {
        let reading = Reading { timezone: browser::time_zone(), ..Reading::default() };
        let setup = Self {
            files: RwSignal::default(),
            choices: RwSignal::new(Choices { reading, ..Choices::default() }),
            images: RwSignal::default(),
            outcome: RwSignal::default(),
            is_busy: RwSignal::default(),
            is_unsaved: StoredValue::default(),
        };
        // Running again stops the import that the last run started.
        Effect::new(move || setup.import());
        let options = EventListenerOptions::enable_prevent_default();
        keep(EventListener::new_with_options(&window(), "beforeunload", options, move |event| {
            if setup.is_unsaved.get_value() {
                event.prevent_default();
            }
        }));
        setup
    }

    fn import(self) {
        let shown =
            |(address, image): (&String, &Image)| (address.clone(), image.shown.address().into());
        let order = Order {
            files: self.files.get(),
            choices: self.choices.get(),
            images: self.images.read().iter().map(shown).collect(),
            now: device_time(),
        };
        self.is_busy.set(!order.files.is_empty());
        if order.files.is_empty() {
            return self.outcome.set(Outcome::default());
        }
        spawn_owned(async move {
            let failed = |error| Outcome {
                overall: Account { error: Some(error), ..Account::default() },
                ..Outcome::default()
            };
            self.outcome.set(worker::import(order).await.unwrap_or_else(failed));
            self.is_busy.set(false);
        });
    }

    pub fn read<T>(self, part: impl FnOnce(&Reading) -> T) -> T {
        part(&self.choices.read().reading)
    }

    pub fn correct(self, change: impl FnOnce(&mut Reading)) {
        self.choices.update(|choices| change(&mut choices.reading));
    }

    pub fn describe(self, change: impl FnOnce(&mut Description)) {
        self.is_unsaved.set_value(true);
        self.choices.update(|choices| change(&mut choices.description));
    }

    pub fn site(self) -> Option<MadeSite> {
        self.outcome.read().site.clone()
    }

    /// The names of the files that have a purpose, in the order in which they were added.
    pub fn names(self, is_wanted: fn(Purpose) -> bool) -> Vec<String> {
        let names = self.files.get().into_iter().map(|file| file.name);
        names.filter(|name| is_wanted(self.read(|reading| reading.purpose(name)))).collect()
    }
}
