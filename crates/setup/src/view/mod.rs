//! The page: four steps, of which one is shown at a time.

mod accuracy;
mod browser;
mod download;
mod fields;
mod files;
mod maps;
mod messages;
mod options;
mod preview;
mod rooms;
mod schedule;
mod state;
mod table;

use js_sys::Function;
use leptos::html;
use leptos::prelude::*;
use web_sys::HtmlElement;

use self::download::DownloadStep;
use self::files::FilesStep;
use self::maps::Maps;
use self::preview::PreviewStep;
use self::rooms::RoomsStep;
use self::state::Setup;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    Files,
    Preview,
    Rooms,
    Download,
}

impl Step {
    const ALL: [Self; 4] = [Self::Files, Self::Preview, Self::Rooms, Self::Download];

    fn title(self) -> &'static str {
        match self {
            Self::Files => "Your files",
            Self::Preview => "Preview",
            Self::Rooms => "Rooms and maps",
            Self::Download => "Download",
        }
    }

    fn next(self) -> Option<Self> {
        Self::ALL.get(self as usize + 1).copied()
    }

    fn is_ready(self, setup: Setup) -> bool {
        match self {
            Self::Files => true,
            Self::Rooms => !setup.outcome.read().found.is_empty(),
            Self::Preview | Self::Download => setup.outcome.read().site.is_some(),
        }
    }
}

pub fn page(host: HtmlElement, load_page: Function) -> AnyView {
    let setup = Setup::start();
    let (step, top) = (RwSignal::new(Step::Files), NodeRef::<html::Ol>::new());
    let go = move |to: Step| {
        step.set(to);
        // The button that was pressed may be far down a step that is now gone.
        if let Some(top) = top.get() {
            _ = top.focus();
        }
    };
    let tab = move |to: Step| {
        view! {
            <li>
                <button aria-current=move || (step.get() == to).then_some("step")
                    disabled=move || !to.is_ready(setup) on:click=move |_| go(to)>
                    {to.title()}
                </button>
            </li>
        }
    };
    let onward = move || {
        let to = step.get().next().filter(|_| !setup.files.read().is_empty())?;
        Some(view! {
            <button class="primary" disabled=move || !to.is_ready(setup) on:click=move |_| go(to)>
                "Next: " {to.title()}
            </button>
        })
    };
    let is_hidden = move |own: Step| step.get() != own;
    view! {
        <div class="seatcast page setup" lang="en">
            <header class="masthead">
                <h2>"Set up a site"</h2>
                <p class="muted">"Your files are read on this device, and are sent nowhere."</p>
            </header>
            <ol class="steps" tabindex="-1" aria-label="Steps" node_ref=top>{Step::ALL.map(tab)}</ol>
            <div class="stack" hidden=move || is_hidden(Step::Files)><FilesStep setup /></div>
            <Show when=move || step.get() == Step::Preview><PreviewStep setup /></Show>
            <div class="stack" hidden=move || is_hidden(Step::Rooms)>
                <Show when=move || step.get() == Step::Rooms><RoomsStep setup /></Show>
                <Maps setup host load_page />
            </div>
            <div class="stack" hidden=move || is_hidden(Step::Download)><DownloadStep setup /></div>
            <div class="onward">{onward}</div>
            <p class="busy" role="status">{move || setup.is_busy.get().then_some("Reading your files…")}</p>
        </div>
    }
    .into_any()
}
