//! Each kind of file, from its bytes to the exact series that it gives.

mod check;
mod columns;
mod dates;
mod documents;
mod doors;
mod exports;
mod plausible;
mod sheets;
mod windows;
