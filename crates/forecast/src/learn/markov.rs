//! A Markov chain over ranges of values.

use super::dot;

/// How values are divided into states.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Partition {
    /// Into equal ranges from 0 to this ceiling.
    Fixed(f64),
    /// Into ranges that hold equal shares of the training values. Tied ranges merge.
    Quantile,
}

/// A fitted chain.
#[derive(Debug, Clone)]
pub struct Markov {
    from: States,
    to: States,
    /// For each state of `from`, the chance of each state of `to`.
    transitions: Vec<Vec<f64>>,
    /// The mean of the outcomes in each state of `to`.
    means: Vec<f64>,
}

/// Each state's top edge, which belongs to it.
#[derive(Debug, Clone)]
struct States(Vec<f64>);

impl States {
    fn new(series: &[f64], count: usize, partition: Partition) -> Option<Self> {
        let mut edges: Vec<_> = match partition {
            Partition::Fixed(top) => (1..=count).map(|n| top * n as f64 / count as f64).collect(),
            Partition::Quantile => {
                let mut known: Vec<_> = series.iter().copied().filter(|v| v.is_finite()).collect();
                known.sort_unstable_by(f64::total_cmp);
                let rank = |state: usize| (state * known.len()).div_ceil(count).checked_sub(1);
                (1..=count).map(|state| Some(known[rank(state)?])).collect::<Option<_>>()?
            }
        };
        edges.dedup();
        (!edges.is_empty()).then_some(Self(edges))
    }

    fn of(&self, value: f64) -> usize {
        self.0.partition_point(|&edge| edge < value).min(self.0.len() - 1)
    }
}

impl Markov {
    /// Counts the moves to each value of a series from the one before it, or from the second
    /// series' value before it. A state that was never left gets the distribution of all outcomes.
    pub fn fit(
        series: &[f64],
        second: Option<&[f64]>,
        states: usize,
        partition: Partition,
    ) -> Option<Self> {
        let source = second.unwrap_or(series);
        let to = States::new(series, states, partition)?;
        let from =
            second.map_or(Some(to.clone()), |second| States::new(second, states, partition))?;
        let (mut totals, mut means) = (vec![0.0; to.0.len()], vec![0.0; to.0.len()]);
        let mut transitions = vec![totals.clone(); from.0.len()];
        for (&before, &after) in source.iter().zip(series.get(1..)?) {
            if before.is_finite() && after.is_finite() {
                let state = to.of(after);
                transitions[from.of(before)][state] += 1.0;
                totals[state] += 1.0;
                means[state] += (after - means[state]) / totals[state];
            }
        }
        for row in &mut transitions {
            if row.iter().all(|&count| count == 0.0) {
                row.clone_from(&totals);
            }
            let moves = Some(row.iter().sum::<f64>()).filter(|&moves| moves > 0.0)?;
            row.iter_mut().for_each(|count| *count /= moves);
        }
        Some(Self { from, to, transitions, means })
    }

    /// The top edge of each state that may follow a value, lowest first, and its chance. The value
    /// is the second series' if the chain was fitted with one.
    pub fn next(&self, value: f64) -> impl Iterator<Item = (f64, f64)> {
        self.to.0.iter().copied().zip(self.transitions[self.state(value)].iter().copied())
    }

    /// The lowest top edge that the next value stays within with probability `level`.
    pub fn upper(&self, value: f64, level: f64) -> f64 {
        super::histogram::edge_at(self.next(value), level).unwrap_or(value)
    }

    pub(crate) fn state(&self, value: f64) -> usize {
        self.from.of(value)
    }

    /// For 1, 2, … `steps` steps ahead, the value expected from each state of a chain that was
    /// fitted to one series.
    pub(crate) fn expectations(&self, steps: usize) -> Vec<Vec<f64>> {
        let further =
            |later: &Vec<f64>| Some(self.transitions.iter().map(|row| dot(row, later)).collect());
        std::iter::successors(further(&self.means), further).take(steps).collect()
    }
}
