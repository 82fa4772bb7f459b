//! Putting a view into a shadow root, and taking it out again.

use std::any::Any;

use leptos::prelude::{IntoView, Owner, mount_to};
use wasm_bindgen::prelude::*;
use web_sys::ShadowRoot;

/// A view on show. Freeing it takes the view out, ends its workers and releases all that it holds.
#[wasm_bindgen]
pub struct Mounted {
    view: Option<Box<dyn Any>>,
    owner: Owner,
}

impl Mounted {
    /// Shows a view, under an owner of its own.
    pub fn new<V: IntoView + 'static>(
        root: ShadowRoot,
        view: impl FnOnce() -> V + 'static,
    ) -> Self {
        let owner = Owner::default();
        let view = owner.with(|| mount_to(root.unchecked_into(), view));
        Self { view: Some(Box::new(view)), owner }
    }
}

impl Drop for Mounted {
    fn drop(&mut self) {
        self.view = None;
        self.owner.cleanup();
    }
}
