//! Drawing a [`Plot`] with plotters.

use std::error::Error;

use plotters::prelude::*;
use plotters_canvas::CanvasBackend;
use web_sys::HtmlCanvasElement;

use super::theme::Theme;
use super::{Axis, Mark, Plot};

/// The most labels up the left, and along the bottom.
const Y_LABELS: usize = 6;
const X_LABELS: usize = 12;

type Context<'a> = ChartContext<'a, CanvasBackend, Cartesian2d<Axis, Axis>>;
type Drawn = Result<(), Box<dyn Error>>;

/// Draws a plot on a canvas, if that is on show.
pub fn draw(plot: &Plot, canvas: HtmlCanvasElement) -> Drawn {
    let (Some(theme), width) = (Theme::prepare(&canvas), canvas.width()) else { return Ok(()) };
    let backend = CanvasBackend::with_canvas_object(canvas).ok_or("the canvas has no context")?;
    let root = backend.into_drawing_area();

    // A label at either end of the bottom axis sticks out by half its width.
    let x_label = theme.widest(&plot.x.labels(X_LABELS));
    let left = (theme.widest(&plot.y.labels(Y_LABELS)) + theme.em(0.8)).max(x_label / 2);
    let fitting = width.saturating_sub(left + x_label / 2) / (x_label + theme.em(0.8));
    let mut chart = ChartBuilder::on(&root)
        .margin_top(theme.em(0.8))
        .margin_right(x_label / 2)
        .x_label_area_size(theme.em(1.9))
        .y_label_area_size(left)
        .build_cartesian_2d(plot.x.clone(), plot.y.clone())?;
    let rule = theme.colour("--border").stroke_width(theme.em(0.08));
    chart
        .configure_mesh()
        .disable_x_mesh()
        .max_light_lines(0)
        .bold_line_style(rule)
        .axis_style(rule)
        .set_all_tick_mark_size(theme.em(0.3))
        .label_style(theme.label_style())
        .x_labels((fitting as usize).clamp(2, X_LABELS))
        .y_labels(Y_LABELS)
        .x_label_formatter(&|&x| plot.x.label(x))
        .y_label_formatter(&|&y| plot.y.label(y))
        .draw()?;
    plot.marks.iter().try_for_each(|mark| draw_mark(&mut chart, mark, &theme))?;
    Ok(root.present()?)
}

/// The stretches of a line between its gaps.
fn runs(points: &[(f64, f64)]) -> impl Iterator<Item = &[(f64, f64)]> {
    points.split(|point| point.1.is_nan()).filter(|run| !run.is_empty())
}

fn draw_mark(chart: &mut Context, mark: &Mark, theme: &Theme) -> Drawn {
    match mark {
        Mark::Line { points, ink } => {
            let pen = theme.colour(ink).filled().stroke_width(theme.em(0.16));
            for run in runs(points) {
                // A reading between two gaps would otherwise not show.
                let dot = if run.len() == 1 { theme.em(0.12) } else { 0 };
                chart.draw_series(LineSeries::new(run.iter().copied(), pen).point_size(dot))?;
            }
        }
        Mark::Dashes { points, ink } => {
            let (pen, dash) = (theme.colour(ink).stroke_width(theme.em(0.11)), theme.em(0.35));
            for run in runs(points) {
                chart.draw_series(DashedLineSeries::new(run.to_vec(), dash, dash, pen))?;
            }
        }
        Mark::Dots { points, ink } => {
            let (fill, radius) = (theme.colour(ink).filled(), theme.em(0.3));
            chart.draw_series(runs(points).flatten().map(|&at| Circle::new(at, radius, fill)))?;
        }
        Mark::Bars { points, width, ink } => {
            let (fill, half) = (theme.colour(ink).filled(), width / 2.0);
            let bar = |&(x, y): &(f64, f64)| Rectangle::new([(x - half, 0.0), (x + half, y)], fill);
            chart.draw_series(runs(points).flatten().map(bar))?;
        }
        Mark::Band { points, ink } => {
            let fill = theme.colour(ink).mix(0.2).filled();
            let area = |run: &[(f64, f64, f64)]| {
                let lower = run.iter().map(|&(x, low, _)| (x, low));
                let upper = run.iter().rev().map(|&(x, _, high)| (x, high));
                Polygon::new(lower.chain(upper).collect::<Vec<_>>(), fill)
            };
            chart.draw_series(points.split(|(_, low, high)| (low + high).is_nan()).map(area))?;
        }
        Mark::Span { x, ink } => {
            let (y, fill) = (chart.y_range(), theme.colour(ink).mix(0.13).filled());
            chart.draw_series([Rectangle::new([(x.start, y.start), (x.end, y.end)], fill)])?;
        }
    }
    Ok(())
}
