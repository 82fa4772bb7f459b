//! Leptos views, built without `view!`.
//!
//! That macro makes a type for each tag, attribute and event, and each is compiled separately:
//! in the widget they would be an eighth of the download. A [`Node`] becomes a view of one element
//! type, which Leptos builds and patches like any other. Text is only ever text.

use std::rc::Rc;

use gloo::events::EventListener;
use leptos::attr::any_attribute::{AnyAttribute, IntoAnyAttribute};
use leptos::attr::custom::custom_attribute;
use leptos::prelude::*;
use leptos::tachys::html::directive::directive;
use leptos::{html, svg};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement};

use crate::keep;

/// An element, some text, a part that redraws itself, or a run of any of those.
#[derive(Default)]
#[must_use]
pub struct Node(Box<Inner>);

#[derive(Default)]
struct Inner {
    kind: Kind,
    attributes: Vec<AnyAttribute>,
    children: Vec<Node>,
}

#[derive(Default)]
enum Kind {
    #[default]
    Run,
    Element(&'static str),
    Text(String),
    Live(Box<dyn Fn() -> Node + Send>),
}

/// An element with some CSS classes, or with none if `class` is empty.
pub fn tag(name: &'static str, class: &str) -> Node {
    let node = Node::of(Kind::Element(name));
    if class.is_empty() { node } else { node.attr("class", class) }
}

/// An empty run, to leave a part out or to gather several.
pub fn run() -> Node {
    Node::default()
}

impl Node {
    fn of(kind: Kind) -> Self {
        Self(Box::new(Inner { kind, ..Inner::default() }))
    }

    /// A part that is patched whenever a signal that it reads changes.
    pub fn live(draw: impl Fn() -> Node + Send + 'static) -> Self {
        Self::of(Kind::Live(Box::new(draw)))
    }

    /// Sets an attribute.
    pub fn attr(mut self, name: &'static str, value: &str) -> Self {
        self.0.attributes.push(custom_attribute(name, value.to_owned()).into_any_attr());
        self
    }

    /// Sets a CSS property, in the way that a strict CSP allows.
    pub fn style(self, property: &'static str, value: String) -> Self {
        struct Undo(HtmlElement, &'static str);
        impl Drop for Undo {
            fn drop(&mut self) {
                _ = HtmlElement::style(&self.0).remove_property(self.1);
            }
        }
        self.then(move |element| {
            _ = element.style().set_property(property, &value);
            keep(Undo(element.clone(), property));
        })
    }

    /// Listens for an event, whose default action the listener may prevent.
    pub fn on(self, event: &'static str, listener: impl Fn(&Event) + 'static) -> Self {
        self.listen(event, Rc::new(listener))
    }

    fn listen(self, event: &'static str, listener: Rc<dyn Fn(&Event)>) -> Self {
        self.then(move |element| {
            let (listener, active) =
                (listener.clone(), gloo::events::EventListenerOptions::enable_prevent_default());
            keep(EventListener::new_with_options(&element, event, active, move |event| {
                listener(event);
            }));
        })
    }

    /// Calls a function with the DOM element each time that it is built or patched, under an
    /// owner that is cleaned up before the next time.
    pub fn then(self, hook: impl Fn(HtmlElement) + 'static) -> Self {
        self.hook(Box::new(hook))
    }

    fn hook(mut self, hook: Box<dyn Fn(HtmlElement)>) -> Self {
        let hook = move |element: Element| hook(element.unchecked_into());
        self.0.attributes.push(directive(hook, ()).into_any_attr());
        self
    }

    /// Adds a child.
    pub fn with(mut self, child: Node) -> Self {
        self.push(child);
        self
    }

    /// Adds a child to a node that is being filled in a loop.
    pub fn push(&mut self, child: Node) {
        self.0.children.push(child);
    }

    /// Adds some text.
    pub fn text(self, text: &str) -> Self {
        self.with(Self::of(Kind::Text(text.into())))
    }

    /// The Leptos view.
    pub fn into_view(self) -> AnyView {
        let Inner { kind, attributes, children } = *self.0;
        let children: Vec<_> = children.into_iter().map(Self::into_view).collect();
        match kind {
            Kind::Run => children.into_any(),
            Kind::Text(text) => text.into_any(),
            Kind::Live(draw) => (move || draw().into_view()).into_any(),
            Kind::Element("svg") => svg::svg().add_any_attr(attributes).child(children).into_any(),
            Kind::Element("path") => svg::path().add_any_attr(attributes).into_any(),
            // Leptos keeps an element only if its name equals `tagName`, which is in capitals.
            Kind::Element(name) => {
                let element = html::custom(name.to_ascii_uppercase());
                element.add_any_attr(attributes).child(children).into_any()
            }
        }
    }
}

impl FromIterator<Node> for Node {
    fn from_iter<I: IntoIterator<Item = Node>>(nodes: I) -> Self {
        let mut all = run();
        for node in nodes {
            all.push(node);
        }
        all
    }
}
