use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use seatcast_insight::lending::Record;
use seatcast_insight::lending::study::{
    BackOff, Model, MoreRows, Residuals, Study, Trace, Training,
};

/// A first-order autoregression with normal noise, around a level that depends on the row.
pub fn noisy(rows: usize, level: impl Fn(usize) -> f64) -> Vec<f64> {
    let (mut dice, mut offset) = (Xoshiro256PlusPlus::seed_from_u64(7), 0.0);
    let value = |row| {
        offset = 0.6 * offset + 2.0 * ((0..12).map(|_| dice.random::<f64>()).sum::<f64>() - 6.0);
        level(row) + offset
    };
    (0..rows).map(value).collect()
}

/// Runs a study in which each row is a window.
fn run(maxima: &[f64], adjust: impl FnOnce(&mut Study)) -> Record {
    let mut study = Study::default();
    study.window = 1;
    adjust(&mut study);
    study.run(&Trace::new(maxima.into(), maxima.iter().map(|peak| peak.sqrt()).collect())).unwrap()
}

fn scores(record: Record) -> (f64, f64) {
    (record.survival().unwrap(), record.utilization().unwrap())
}

/// Ten windows at 18 and then the given ones, under a Markov chain that always says 20.
fn bounded_at_20(later: &[f64], adjust: impl FnOnce(&mut Study)) -> Record {
    run(&[&[18.0; 10], later].concat(), |study| {
        (study.method.model, study.train) = (Model::Markov, 10);
        adjust(study);
    })
}

#[test]
fn scores_follow_the_papers_definitions() {
    let record = bounded_at_20(&[0.0, 20.0, 50.0, 100.0, f64::NAN], |_| {});
    assert_eq!((record.windows_lent(), record.windows_spare()), (4, 3));
    assert_eq!(record.survival(), Some(0.5));
    assert!((record.utilization().unwrap() - (0.8 + 1.0 + 0.0) / 3.0).abs() < 1e-6);
}

#[test]
fn a_back_off_sits_out_until_bounds_hold_again() {
    let peaks = [50.0, 20.0, 50.0, 50.0, 50.0, 20.0, 50.0, 20.0, 20.0, 20.0];
    let outcome = |failures, successes| {
        let rule = BackOff { failures, successes };
        let record = bounded_at_20(&peaks, |study| study.back_off = Some(rule));
        (record.windows_lent(), record.utilization())
    };
    assert_eq!(outcome(1, 1), (5, Some(0.2)));
    assert_eq!(outcome(2, 2), (5, Some(0.2)));
    assert_eq!(outcome(1, 3), (1, Some(0.0)));
}

#[test]
fn granularity_rounds_down_both_the_loan_and_what_was_spare() {
    let record = bounded_at_20(&[0.0, 24.0, 80.0], |study| study.granularity = 25.0);
    assert_eq!((record.windows_spare(), scores(record)), (2, (2.0 / 3.0, 0.875)));
}

#[test]
fn every_model_keeps_its_promise_on_a_trace_that_suits_it() {
    use Model::*;
    let trace = noisy(2000, |_| 45.0);
    for model in [Ar1, Ari11, Arima, Var, Markov, Network, Autopilot] {
        for with_averages in [false, true] {
            let (survival, utilization) = scores(run(&trace, |study| {
                (study.train, study.method.cutoff, study.method.states) = (500, 0.05, 20);
                (study.method.model, study.method.with_averages) = (model, with_averages);
            }));
            // States and bins round a bound up.
            let most = if matches!(model, Markov | Autopilot) { 1.0 } else { 0.97 };
            assert!((0.92..most).contains(&survival), "{model:?}: {survival}");
            assert!(utilization > 0.85, "{model:?}: {utilization}");
        }
    }
}

#[test]
fn spikes_raise_a_skewed_or_empirical_bound_and_trimming_lowers_it() {
    let trace = noisy(1500, |row| if row % 29 == 0 { 70.0 } else { 20.0 });
    let with = |residuals, trim| {
        scores(run(&trace, |study| {
            (study.train, study.method.residuals, study.method.trim) = (500, residuals, trim);
        }))
    };
    let (normal, skewed) = (with(Residuals::Normal, 0.0), with(Residuals::SkewNormal, 0.0));
    let (empirical, trimmed) = (with(Residuals::Empirical, 0.0), with(Residuals::Normal, 0.05));
    assert!(empirical.0 > 0.98 && normal.0 < 0.97, "{empirical:?} {normal:?}");
    assert!([empirical.1, skewed.1, normal.1, trimmed.1].is_sorted_by(|a, b| a + 0.03 < *b));
}

#[test]
fn retraining_follows_a_change_of_level() {
    let trace = noisy(600, |row| if row < 200 { 20.0 } else { 50.0 });
    let survival = |training| scores(run(&trace, |study| study.training = training)).0;
    assert!(survival(Training::Offline) < 0.4);
    assert!(survival(Training::Fixed) > 0.96 && survival(Training::Dynamic) > 0.96);
}

#[test]
fn a_parallel_model_takes_over_when_the_first_fails() {
    let trace = noisy(600, |row| if row < 200 { 20.0 } else { 50.0 });
    let survival = |parallel| scores(run(&trace, |study| study.parallel = parallel)).0;
    assert!(survival(8) > survival(1) + 0.3, "{} {}", survival(8), survival(1));
}

#[test]
fn a_short_trace_says_how_many_rows_it_lacks() {
    assert_eq!(Study::default().run(&Trace::new(vec![5.0; 800], vec![])), Err(MoreRows(52)));
}
