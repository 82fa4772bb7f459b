//! The map editor: put machines in their rooms and rooms on their floors, and get the layout file.

mod draft;
mod layout_file;
mod maps;
mod moving;
mod placement;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "wasm32")]
mod view;

#[cfg(target_arch = "wasm32")]
pub use view::{OnLayout, page};
