//! The page's colours, type and pixel ratio, in plotters' terms.

use leptos::prelude::window;
use plotters::style::{IntoFont, RGBAColor, TextStyle};
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, CssStyleDeclaration, HtmlCanvasElement};

/// The size of labels, as a share of that of the text around the chart.
const LABEL_SIZE: f64 = 0.78;

/// How to draw on one canvas. Lengths are in the screen's own pixels, so that lines are sharp.
pub struct Theme {
    canvas: HtmlCanvasElement,
    context: CanvasRenderingContext2d,
    computed: CssStyleDeclaration,
    family: String,
    label_size: f64,
}

impl Theme {
    /// Clears a canvas and fits it to its box, unless it is not on show.
    pub fn prepare(canvas: &HtmlCanvasElement) -> Option<Self> {
        let ratio = window().device_pixel_ratio();
        let pixels = |length: i32| (length > 0).then(|| (f64::from(length) * ratio).round() as u32);
        canvas.set_width(pixels(canvas.client_width())?);
        canvas.set_height(pixels(canvas.client_height())?);
        let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
        context.set_line_join("round");
        let computed = window().get_computed_style(canvas).ok()??;
        let family = computed.get_property_value("font-family").ok()?;
        let text_size = js_sys::parse_float(&computed.get_property_value("font-size").ok()?);
        let label_size = (LABEL_SIZE * text_size).floor() * ratio;
        Some(Self { canvas: canvas.clone(), context, computed, family, label_size })
    }

    /// So many times the size of a label, and at least a pixel.
    pub fn em(&self, times: f64) -> u32 {
        ((times * self.label_size).round() as u32).max(1)
    }

    /// The colour that a CSS custom property has here, such as `--accent`.
    pub fn colour(&self, property: &str) -> RGBAColor {
        // Mixing has the browser turn any colour syntax into `color(srgb r g b / alpha)`.
        let mix = format!("color-mix(in srgb,var({property}),red 0%)");
        _ = self.canvas.style().set_property("caret-color", &mix);
        let text = self.computed.get_property_value("caret-color").unwrap_or_default();
        let mut parts = text.split(' ').map(js_sys::parse_float).filter(|part| !part.is_nan());
        let [red, green, blue] =
            [(); 3].map(|()| (parts.next().unwrap_or(0.5) * 255.0).round() as u8);
        RGBAColor(red, green, blue, parts.next().unwrap_or(1.0))
    }

    pub fn label_style(&self) -> TextStyle<'_> {
        (self.family.as_str(), self.label_size).into_font().color(&self.colour("--muted"))
    }

    /// The width of the widest label. Plotters would measure by adding an element to the page.
    pub fn widest(&self, labels: &[String]) -> u32 {
        self.context.set_font(&format!("{}px {}", self.label_size, self.family));
        let metrics = labels.iter().filter_map(|label| self.context.measure_text(label).ok());
        metrics.map(|metrics| metrics.width().ceil() as u32).max().unwrap_or(0)
    }
}
