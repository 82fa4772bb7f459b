//! From bytes to rows: compressed or not, in any encoding, with any delimiter.

pub mod limits;
mod rewritten;
mod source;
mod stored;
mod table;
mod workbook;

pub use source::{Hints, Source};
pub use stored::Stored;
pub use table::{Row, Rows, Table};
