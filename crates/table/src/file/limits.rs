//! The most that an input may hold. `docs/importing.md` lists these.

/// Bytes of one file, after decompression.
pub const FILE_BYTES: u64 = 2 << 30;
/// Bytes of a file that is read whole: JSON, XML, a site file or a calendar.
pub const DOCUMENT_BYTES: u64 = 64 << 20;
/// Bytes of a workbook as it is stored.
pub const WORKBOOK_BYTES: u64 = 512 << 20;
/// Bytes of one row of a table.
pub const ROW_BYTES: usize = 1 << 20;
/// Objects in a JSON document, or elements in XML.
pub const DOCUMENT_PARTS: usize = 1_000_000;
/// Levels of nesting in JSON or XML.
pub const DEPTH: usize = 32;
/// Columns of a table that is made from JSON or XML.
pub const FIELDS: usize = 4096;
