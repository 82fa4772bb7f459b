//! Inputs that are tables. `recognise` weighs the ways in which one could be read, and `read` adds
//! its rows to the log in the way that is clearly best.

mod choice;
mod content;
mod describe;
mod header;
mod layout;
mod lists;
mod numbers;
mod poll;
mod preview;
mod read;
mod recognise;
mod rows;
mod sample;
mod series;
mod shape;
mod sheet_header;
mod times;
mod years;

pub use lists::read_document;
pub use read::Reader;
pub use rows::read;
pub use shape::{Kind, Shape, StateColumns, Told, When};
