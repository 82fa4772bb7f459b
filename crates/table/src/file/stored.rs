//! Where a file's bytes come from.

use std::io::Read;

/// Bytes that can be read from their start any number of times, and by several readers at once.
pub trait Stored {
    /// How many there are.
    fn size(&self) -> u64;
    /// A reader at their start.
    fn reader(&self) -> Box<dyn Read + '_>;
}

impl Stored for Vec<u8> {
    fn size(&self) -> u64 {
        self.len() as u64
    }

    fn reader(&self) -> Box<dyn Read + '_> {
        Box::new(self.as_slice())
    }
}
