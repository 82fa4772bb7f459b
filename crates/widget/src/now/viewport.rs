//! A window on a map that pans, pinches and zooms, and is walked with the arrow keys.
//!
//! It is an ordinary scrolling box, so one finger, a scroll bar and the focus all pan it natively.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use seatcast_feed::{Area, Plan};

use seatcast_web::{Node, keep, run, tag};
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, KeyboardEvent, PointerEvent, Url, WheelEvent};

use super::{Part, Screen, span};
use crate::address::has_scheme;
use crate::map::Sheet;
use crate::text::Phrase;

type Point = (f64, f64);
type Handler = fn(&Gestures, &Event);

const STEP: f64 = 1.5;
const MOST_ZOOM: f64 = 6.0;
/// A mouse that moves further than this many pixels is dragging, not clicking.
const SLACK: f64 = 4.0;

struct Gestures {
    frame: HtmlElement,
    zoom: Cell<f64>,
    /// The fingers that are down, and where they last were.
    pointers: RefCell<Vec<(i32, Point)>>,
    travelled: Cell<f64>,
}

fn length((across, down): Point) -> f64 {
    (across * across + down * down).sqrt()
}

impl Gestures {
    fn sheet_width(&self) -> f64 {
        self.frame
            .first_element_child()
            .map_or(1.0, |sheet| sheet.get_bounding_client_rect().width())
    }

    fn set_zoom(&self, zoom: f64) {
        self.zoom.set(zoom);
        _ = self.frame.style().set_property("--zoom", &zoom.to_string());
    }

    /// Zooms about a point of the window, or else the middle of the map.
    fn zoom_by(&self, factor: f64, about: Option<Point>) {
        let (frame, zoom, before) =
            (self.frame.get_bounding_client_rect(), self.zoom.get(), self.sheet_width());
        let middle = (frame.width() / 2.0, frame.height() / 2.0);
        let (x, y) = about.map_or(middle, |(x, y)| (x - frame.x(), y - frame.y()));
        let (left, top) = (f64::from(self.frame.scroll_left()), f64::from(self.frame.scroll_top()));
        self.set_zoom((zoom * factor).min(MOST_ZOOM));
        // The style sheet stops the map shrinking once it fits, so see how far it really went.
        let factor = self.sheet_width() / before;
        self.set_zoom(zoom * factor);
        self.frame.scroll_to_with_x_and_y((left + x) * factor - x, (top + y) * factor - y);
    }

    fn press(&self, event: &Event) {
        let event: &PointerEvent = event.unchecked_ref();
        let mut pointers = self.pointers.borrow_mut();
        if event.is_primary() {
            pointers.clear();
            self.travelled.set(0.0);
        }
        pointers.push((event.pointer_id(), (event.client_x().into(), event.client_y().into())));
    }

    fn drag(&self, event: &Event) {
        let event: &PointerEvent = event.unchecked_ref();
        let mut pointers = self.pointers.borrow_mut();
        let Some(index) = pointers.iter().position(|&(id, _)| id == event.pointer_id()) else {
            return;
        };
        let to: Point = (event.client_x().into(), event.client_y().into());
        let from = std::mem::replace(&mut pointers[index].1, to);
        let step = (from.0 - to.0, from.1 - to.1);
        if let [(_, one), (_, two)] = pointers[..] {
            let other = if index == 0 { two } else { one };
            let gap = |point: Point| length((point.0 - other.0, point.1 - other.1)).max(1.0);
            self.zoom_by(
                gap(to) / gap(from),
                Some(((to.0 + other.0) / 2.0, (to.1 + other.1) / 2.0)),
            );
            self.frame.scroll_by_with_x_and_y(step.0 / 2.0, step.1 / 2.0);
        } else if event.pointer_type() == "mouse" && event.buttons() == 1 {
            self.travelled.set(self.travelled.get() + length(step));
            self.frame.scroll_by_with_x_and_y(step.0, step.1);
        }
    }

    fn lift(&self, event: &Event) {
        let id = event.unchecked_ref::<PointerEvent>().pointer_id();
        self.pointers.borrow_mut().retain(|&(other, _)| other != id);
    }

    /// Keeps the browser from zooming the page, or dragging a link or the plan away.
    fn claim(&self, event: &Event) {
        if self.pointers.borrow().len() > 1 || event.type_() == "dragstart" {
            event.prevent_default();
        }
    }

    fn click(&self, event: &Event) {
        if self.travelled.take() > SLACK {
            event.prevent_default();
            event.stop_propagation();
        }
    }

    /// A pinch on a trackpad arrives as the wheel with Ctrl. The wheel alone scrolls the page.
    fn wheel(&self, event: &Event) {
        let wheel: &WheelEvent = event.unchecked_ref();
        if wheel.ctrl_key() {
            event.prevent_default();
            let about = (wheel.client_x().into(), wheel.client_y().into());
            self.zoom_by(1.0 - wheel.delta_y().clamp(-25.0, 25.0) / 100.0, Some(about));
        }
    }

    fn key(&self, event: &Event) {
        let key: &KeyboardEvent = event.unchecked_ref();
        match key.key().as_str() {
            _ if key.ctrl_key() || key.meta_key() || key.alt_key() => return,
            "ArrowLeft" => _ = walk(event, (-1.0, 0.0)),
            "ArrowRight" => _ = walk(event, (1.0, 0.0)),
            "ArrowUp" => _ = walk(event, (0.0, -1.0)),
            "ArrowDown" => _ = walk(event, (0.0, 1.0)),
            "+" => self.zoom_by(STEP, None),
            "-" => self.zoom_by(1.0 / STEP, None),
            _ => return,
        }
        event.prevent_default();
    }
}

/// Moves the focus to the nearest seat or room in a direction, preferring those straight ahead.
fn walk(event: &Event, direction: Point) -> Option<()> {
    let centre = |element: &HtmlElement| {
        let area = element.get_bounding_client_rect();
        (area.x() + area.width() / 2.0, area.y() + area.height() / 2.0)
    };
    let focused: HtmlElement = event.target()?.unchecked_into();
    let stops = focused.closest(".sheet").ok()??.query_selector_all("button,a").ok()?;
    let (from, mut best, mut least) = (centre(&focused), None, f64::INFINITY);
    for index in 0..stops.length() {
        let stop: HtmlElement = stops.item(index)?.unchecked_into();
        let to = centre(&stop);
        let (across, down) = (to.0 - from.0, to.1 - from.1);
        let ahead = across * direction.0 + down * direction.1;
        let cost = ahead + 3.0 * (across * direction.1 + down * direction.0).abs();
        if ahead > 2.0 && cost < least {
            (best, least) = (Some(stop), cost);
        }
    }
    best?.focus().ok()
}

/// A map under its heading and zoom buttons. `sheet` draws what is on it.
pub fn viewport(screen: &Screen, label: String, sheet: Part) -> Node {
    const HANDLERS: [(&str, Handler); 9] = [
        ("pointerdown", Gestures::press),
        ("pointermove", Gestures::drag),
        ("pointerup", Gestures::lift),
        ("pointercancel", Gestures::lift),
        ("touchmove", Gestures::claim),
        ("dragstart", Gestures::claim),
        ("click", Gestures::click),
        ("wheel", Gestures::wheel),
        ("keydown", Gestures::key),
    ];

    let gestures = Rc::new(RefCell::new(None));
    let attached = gestures.clone();
    let attach = move |frame| {
        let (pointers, travelled) = Default::default();
        let gestures = Rc::new(Gestures { frame, zoom: Cell::new(1.0), pointers, travelled });
        gestures.set_zoom(1.0);
        let options =
            EventListenerOptions { passive: false, ..EventListenerOptions::run_in_capture_phase() };
        for (name, handler) in HANDLERS {
            let own = gestures.clone();
            keep(EventListener::new_with_options(&gestures.frame, name, options, move |event| {
                handler(&own, event)
            }));
        }
        attached.replace(Some(gestures));
    };
    let button = |glyph: &'static str, phrase, factor| {
        let gestures = gestures.clone();
        let zoom = move |_: &_| {
            gestures.borrow().iter().for_each(|gestures| gestures.zoom_by(factor, None))
        };
        tag("button", "zoom").attr("aria-label", &screen.word(phrase)).on("click", zoom).text(glyph)
    };
    run()
        .with(
            tag("div", "name")
                .with(tag("h4", "").text(&screen.word(Phrase::Map)))
                .with(span("unseen", screen.word(Phrase::MapKeys)))
                .with(button("−", Phrase::ZoomOut, 1.0 / STEP))
                .with(button("+", Phrase::ZoomIn, STEP)),
        )
        .with(
            tag("div", "viewport")
                .attr("role", "group")
                .attr("aria-label", &label)
                .then(attach)
                .with(screen.app.live(sheet)),
        )
}

/// A length on the map. The style sheet sets `--unit`, a seat's width.
fn units(length: f32) -> String {
    format!("calc(var(--unit)*{}/100)", (length * 100.0) as i32)
}

/// Something at its place on a sheet.
pub fn placed(class: &'static str, area: Area, content: Node) -> Node {
    tag("div", class)
        .style("left", units(area.x))
        .style("top", units(area.y))
        .style("width", units(area.width))
        .style("height", units(area.height))
        .with(content)
}

/// The surface of a map, with its plan beneath its contents.
pub fn sheet(screen: &Screen, sheet: Sheet, plan: Option<&Plan>, contents: Node) -> Node {
    let image = || {
        let address = Url::new_with_base(plan?.image.as_ref()?, &screen.data.url).ok()?.href();
        let image = tag("img", "")
            .attr("alt", "")
            .attr("referrerpolicy", "no-referrer")
            .attr("src", &address);
        let allowed = has_scheme(&address, &["https:", "http:", "data:image/"]);
        Some(placed("plan", sheet.plan.filter(|_| allowed)?, image))
    };
    let (across, down) = (f64::from(sheet.width).to_string(), f64::from(sheet.height).to_string());
    tag("div", "sheet")
        .style("--across", across)
        .style("--down", down)
        .with(image().unwrap_or_default())
        .with(contents)
}

/// What the shapes or shades on a map or chart mean: CSS classes, and their words.
pub fn legend(entries: Vec<(String, String)>) -> Node {
    let entry = |(class, text): (String, String)| tag("li", &class).text(&text);
    tag("ul", "legend").with(entries.into_iter().map(entry).collect())
}
