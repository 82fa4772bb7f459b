//! The map editor: put a room's machines in their places, and download the site file's layout.

#[cfg(target_arch = "wasm32")]
mod canvas;
mod draft;
mod layout_file;
#[cfg(target_arch = "wasm32")]
mod plan_image;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "wasm32")]
mod view;

#[cfg(target_arch = "wasm32")]
pub use view::page;
