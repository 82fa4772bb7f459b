//! The element that a chart is drawn in.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::ResizeObserver;

use crate::{Surface, keep};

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
    canvas(label, Box::new(draw))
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

fn canvas(label: String, draw: Box<dyn Fn(Surface)>) -> AnyView {
    let node = NodeRef::<leptos::html::Canvas>::new();
    // Set first by the observer, so that drawing never forces a layout.
    let laid_out = RwSignal::new(false);
    let redraw = move || _ = laid_out.try_set(true);
    Effect::new(move || {
        let callback = Closure::<dyn Fn()>::new(redraw);
        if let Some(canvas) = node.get()
            && let Ok(observer) = ResizeObserver::new(callback.as_ref().unchecked_ref())
        {
            observer.observe(&canvas);
            keep(Observer { observer, _callback: callback });
        }
    });
    Effect::new(move || {
        if let Some(surface) = node.get().filter(|_| laid_out.get()).and_then(Surface::new) {
            draw(surface);
        }
    });
    view! {
        <canvas class="chart" role="img" aria-label=label node_ref=node on:transitionend=move |_| redraw() />
    }
    .into_any()
}
