//! From bytes to rows: compressed or not, in any encoding, with any delimiter; or from a
//! workbook, JSON or XML.

mod document;
mod json;
pub mod limits;
mod records;
mod rewritten;
mod source;
mod spaced;
mod stored;
mod table;
mod workbook;
mod xml;

pub use document::Document;
pub use source::{Hints, Source};
pub use stored::Stored;
pub use table::{Origin, Row, Rows, Table};
