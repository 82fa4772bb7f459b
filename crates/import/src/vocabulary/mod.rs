//! The words that files use, and what they mean.

mod headings;
mod senses;
mod states;
mod words;

pub use headings::{heading_key, is_known};
pub use senses::{Meaning, Sense, counts_people};
pub use states::{event_in_name, is_closed, state};
pub use words::{List, Words, lists};
