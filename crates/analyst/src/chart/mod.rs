//! Charts: a [`Plot`] says what to show, plotters draws it, and `Chart` is its place on a page.

mod axis;
#[cfg(target_arch = "wasm32")]
mod canvas;
#[cfg(target_arch = "wasm32")]
mod draw;
#[cfg(target_arch = "wasm32")]
mod theme;

use std::ops::Range;

pub use axis::{Axis, place};
#[cfg(target_arch = "wasm32")]
pub use canvas::Chart;

/// Marks on two axes.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Plot {
    /// The axis along the bottom.
    pub x: Axis,
    /// The axis up the left, whose ticks get grid lines.
    pub y: Axis,
    /// What to draw, back to front.
    pub marks: Vec<Mark>,
}

/// Something on a [`Plot`]. `ink` names a CSS custom property, such as `--accent`. A NaN is a gap.
#[derive(Debug, Clone, PartialEq)]
pub enum Mark {
    /// A line through `(x, y)` points.
    Line { points: Vec<(f64, f64)>, ink: &'static str },
    /// A thinner, dashed line.
    Dashes { points: Vec<(f64, f64)>, ink: &'static str },
    /// A dot at each point.
    Dots { points: Vec<(f64, f64)>, ink: &'static str },
    /// A bar from 0 to each point, so wide on the bottom axis.
    Bars { points: Vec<(f64, f64)>, width: f64, ink: &'static str },
    /// A pale area through `(x, low, high)` points.
    Band { points: Vec<(f64, f64, f64)>, ink: &'static str },
    /// A pale stretch of the full height.
    Span { x: Range<f64>, ink: &'static str },
}
