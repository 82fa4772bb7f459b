//! The learners against statsmodels and scikit-learn, whose answers tests/reference/make.py records.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::network::Layers;
use super::*;
use crate::Effort;

static ANSWERS: LazyLock<HashMap<String, Vec<f64>>> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../../tests/reference/answers.json")).unwrap()
});

const STEPS: usize = 6;
const TRAINING: usize = 300;
/// The tolerance where both sides should compute the very same thing.
const TIGHT: f64 = 1e-7;

fn series(name: &str) -> &'static [f64] {
    &ANSWERS[name]
}

#[track_caller]
fn check(name: &str, ours: &[f64], tolerance: f64) {
    let theirs = series(name);
    let close = ours.iter().zip(theirs).all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(close && ours.len() == theirs.len(), "{name}: {ours:?}, but they give {theirs:?}");
}

#[test]
fn autoregressions_match() {
    let (room, second) = (series("room"), series("second"));
    let forecast = |second, order, steps| {
        Arima::fit(room, second, order).unwrap().forecast(room, second, steps).unwrap()
    };
    check("ar1", &forecast(None, Order::AR1, STEPS), TIGHT);
    check("ar1_with_second", &forecast(Some(second), Order::AR1, 1), TIGHT);
    check("ari11", &forecast(None, Order::ARI11, STEPS), TIGHT);
    check(
        "var2",
        &Var::fit(room, second, 2).unwrap().forecast(room, second, STEPS).unwrap(),
        TIGHT,
    );
}

#[test]
fn arima_matches_with_fixed_parameters() {
    for (name, differenced) in [("arima_202_fixed", false), ("arima_212_fixed", true)] {
        let model = Arima {
            order: Order { values: 2, differenced, errors: 2 },
            intercept: 0.3,
            on_values: vec![0.5, -0.2],
            on_errors: vec![0.4, 0.25],
            on_second: None,
            aicc: 0.0,
        };
        check(name, &model.forecast(series("room"), None, STEPS).unwrap(), TIGHT);
    }
}

#[test]
fn arima_selects_the_same_order_and_nearly_the_same_weights() {
    check("kpss", &["room", "arma"].map(|name| arima::kpss(series(name))), TIGHT);
    let model = Arima::select(series("arma"), None).unwrap();
    check("arima_order", &[model.order.values as f64, model.order.errors as f64], 0.0);
    check("arima_weights", &[&model.on_values[..], &model.on_errors].concat(), 0.02);
    check("arima_fitted", &model.forecast(series("arma"), None, STEPS).unwrap(), 0.02);
}

#[test]
fn arima_selected_on_a_short_sample_holds_up_afterwards() {
    let arma = series("arma");
    for start in (0..450).step_by(10) {
        let stretch = &arma[start..start + 150];
        let model = Arima::select(&stretch[..70], None).unwrap();
        let next = |end| model.forecast(&stretch[..end], None, 1).unwrap()[0];
        let error = Loss::Squared.of(&(70..150).map(next).collect::<Vec<_>>(), &stretch[70..]);
        // The series' own noise has a variance of 1.
        assert!(error.unwrap() < 2.0, "from {start}: {error:?} by {model:?}");
    }
}

#[test]
fn holt_matches() {
    let (state, _) = Holt { alpha: 0.4, beta: 0.2 }.run(series("room"));
    check("holt_fixed", &(1..=STEPS).map(|step| state.ahead(step)).collect::<Vec<_>>(), TIGHT);
    let Holt { alpha, beta } = Holt::fit(series("room"));
    check("holt_fitted", &[alpha, beta], 0.005);
}

fn last_forecasts(window: Window, learner: Learner) -> Vec<f64> {
    let (room, second) = (series("room"), series("second"));
    let model = Windowed::fit(&room[..TRAINING], Some(&second[..TRAINING]), window, learner, 1);
    model.unwrap().replay(room, Some(second), STEPS).unwrap()
}

#[test]
fn linear_regression_matches() {
    check("least_squares", &last_forecasts(Window::of(8), Learner::LeastSquares), TIGHT);
    check("m5", &last_forecasts(Window::of(8), Learner::Linear), TIGHT);
    let coarse = Window { granularity: 3, length: 5, enriched: true, normalised: false };
    check("coarse_enriched", &last_forecasts(coarse, Learner::LeastSquares), TIGHT);
}

#[test]
fn support_vector_regression_converges_on_the_same_plane() {
    let after = |learner| last_forecasts(Window::of(8), learner);
    check("svr", &after(Learner::svr(Effort::Light)), 0.2);
    check("svr", &after(Learner::svr(Effort::Paper)), 0.01);
    check("svr", &after(Learner::Svr { iterations: 10_000 }), 1e-3);
}

#[test]
fn the_network_computes_and_learns_as_theirs_does() {
    let hidden = vec![vec![0.1, 0.2, 0.3], vec![-0.4, 0.5, -0.6]];
    let mut layers = Layers { hidden, output: vec![0.7, -0.8, 0.9] };
    let mut moves = Layers { hidden: vec![vec![0.0; 3]; 2], output: vec![0.0; 3] };
    let (rows, mut activations) =
        ([[0.5, -1.0, 1.0], [1.5, 0.25, 1.0], [-0.75, 2.0, 1.0]], [1.0; 3]);
    check("network_before", &rows.map(|row| layers.run(&row, &mut activations)), TIGHT);
    for (row, target) in rows.iter().zip([1.0, -0.5, 0.25]) {
        let error = target - layers.run(row, &mut activations);
        layers.learn(row, &activations, 0.3 * error, &mut moves);
    }
    check("network_after", &rows.map(|row| layers.run(&row, &mut activations)), TIGHT);
}

#[test]
fn the_network_learns_a_bend_about_as_well_as_theirs() {
    let (bent, theirs) = (series("bent"), series("network_error")[0]);
    let error = |learner| {
        let model = Windowed::fit(&bent[..TRAINING], None, Window::of(2), learner, 1).unwrap();
        let forecasts = model.replay(&bent[..bent.len() - 1], None, bent.len() - TRAINING).unwrap();
        Loss::Squared.of(&forecasts, &bent[TRAINING..]).unwrap()
    };
    check("network_error", &[error(Learner::network(Effort::Paper, 0))], 0.1 * theirs);
    assert!(error(Learner::LeastSquares) > 1.5 * theirs, "a plane should not be able to");
}

#[test]
fn the_histogram_gives_weighted_quantiles() {
    let mut histogram = Histogram::new(50, 200.0, 12.0);
    assert_eq!(histogram.quantile(0.5), None);
    series("room").iter().for_each(|&value| histogram.push(&[value]));
    check(
        "histogram",
        &[0.1, 0.5, 0.9, 0.99].map(|level| histogram.quantile(level).unwrap()),
        TIGHT,
    );
}

#[test]
fn a_chain_counts_moves_and_gives_an_untrained_state_all_outcomes() {
    let series = [10.0, 20.0, 40.0, 10.0, f64::NAN, 40.0, 50.0];
    let fixed = Markov::fit(&series, None, 4, Partition::Fixed(100.0)).unwrap();
    let chances = |from| fixed.next(from).map(|(_, chance)| chance).collect::<Vec<_>>();
    assert_eq!(chances(25.0), [0.5, 0.5, 0.0, 0.0]);
    assert_eq!(chances(99.0), [0.5, 0.5, 0.0, 0.0]);
    assert_eq!([0.5, 0.51, 1.0].map(|level| fixed.upper(0.0, level)), [25.0, 50.0, 50.0]);
    assert_eq!(fixed.expectations(1)[0][0], (15.0 + 45.0) / 2.0);

    let cycle = [1.0, 1.0, 7.0].repeat(4);
    let by_quantile = Markov::fit(&cycle, None, 3, Partition::Quantile).unwrap();
    assert_eq!(by_quantile.next(1.0).collect::<Vec<_>>(), [(1.0, 0.5), (7.0, 0.5)]);
    assert_eq!(by_quantile.expectations(2), [[4.0, 1.0], [2.5, 4.0]]);
    let phase = [0.0, 1.0, 2.0].repeat(4);
    let helped = Markov::fit(&cycle, Some(&phase), 3, Partition::Quantile).unwrap();
    assert_eq!([0.0, 1.0, 2.0].map(|from| helped.upper(from, 0.99)), [1.0, 7.0, 1.0]);
}

#[test]
fn the_window_search_finds_the_series_that_leads() {
    let search = WindowSearch::new(
        series("room"),
        Some(series("second")),
        Learner::Linear,
        Loss::Squared,
        Effort::Light,
    );
    let choice = search.run(0).unwrap();
    assert!(choice.second, "{choice:?}");
}
