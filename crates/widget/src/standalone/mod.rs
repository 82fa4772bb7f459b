//! The standalone app's shell: its routes, the staff pages and the footer.
//!
//! The page's own `<seat-cast>` element is the Now view, so that it can show counts before this
//! module has come.

mod footer;
mod staff;
mod welcome;

use js_sys::Function;
use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Element, Url};

use self::footer::Footer;
use self::staff::StaffPages;
use self::welcome::Welcome;
use crate::text::{Phrase, Translation, Words, is_same_language, languages, read_translations};

/// A page that visitors do not need, in a module that is loaded on first use.
#[derive(Clone, Copy, PartialEq, Eq)]
struct StaffPage {
    name: &'static str,
    title: Phrase,
    /// Whether it is only hidden when it is left, so that it keeps what was done in it.
    holds_work: bool,
}

const SETUP: StaffPage = StaffPage { name: "setup", title: Phrase::SetUp, holds_work: true };
const STAFF_PAGES: [StaffPage; 4] = [
    StaffPage { name: "models", title: Phrase::Models, holds_work: false },
    StaffPage { name: "insights", title: Phrase::Insights, holds_work: false },
    StaffPage { name: "editor", title: Phrase::Editor, holds_work: true },
    SETUP,
];

impl StaffPage {
    /// The page in the URL. Any other fragment is the Now view's.
    fn in_url() -> Option<Self> {
        let hash = window().location().hash().ok()?;
        STAFF_PAGES.into_iter().find(|page| page.hash().eq_ignore_ascii_case(&hash))
    }

    fn hash(self) -> String {
        format!("#/{}", self.name)
    }
}

#[derive(Clone, Copy)]
struct App {
    element: StoredValue<Element>,
    translations: StoredValue<Vec<Translation>>,
    page: RwSignal<Option<StaffPage>>,
    language: RwSignal<String>,
    /// `light`, `dark`, or empty for the system's.
    theme: RwSignal<String>,
    /// The pages that have been opened, and may hold work that is not saved.
    kept_pages: RwSignal<Vec<StaffPage>>,
    is_outdated: RwSignal<bool>,
}

impl App {
    fn feed_address(self) -> Result<String, JsValue> {
        let feed = self.element.read_value().get_attribute("feed").unwrap_or_default();
        Ok(Url::new_with_base(&feed, &window().location().href()?)?.href())
    }

    fn word(self, phrase: Phrase) -> Signal<String> {
        Signal::derive(move || {
            Words::new(&self.language.read(), &self.translations.read_value()).word(phrase)
        })
    }
}

/// The language that was chosen if it is spoken, and else the first of the browser's that is.
fn spoken_language(chosen: Option<String>, translations: &[Translation]) -> String {
    let spoken = languages(translations);
    let preferred = window()
        .navigator()
        .languages()
        .iter()
        .filter_map(|tag| tag.as_string())
        .collect::<Vec<_>>();
    let find = |tag: &String| {
        spoken
            .iter()
            .find(|known| *known == tag)
            .or(spoken.iter().find(|known| is_same_language(known, tag)))
    };
    chosen.iter().chain(&preferred).find_map(find).unwrap_or(&spoken[0]).clone()
}

/// Sets an attribute, or removes it if the value is empty.
fn assign(element: &Element, name: &str, value: &str) {
    _ = if value.is_empty() {
        element.remove_attribute(name)
    } else {
        element.set_attribute(name, value)
    };
}

fn reload() {
    _ = window().location().reload();
}

/// Mounts the shell for as long as the page lasts, and gives what to do about a new release.
pub fn start(element: Element, words: JsValue, load_page: Function) -> Function {
    let translations = read_translations(&words);
    let app = App {
        page: RwSignal::new(StaffPage::in_url()),
        language: RwSignal::new(spoken_language(element.get_attribute("lang"), &translations)),
        theme: RwSignal::new(element.get_attribute("theme").unwrap_or_default()),
        kept_pages: RwSignal::default(),
        is_outdated: RwSignal::new(false),
        translations: StoredValue::new(translations),
        element: StoredValue::new(element.clone()),
    };
    if let Some(main) = element.closest("main").ok().flatten() {
        mount_to(main.unchecked_into(), move || {
            view! { <Welcome app /> <StaffPages app load_page /> }.into_any()
        })
        .forget();
    }
    mount_to_body(move || view! { <Shell app /> }.into_any());
    let on_outdated = move || {
        if app.kept_pages.read_untracked().is_empty() {
            reload()
        } else {
            app.is_outdated.set(true)
        }
    };
    Closure::<dyn Fn()>::new(on_outdated).into_js_value().unchecked_into()
}

/// Keeps the page and its element in step with the route and the settings.
#[component]
fn Shell(app: App) -> impl IntoView {
    window_event_listener(ev::hashchange, move |_| app.page.set(StaffPage::in_url()));
    Effect::new(move || {
        let (element, language, theme) =
            (app.element.get_value(), app.language.get(), app.theme.get());
        let shown = Words::new(
            &element.get_attribute("lang").unwrap_or_default(),
            &app.translations.read_value(),
        );
        // A new `lang` starts the element afresh, so `en-GB` is left as it is for `en`.
        if shown.tag() != language {
            assign(&element, "lang", &language);
        }
        assign(&element, "theme", &theme);
        assign(&element, "hidden", if app.page.get().is_some() { "hidden" } else { "" });
        if let Some(root) = document().document_element() {
            assign(&root, "lang", &language);
            assign(&root, "data-theme", &theme);
        }
        if let Some(page) = app.page.get() {
            document().set_title(&format!("{} · Seatcast", app.word(page.title).get()));
        }
    });
    view! { <Footer app /> }
}

/// A link to a staff page, or with `None` to the Now view.
#[component]
fn PageLink(app: App, page: Option<StaffPage>) -> impl IntoView {
    let current =
        Signal::derive(move || if app.page.get() == page { "page" } else { "false" }.to_owned());
    view! {
        <a href=page.map_or("#/".into(), StaffPage::hash) aria-current=current>
            {app.word(page.map_or(Phrase::Now, |page| page.title))}
        </a>
    }
}
