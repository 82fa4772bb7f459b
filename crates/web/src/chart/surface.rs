//! plotters-canvas, made to work in CSS pixels and inside someone else's page.

use std::convert::Infallible;

use leptos::prelude::window;
use plotters_backend::text_anchor::{HPos, Pos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
    FontFamily, FontStyle, FontTransform,
};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, CssStyleDeclaration, HtmlCanvasElement};

type Failure = <CanvasBackend as DrawingBackend>::ErrorType;
type Drawn<T = ()> = Result<T, DrawingErrorKind<Failure>>;

/// Plotters' coordinates are whole numbers, so smooth lines are drawn at this magnification.
const FINE: f64 = 8.0;

/// A plotters backend that is sharp at any pixel ratio, writes in the theme's font, and measures
/// text without touching the host page.
pub struct Surface {
    backend: CanvasBackend,
    canvas: HtmlCanvasElement,
    context: CanvasRenderingContext2d,
    computed: CssStyleDeclaration,
    size: (u32, u32),
    family: String,
}

impl Surface {
    /// Clears a canvas and fits it to its box, unless it is not on show.
    pub(super) fn new(canvas: HtmlCanvasElement) -> Option<Self> {
        let size = (canvas.client_width() as u32, canvas.client_height() as u32);
        if size.0 == 0 || size.1 == 0 {
            return None;
        }
        let ratio = window().device_pixel_ratio();
        canvas.set_width((f64::from(size.0) * ratio + 0.5) as u32);
        canvas.set_height((f64::from(size.1) * ratio + 0.5) as u32);
        let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
        context.scale(ratio, ratio).ok()?;
        context.set_line_join("round");
        let computed = window().get_computed_style(&canvas).ok()??;
        let family = computed.get_property_value("font-family").ok()?;
        let backend = CanvasBackend::with_canvas_object(canvas.clone())?;
        Some(Self { backend, canvas, context, computed, size, family })
    }

    /// The colour that a CSS custom property has here, such as `--accent`.
    pub fn colour(&self, property: &str) -> BackendColor {
        // Mixing has the browser turn any colour syntax into `color(srgb r g b / alpha)`.
        let mix = format!("color-mix(in srgb,var({property}),red 0%)");
        _ = self.canvas.style().set_property("caret-color", &mix);
        let text = self.computed.get_property_value("caret-color").unwrap_or_default();
        let mut parts = text.split(' ').map(js_sys::parse_float).filter(|part| !part.is_nan());
        let mut channel = || (parts.next().unwrap_or(0.5) * 255.0 + 0.5) as u8;
        let rgb = (channel(), channel(), channel());
        BackendColor { rgb, alpha: parts.next().unwrap_or(1.0) }
    }

    /// The size of the text around the chart, in pixels.
    pub fn font_size(&self) -> f64 {
        js_sys::parse_float(&self.computed.get_property_value("font-size").unwrap_or_default())
    }

    /// Draws a line through points that need not be on whole pixels, or with no width fills it.
    pub(super) fn trace(
        &mut self,
        points: &[(f64, f64)],
        colour: BackendColor,
        width: f64,
        dash: f64,
    ) {
        self.context.save();
        _ = self.context.scale(1.0 / FINE, 1.0 / FINE);
        _ = self.context.set_line_dash(&js_sys::Array::of1(&(dash * FINE).into()));
        let path = points.iter().map(|&(x, y)| ((x * FINE) as i32, (y * FINE) as i32));
        let pen = Pen { colour, width: (width * FINE) as u32 };
        _ = match pen.width {
            0 => self.backend.fill_polygon(path, &pen),
            _ => self.backend.draw_path(path, &pen),
        };
        self.context.restore();
    }

    /// Writes a line of text whose middle is at the height of `at`.
    pub(super) fn write(
        &mut self,
        text: &str,
        at: (f64, f64),
        align: HPos,
        size: f64,
        colour: BackendColor,
    ) {
        let lettering = Lettering {
            family: &self.family,
            size,
            colour,
            anchor: Pos::new(align, VPos::Center),
            style: FontStyle::Normal,
            transform: FontTransform::None,
        };
        _ = self.backend.draw_text(text, &lettering, (at.0 as i32, at.1 as i32));
    }

    pub(super) fn text_width(&self, text: &str, size: f64) -> f64 {
        self.context.set_font(&format!("{size}px {}", self.family));
        self.context.measure_text(text).map_or(0.0, |metrics| metrics.width())
    }
}

impl DrawingBackend for Surface {
    type ErrorType = Failure;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, point: BackendCoord, colour: BackendColor) -> Drawn {
        self.backend.draw_pixel(point, colour)
    }

    fn draw_line<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
    ) -> Drawn {
        self.backend.draw_line(from, to, style)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
        fill: bool,
    ) -> Drawn {
        self.backend.draw_rect(from, to, style, fill)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.backend.draw_path(path, style)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.backend.fill_polygon(path, style)
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Drawn {
        self.backend.draw_circle(centre, radius, style, fill)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        let lettering = Lettering {
            family: &self.family,
            size: style.size(),
            colour: style.color(),
            anchor: style.anchor(),
            style: style.style(),
            transform: style.transform(),
        };
        self.backend.draw_text(text, &lettering, at)
    }

    fn estimate_text_size<S: BackendTextStyle>(&self, text: &str, style: &S) -> Drawn<(u32, u32)> {
        Ok((self.text_width(text, style.size()).ceil() as u32, style.size().ceil() as u32))
    }
}

struct Pen {
    colour: BackendColor,
    width: u32,
}

impl BackendStyle for Pen {
    fn color(&self) -> BackendColor {
        self.colour
    }

    fn stroke_width(&self) -> u32 {
        self.width
    }
}

/// A text style for the canvas, which lays text out and draws it by itself.
struct Lettering<'a> {
    family: &'a str,
    size: f64,
    colour: BackendColor,
    anchor: Pos,
    style: FontStyle,
    transform: FontTransform,
}

impl BackendTextStyle for Lettering<'_> {
    type FontError = Infallible;

    fn color(&self) -> BackendColor {
        self.colour
    }

    fn size(&self) -> f64 {
        self.size
    }

    fn transform(&self) -> FontTransform {
        self.transform.clone()
    }

    fn style(&self) -> FontStyle {
        self.style
    }

    fn anchor(&self) -> Pos {
        self.anchor
    }

    fn family(&self) -> FontFamily<'_> {
        FontFamily::Name(self.family)
    }

    fn layout_box(&self, _: &str) -> Result<(BackendCoord, BackendCoord), Infallible> {
        Ok(Default::default())
    }

    fn draw<E, F: FnMut(i32, i32, BackendColor) -> Result<(), E>>(
        &self,
        _: &str,
        _: BackendCoord,
        _: F,
    ) -> Result<Result<(), E>, Infallible> {
        Ok(Ok(()))
    }
}
