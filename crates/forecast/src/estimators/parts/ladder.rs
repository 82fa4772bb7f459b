//! Models for a few distances ahead, which between them serve every step of a day.

/// The steps that get a model of their own.
const RUNGS: [usize; 11] = [1, 2, 4, 8, 16, 24, 32, 48, 64, 80, 96];

pub(in crate::estimators) struct Ladder<T>(Vec<T>);

impl<T> Ladder<T> {
    /// Fits the rungs that `steps` steps need. If one cannot be fitted, the one below serves for
    /// all that is further, so no step depends on how many were asked for.
    pub fn fit(steps: usize, fit: impl FnMut(usize) -> Option<T>) -> Option<Self> {
        let needed = RUNGS.partition_point(|&rung| rung < steps) + 1;
        let rungs: Vec<_> = RUNGS.into_iter().take(needed).map_while(fit).collect();
        (!rungs.is_empty()).then_some(Self(rungs))
    }

    /// The model for the next step.
    pub fn first(&self) -> &T {
        &self.0[0]
    }

    /// What each rung's model gives, unless one gives nothing.
    pub fn each<U>(&self, give: impl FnMut(&T) -> Option<U>) -> Option<Ladder<U>> {
        self.0.iter().map(give).collect::<Option<_>>().map(Ladder)
    }

    /// The value for a step, on the line between those of the rungs on either side.
    pub fn at(&self, step: usize, value: impl Fn(&T) -> f64) -> f64 {
        let above = RUNGS.partition_point(|&rung| rung < step).min(self.0.len() - 1);
        let far = value(&self.0[above]);
        if above == 0 || RUNGS[above] <= step {
            return far;
        }
        let share = (RUNGS[above] - step) as f64 / (RUNGS[above] - RUNGS[above - 1]) as f64;
        far + share * (value(&self.0[above - 1]) - far)
    }
}
