//! A chart on a page.

use leptos::html;
use leptos::prelude::*;
use seatcast_web::keep;
use wasm_bindgen::prelude::*;
use web_sys::ResizeObserver;

use super::Plot;
use super::draw::draw;

/// A plot with a title, a key, and a sentence that gives its gist to those who cannot see it too.
#[component]
pub fn Chart(
    title: &'static str,
    /// Each line's name, and the custom property of its colour.
    #[prop(into, default = Signal::stored(Vec::new()))]
    key: Signal<Vec<(String, &'static str)>>,
    #[prop(into)] plot: Signal<Plot>,
    #[prop(into)] gist: Signal<String>,
) -> impl IntoView {
    let entry = |(name, ink): (String, &str)| {
        view! { <li style:color=format!("var({ink})")><span>{name}</span></li> }
    };
    view! {
        <figure class="figure">
            <h4>{title}</h4>
            <Canvas label=title plot />
            <ul class="key">{move || key.get().into_iter().map(entry).collect_view()}</ul>
            <figcaption class="muted">{gist}</figcaption>
        </figure>
    }
}

/// A canvas as wide as its container and as high as `--chart-height`. It is drawn again when the
/// plot, its size or the theme changes.
#[component]
fn Canvas(label: &'static str, plot: Signal<Plot>) -> impl IntoView {
    let canvas = NodeRef::<html::Canvas>::new();
    // Set first by the observer, so that drawing never forces a layout.
    let laid_out = RwSignal::new(false);
    Effect::new(move || {
        let callback = Closure::<dyn Fn()>::new(move || laid_out.set(true));
        if let Some(canvas) = canvas.get()
            && let Ok(observer) = ResizeObserver::new(callback.as_ref().unchecked_ref())
        {
            observer.observe(&canvas);
            keep(Observer { observer, _callback: callback });
        }
    });
    Effect::new(move || {
        if let Some(canvas) = canvas.get().filter(|_| laid_out.get())
            && let Err(error) = plot.with(|plot| draw(plot, canvas))
        {
            leptos::logging::error!("{label} could not be drawn: {error}");
        }
    });
    let recolour = move |_| laid_out.set(true);
    view! {
        <canvas node_ref=canvas class="chart" role="img" aria-label=label on:transitionend=recolour />
    }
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
