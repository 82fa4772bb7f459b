//! ARIMA models with an intercept, fitted by conditional least squares. AR1 and ARI11 are two of
//! their orders. A second series enters by its previous value, differenced as the first is.

use super::examples::Examples;
use super::linear::Linear;
use super::sweep::Sweep;
use super::{add_scaled, dot, held, mean};

/// The highest autoregressive and moving-average order.
const HIGHEST: usize = 3;
/// The first errors of a moving average, which depend on unknown earlier ones and are not scored.
const WARM_UP: usize = 4;
/// The values that a forecast reads, which is enough for earlier errors to be forgotten.
pub(crate) const MEMORY: usize = 200;

/// The shape of an ARIMA model.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Order {
    /// How many past values it uses: p, 3 at most.
    pub values: usize,
    /// Whether it models changes and not levels: d.
    pub differenced: bool,
    /// How many past errors it uses: q, 3 at most.
    pub errors: usize,
}

impl Order {
    /// The next value from the last.
    pub const AR1: Self = Self { values: 1, differenced: false, errors: 0 };
    /// The next change from the last.
    pub const ARI11: Self = Self { values: 1, differenced: true, errors: 0 };
}

/// A fitted ARIMA model.
#[derive(Debug, Clone)]
pub struct Arima {
    pub(crate) order: Order,
    pub(crate) intercept: f64,
    pub(crate) on_values: Vec<f64>,
    pub(crate) on_errors: Vec<f64>,
    pub(crate) on_second: Option<f64>,
    /// Akaike's criterion, corrected for a small sample.
    pub(crate) aicc: f64,
}

impl Arima {
    /// Fits one order to the values whose predecessors are known.
    pub fn fit(series: &[f64], second: Option<&[f64]>, order: Order) -> Option<Self> {
        Sample::new(series, second, order).fit(order)
    }

    /// Differences the series if the KPSS test finds a wandering level, then fits every order up
    /// to 3 to the same values and keeps, of those that forget their start, the one with the lowest AICc.
    pub fn select(series: &[f64], second: Option<&[f64]>) -> Option<Self> {
        let differenced = kpss(series) > 0.463; // The 5% point.
        let widest = Order { values: HIGHEST, differenced, errors: HIGHEST };
        let sample = Sample::new(series, second, widest);
        let orders = (0..=HIGHEST).flat_map(|values| {
            (0..=HIGHEST).map(move |errors| Order { values, differenced, errors })
        });
        // A moving average that is slow to forget has been fitted to how the sample begins.
        let slowest = (1.0 - 12.0 / sample.examples.targets.len() as f64).clamp(0.5, 0.98);
        let is_steady = |model: &Self| {
            dies_away(&model.on_values, 1.0, 1.0) && dies_away(&model.on_errors, -1.0, slowest)
        };
        let models = orders.filter_map(|order| sample.fit(order)).filter(is_steady);
        models.min_by(|a, b| a.aicc.total_cmp(&b.aicc))
    }

    /// The order that was asked for or selected.
    pub fn order(&self) -> Order {
        self.order
    }

    /// The next `steps` values after a series, whose gaps hold the value before them. A second
    /// series is needed if the model was fitted with one, and is taken to stay as it last was.
    pub fn forecast(
        &self,
        series: &[f64],
        second: Option<&[f64]>,
        steps: usize,
    ) -> Option<Vec<f64>> {
        let Order { values, differenced, errors } = self.order;
        let memory = if errors == 0 { values + 2 } else { MEMORY };
        let levels = held(series, memory);
        let mut level = *levels.last()?;
        let mut known = changes(&levels, differenced);
        let mut drivers = match self.on_second {
            Some(_) => {
                changes(&held(second.filter(|s| s.len() == series.len())?, memory), differenced)
            }
            None => vec![0.0; known.len()],
        };
        let (seen, later) = (known.len(), if differenced { 0.0 } else { *drivers.last()? });
        drivers.resize(seen + steps, later);

        let mut misses = vec![0.0; seen + steps];
        let mut path = Vec::with_capacity(steps);
        for at in 1..seen + steps {
            let weigh = |weights: &[f64], past: &[f64]| -> f64 {
                weights.iter().zip(past[..at].iter().rev()).map(|(a, b)| a * b).sum()
            };
            let expected = self.intercept
                + weigh(&self.on_values, &known)
                + weigh(&self.on_errors, &misses)
                + self.on_second.unwrap_or(0.0) * drivers[at - 1];
            if at >= seen {
                known.push(expected);
                level = if differenced { level + expected } else { expected };
                path.push(level);
            } else if at >= values && (known[at] - expected).is_finite() {
                misses[at] = known[at] - expected;
            }
        }
        (seen >= values && path.iter().all(|value| !value.is_nan())).then_some(path)
    }
}

/// The series itself, or each value less the one before it, the first being unknown.
fn changes(series: &[f64], differenced: bool) -> Vec<f64> {
    let before = [f64::NAN].iter().chain(series);
    series
        .iter()
        .zip(before)
        .map(|(now, before)| if differenced { now - before } else { *now })
        .collect()
}

/// The values that can be explained, with their predecessors. Errors are carried across gaps as
/// if the values on either side were neighbours.
struct Sample {
    /// The past values, newest first, then the second series' if there is one.
    examples: Examples,
    lags: usize,
    warm_up: usize,
}

impl Sample {
    fn new(series: &[f64], second: Option<&[f64]>, widest: Order) -> Self {
        let Order { values: lags, differenced, errors } = widest;
        let (targets, lags) = (changes(series, differenced), lags.min(HIGHEST));
        let lagged = |values: &[f64], lag: usize| {
            let at = |index: usize| values.get(index.checked_sub(lag)?).copied();
            (0..series.len()).map(|index| at(index).unwrap_or(f64::NAN)).collect()
        };
        let mut columns: Vec<_> = (1..=lags).map(|lag| lagged(&targets, lag)).collect();
        columns.extend(second.map(|second| lagged(&changes(second, differenced), 1)));
        Self {
            examples: Examples::complete(columns, targets),
            lags,
            warm_up: if errors == 0 { 0 } else { WARM_UP },
        }
    }

    fn fit(&self, order: Order) -> Option<Arima> {
        let Examples { columns, targets } = &self.examples;
        let mut inputs =
            [columns[..self.lags].get(..order.values)?, &columns[self.lags..]].concat();
        // The intercept and the errors' variance are parameters too.
        let parameters = (inputs.len() + order.errors + 2) as f64;
        let rows = targets.len().saturating_sub(self.warm_up) as f64;
        if order.errors > HIGHEST || rows < parameters + 2.0 {
            return None;
        }
        let start = Linear::fit(Examples { columns: inputs.clone(), targets: targets.clone() });
        inputs.push(vec![1.0; targets.len()]);
        let mut weights = [start.weights, vec![start.intercept], vec![0.0; order.errors]].concat();
        let squares = descend(&inputs, targets, self.warm_up, &mut weights);

        let on_errors = weights.split_off(inputs.len());
        let intercept = weights.pop()?;
        let on_second = weights.split_off(order.values).pop();
        let penalty = 2.0 * parameters * rows / (rows - parameters - 1.0);
        let aicc = rows * libm::log((squares / rows).max(1e-12)) + penalty;
        Some(Arima { order, intercept, on_values: weights, on_errors, on_second, aicc })
    }
}

/// Improves the weights of the inputs and, after them, of past errors, by Gauss-Newton steps.
/// Gives the sum of squared errors.
fn descend(inputs: &[Vec<f64>], targets: &[f64], warm_up: usize, weights: &mut Vec<f64>) -> f64 {
    let squares_of = |errors: &[f64]| dot(&errors[warm_up..], &errors[warm_up..]);
    let errors_of = |weights: &[f64]| {
        let mut errors = targets.to_vec();
        inputs
            .iter()
            .zip(weights)
            .for_each(|(input, weight)| add_scaled(&mut errors, -weight, input));
        unwind(errors, &weights[inputs.len()..])
    };
    let mut errors = errors_of(weights);
    let (mut squares, lags) = (squares_of(&errors), weights.len() - inputs.len());
    for _ in 0..if warm_up == 0 { 0 } else { 20 } {
        let on_errors = &weights[inputs.len()..];
        let echo = unwind(errors.clone(), on_errors);
        let past =
            (1..=lags).map(|lag| [&[0.0; HIGHEST][..lag], &echo[..echo.len() - lag]].concat());
        let slopes = inputs.iter().map(|input| unwind(input.clone(), on_errors)).chain(past);
        let slopes: Vec<_> = slopes.map(|mut slope| slope.split_off(warm_up)).collect();
        let step = Sweep::new(&slopes, &errors[warm_up..], 0.0).weights();
        let better = [1.0, 0.5, 0.25, 0.1, 0.03].into_iter().find_map(|share| {
            let mut next = weights.clone();
            add_scaled(&mut next, share, &step);
            let errors = dies_away(&next[inputs.len()..], -1.0, 1.0).then(|| errors_of(&next))?;
            (squares_of(&errors) < squares).then_some((next, errors))
        });
        let Some(better) = better else { break };
        (*weights, errors) = better;
        let before = std::mem::replace(&mut squares, squares_of(&errors));
        // A gain of less than 0.02 in AICc decides nothing.
        if lags == 0 || (before - squares) * (targets.len() as f64) < 0.02 * before {
            break;
        }
    }
    squares
}

/// Takes the moving average of the earlier results out of each value.
fn unwind(mut values: Vec<f64>, on_errors: &[f64]) -> Vec<f64> {
    let [a, b, c] = std::array::from_fn(|lag| on_errors.get(lag).copied().unwrap_or(0.0));
    let mut past = [0.0; HIGHEST];
    for value in &mut values {
        *value = *value - c * past[2] - b * past[1] - a * past[0];
        past = [*value, past[0], past[1]];
    }
    values
}

/// Whether a recursion with these weights, times `sign`, keeps less than a share `rate` of its start
/// at each step. Sped up by that much, its partial autocorrelations must be less than 1 in size.
fn dies_away(weights: &[f64], sign: f64, rate: f64) -> bool {
    let factors = std::iter::successors(Some(sign / rate), |factor| Some(factor / rate));
    let mut weights: Vec<_> = weights.iter().zip(factors).map(|(a, b)| a * b).collect();
    while let Some(last) = weights.pop() {
        if last.is_nan() || last.abs() >= 0.999 {
            return false;
        }
        let pairs = weights.iter().zip(weights.iter().rev());
        weights = pairs.map(|(own, mirror)| (own + last * mirror) / (1.0 - last * last)).collect();
    }
    true
}

/// The statistic of Kwiatkowski, Phillips, Schmidt and Shin: large if the level wanders.
pub(super) fn kpss(series: &[f64]) -> f64 {
    let mut offsets: Vec<_> = series.iter().copied().filter(|value| value.is_finite()).collect();
    let (count, centre) = (offsets.len(), mean(&offsets));
    offsets.iter_mut().for_each(|value| *value -= centre);
    let lags = ((4.0 * (count as f64 / 100.0).sqrt().sqrt()) as usize).min(count);
    let covariance = |lag: usize| {
        let weight = if lag == 0 { 1.0 } else { 2.0 * (1.0 - lag as f64 / (lags + 1) as f64) };
        weight * dot(&offsets[lag..], &offsets[..count - lag])
    };
    let (mut running, mut squares) = (0.0, 0.0);
    for offset in &offsets {
        running += offset;
        squares += running * running;
    }
    squares / (count as f64 * (0..=lags).map(covariance).sum::<f64>()).max(1e-12)
}
