//! Remakes the weights of the `prior` estimator from a seed, with no outside data.

mod dice;
mod examples;
mod loss;
mod network;
mod rooms;

use anyhow::{Context, Result};
use ndarray::Array2;
use seatcast_forecast::training::{Answer, WIDTHS};

use crate::dice::Dice;
use crate::examples::Example;
use crate::network::Network;

const SEED: u64 = 1;

/// How long training goes on. Each round simulates new rooms, so that none can be learnt by heart.
#[derive(Clone, Copy)]
struct Plan {
    rounds: usize,
    rooms_a_round: usize,
    batches_a_round: usize,
}

const PLAN: Plan = Plan { rounds: 64, rooms_a_round: 3000, batches_a_round: 2500 };
const BATCH: usize = 512;
const HIGHEST_RATE: f32 = 0.003;
/// The rate rises over this share of the training, and then falls to 0.
const WARM_UP: f32 = 0.02;

fn main() -> Result<()> {
    let path = std::env::args().nth(1).context("name the file to write the weights to")?;
    let weights = train(PLAN, |round, ratio| {
        eprintln!(
            "round {round} of {}: on new rooms, {ratio:.4} of the error of no change",
            PLAN.rounds
        );
    });
    std::fs::write(&path, &weights).with_context(|| format!("cannot write {path}"))?;
    eprintln!("wrote {} bytes to {path}", weights.len());
    Ok(())
}

/// Gives the weights. Before each round it reports the squared error over that of "no change".
fn train(plan: Plan, mut report: impl FnMut(usize, f32)) -> Vec<u8> {
    let mut dice = Dice::new(SEED);
    let mut network = Network::new(&mut dice);
    let mut pool = Vec::new();
    for round in 0..plan.rounds {
        pool.clear();
        let (mut errors, mut no_change_errors) = (0.0, 0.0);
        for _ in 0..plan.rooms_a_round {
            let mut room = examples::from_a_room(&mut dice);
            errors += weigh(&network, &mut room);
            no_change_errors += room
                .iter()
                .map(|example| ((example.outcome - example.now) / example.yardstick).powi(2))
                .sum::<f32>();
            pool.append(&mut room);
        }
        report(round + 1, errors / no_change_errors);
        for batch in 0..plan.batches_a_round {
            let done =
                (round as f32 + batch as f32 / plan.batches_a_round as f32) / plan.rounds as f32;
            let batch: Vec<&Example> = (0..BATCH).map(|_| dice.one_of(&pool)).collect();
            learn(&mut network, &batch, HIGHEST_RATE * (done / WARM_UP).min(1.0 - done));
        }
    }
    network.to_bytes()
}

/// Makes a room that is forecast well count for more, so that a tenth less error is worth the same
/// in every room. Gives the sum of its squared errors.
fn weigh(network: &Network, room: &mut [Example]) -> f32 {
    /// One lucky day must not make a room count without limit.
    const LEAST_ERROR: f32 = 0.15;
    let examples: Vec<&Example> = room.iter().collect();
    let (_, outputs) = network.forward(inputs(&examples));
    let errors =
        answers(&examples, &outputs).map(|(example, answer)| loss::error(example, &answer).powi(2));
    let total: f32 = errors.sum();
    let weight = 0.5 / (LEAST_ERROR + total / room.len() as f32);
    room.iter_mut().for_each(|example| example.weight = weight);
    total
}

fn learn(network: &mut Network, batch: &[&Example], rate: f32) {
    let (read, outputs) = network.forward(inputs(batch));
    let mut slopes = vec![0.0; outputs.len()];
    for ((example, answer), slopes) in
        answers(batch, &outputs).zip(slopes.chunks_mut(outputs.ncols()))
    {
        loss::slopes(example, &answer, slopes);
    }
    let slopes =
        Array2::from_shape_vec(outputs.raw_dim(), slopes).expect("a slope for each output");
    network.backward(&read, slopes, rate);
}

fn inputs(examples: &[&Example]) -> Array2<f32> {
    let mut values = Vec::with_capacity(examples.len() * WIDTHS[0]);
    for example in examples {
        values.extend_from_slice(&example.present);
        values.extend_from_slice(&example.question.inputs);
    }
    Array2::from_shape_vec((examples.len(), WIDTHS[0]), values).expect("a row for each example")
}

fn answers<'a>(
    examples: &'a [&Example],
    outputs: &'a Array2<f32>,
) -> impl Iterator<Item = (&'a Example, Answer)> {
    examples.iter().zip(outputs.rows()).map(|(&example, outputs)| {
        (example, Answer::new(&example.question, outputs.as_slice().expect("rows are contiguous")))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const BRIEF: Plan = Plan { rounds: 3, rooms_a_round: 60, batches_a_round: 25 };

    #[test]
    fn a_brief_training_learns_and_repeats_exactly() {
        let mut ratios = Vec::new();
        let weights = train(BRIEF, |_, ratio| ratios.push(ratio));
        assert!((ratios[0] - 1.0).abs() < 1e-3 && ratios[2] < 0.9, "{ratios:?}");
        assert_eq!(weights, train(BRIEF, |_, _| {}));
        let committed = include_bytes!("../../forecast/src/prior/weights.bin");
        assert_eq!(weights.len(), committed.len());
    }

    #[test]
    fn every_simulated_room_has_whole_counts_within_its_capacity() {
        let mut dice = Dice::new(SEED);
        for _ in 0..300 {
            let room = rooms::Room::new(&mut dice, 3);
            let fits = |count: &f32| count.fract() == 0.0 && (0.0..=room.capacity).contains(count);
            assert!(room.counts.iter().all(fits), "{:?}", room.counts);
        }
    }
}
