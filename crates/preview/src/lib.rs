//! Serves the built site on this machine. It is apart from the command so that `cargo xtask demo`
//! can show a page without first compiling the importer and the database client.

mod built;
pub mod clock;
pub mod demo;
pub mod server;

pub use built::{Built, Carried};
