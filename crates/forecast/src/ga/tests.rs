use super::*;
use crate::Effort;

/// Eight noisy forecasts of one signal, which share part of their errors as real ones do.
fn blend(seed: u64) -> SquaredError<8> {
    let mut dice = Dice::new(seed);
    let noise: [f32; 8] = std::array::from_fn(|_| 0.1 + 2.0 * dice.unit());
    let shared: [f32; 8] = std::array::from_fn(|_| 2.0 * dice.unit());
    let mut error = SquaredError::default();
    for _ in 0..300 {
        let mut draw = || dice.unit() - 0.5;
        let (signal, slip) = (3.0 * draw(), draw());
        let inputs = std::array::from_fn(|at| signal + shared[at] * slip + noise[at] * draw());
        error.add(inputs, signal + 2.0 * draw());
    }
    error
}

/// The least cost, by coordinate descent with ever smaller moves.
fn optimum(cost: impl Fn(&Weights<8>) -> f64) -> f64 {
    let mut best = Weights([0.125; 8]);
    for round in 0..600 {
        let size = 0.1 / (1 + round / 4) as f32;
        for (gene, step) in (0..8).flat_map(|gene| [(gene, size), (gene, -size)]) {
            let mut next = best;
            next.0[gene] = (next.0[gene] + step).clamp(0.0, 1.0);
            best = if cost(&next) < cost(&best) { next } else { best };
        }
    }
    cost(&best)
}

#[test]
fn a_light_run_comes_within_a_hundredth_of_the_best_weights() {
    for seed in 0..100 {
        let error = blend(seed);
        let costs: [&dyn Fn(&Weights<8>) -> f64; 2] =
            [&|weights| error.of(&weights.0), &|weights| error.of(&weights.shares())];
        for cost in costs {
            let found = Ga::new(Settings::for_weights(Effort::Light), seed, &[], cost).finish(cost);
            let ratio = found.cost / optimum(cost);
            assert!(ratio < 1.01, "seed {seed}: {ratio}");
        }
    }
}

#[test]
fn the_quadratic_form_is_the_mean_squared_error() {
    let mut error = SquaredError::default();
    error.add([1.0, 2.0], 3.0);
    error.add([4.0, 0.0], 1.0);
    assert_eq!(error.of(&[0.5, 0.25]), (2.0 * 2.0 + 1.0) / 2.0);
}

#[test]
fn the_papers_settings_find_a_hidden_string_and_hidden_choices() {
    let wrong = |bits: &Bits<12>| f64::from((bits.0 ^ 0b1011_0010_1110).count_ones());
    assert_eq!(Ga::new(Settings::for_holt(Effort::Paper), 1, &[], wrong).finish(wrong).cost, 0.0);

    let (options, hidden) = ([8, 7, 168, 2, 2], [3, 7, 24, 1, 2]);
    let distance = |choices: &Choices<5>| {
        choices.among(options).iter().zip(hidden).map(|(a, b)| a.abs_diff(b) as f64).sum()
    };
    let found = Ga::new(Settings::for_window(Effort::Paper), 1, &[], distance).finish(distance);
    assert_eq!(found.genome.among(options), hidden);
    assert_eq!(Choices::making(hidden, options).among(options), hidden);
}

#[test]
fn a_seed_fixes_the_run() {
    let error = blend(0);
    let cost = |weights: &Weights<8>| error.of(&weights.0);
    let run = |seed| Ga::new(Settings::for_weights(Effort::Light), seed, &[], cost).finish(cost);
    assert_eq!(run(7).genome, run(7).genome);
    assert_ne!(run(7).genome, run(8).genome);
}

#[test]
fn it_keeps_its_best_start_and_stops_when_patience_runs_out() {
    let cost = |bits: &Bits<12>| if bits.0 == 99 { 1.0 } else { f64::NAN };
    let mut ga = Ga::new(Settings::for_holt(Effort::Paper), 0, &[Bits(99)], cost);
    while ga.advance(cost) {}
    assert_eq!((ga.generation(), ga.best().genome), (10, Bits(99)));
}

#[test]
fn parents_are_drawn_as_each_rule_says() {
    let share_of_fittest = |selection: Selection| {
        let (mut dice, mut wheel) = (Dice::new(0), Vec::new());
        selection.prepare([1.0, 4.0].into_iter(), &mut wheel);
        (0..10_000).filter(|_| selection.pick(2, &wheel, &mut dice) == 0).count() as f64 / 1e4
    };
    assert!((share_of_fittest(Selection::Roulette) - 0.8).abs() < 0.015);
    assert!((share_of_fittest(Selection::Tournament) - 0.75).abs() < 0.015);
}
