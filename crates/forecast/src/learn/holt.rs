//! Holt's linear method: a smoothed level and a smoothed trend.

/// How quickly the level (α) and the trend (β) follow new values, each from 0 to 1.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Holt {
    pub alpha: f64,
    pub beta: f64,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Smoothed {
    pub level: f64,
    pub trend: f64,
}

impl Smoothed {
    pub fn at_rest(level: f64) -> Self {
        Self { level, trend: 0.0 }
    }

    pub fn ahead(self, steps: usize) -> f64 {
        self.level + steps as f64 * self.trend
    }
}

impl Holt {
    /// The parameters with the least squared error one step ahead, from ever finer grids.
    pub fn fit(series: &[f64]) -> Self {
        let mut best = Self { alpha: 0.5, beta: 0.5 };
        for round in 0..8 {
            let spacing = 0.25 / f64::from(1 << round);
            let near = |centre: f64| {
                let points = (-2..=2).map(move |step| centre + spacing * f64::from(step));
                points.filter(|point| (0.0..=1.0).contains(point))
            };
            let grid = near(best.alpha)
                .flat_map(|alpha| near(best.beta).map(move |beta| Self { alpha, beta }));
            let scored = grid.map(|holt| (holt, holt.run(series).1));
            best = scored.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(best, |(holt, _)| holt);
        }
        best
    }

    pub fn numbers(self) -> [(&'static str, f64); 2] {
        [("α, for the level", self.alpha), ("β, for the trend", self.beta)]
    }

    /// Takes in a value. A gap ends the trend, and the next value starts the level afresh.
    pub fn update(self, before: Smoothed, value: f64) -> Smoothed {
        let error = value - before.ahead(1);
        if error.is_nan() {
            return Smoothed::at_rest(value);
        }
        let level = before.ahead(1) + self.alpha * error;
        Smoothed { level, trend: before.trend + self.alpha * self.beta * error }
    }

    /// The state after a series, and the sum of the squared errors on the way.
    pub fn run(self, series: &[f64]) -> (Smoothed, f64) {
        series.iter().fold((Smoothed::at_rest(f64::NAN), 0.0), |(state, squares), &value| {
            let error = value - state.ahead(1);
            (
                self.update(state, value),
                if error.is_nan() { squares } else { squares + error * error },
            )
        })
    }
}
