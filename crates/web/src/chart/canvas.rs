//! The element that a chart is drawn in.

use std::rc::Rc;

use gloo::events::EventListener;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::ResizeObserver;

use crate::{Node, Surface, Var, effect, keep, tag};

/// A canvas as wide as its container and as high as `--chart-height`.
#[component]
pub fn Canvas(
    /// What the chart shows, for those who cannot see it.
    #[prop(into)]
    label: String,
    /// Draws on the cleared canvas. It runs again when a signal that it reads changes, and when
    /// the size or the theme does.
    draw: impl Fn(Surface) + 'static,
) -> impl IntoView {
    canvas(&label, Rc::new(draw)).into_view()
}

struct Observer {
    observer: ResizeObserver,
    _callback: Closure<dyn Fn()>,
}

impl Drop for Observer {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// [`Canvas`] as a [`Node`].
pub fn canvas(label: &str, draw: Rc<dyn Fn(Surface)>) -> Node {
    tag("canvas", "chart").attr("role", "img").attr("aria-label", label).then(move |canvas| {
        // Set first by the observer, so that drawing never forces a layout.
        let laid_out = Var::new(false);
        let callback = Closure::<dyn Fn()>::new(move || laid_out.set(true));
        if let Ok(observer) = ResizeObserver::new(callback.as_ref().unchecked_ref()) {
            observer.observe(&canvas);
            keep(Observer { observer, _callback: callback });
        }
        keep(EventListener::new(&canvas, "transitionend", move |_| laid_out.set(true)));
        let draw = draw.clone();
        effect(move || {
            if laid_out.get()
                && let Some(surface) = Surface::new(canvas.clone().unchecked_into())
            {
                draw(surface);
            }
        });
    })
}
