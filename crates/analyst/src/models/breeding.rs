//! A run of the genetic algorithm, which the worker advances as the page asks.

use seatcast_forecast::estimators::{Evolution, Search};
use seatcast_forecast::ga::{Selection, Settings, Survival};
use seatcast_forecast::{Effort, Options};
use seatcast_web::Dataset;
use serde::{Deserialize, Serialize};

use super::Scope;
use super::trial::newest_series;

/// Each search, what it is called, and what its fitness is 1 over.
pub const SEARCHES: [(Search, &str, &str); 4] = [
    (Search::DayWeights, "weighted-ga: day weights", "mean squared error from 08:00 to 20:00"),
    (Search::NightWeights, "weighted-ga: night weights", "mean squared error from 20:00 to 08:00"),
    (Search::Smoothing, "holt-ga: α and β", "error in foreseeing the last reading"),
    (Search::Window, "window-ga: what to look at", "mean squared error on days held back"),
];

/// All that decides how a run goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Recipe {
    pub scope: Scope,
    /// An index into [`SEARCHES`].
    pub search: usize,
    pub paper_settings: bool,
    pub seed: u32,
}

impl Recipe {
    pub fn search(&self) -> (Search, &'static str, &'static str) {
        SEARCHES[self.search % SEARCHES.len()]
    }

    fn effort(&self) -> Effort {
        if self.paper_settings { Effort::Paper } else { Effort::Light }
    }

    pub fn settings(&self) -> Settings {
        self.search().0.settings(self.effort())
    }

    /// The settings and the seed, in words.
    pub fn in_words(&self) -> [(&'static str, String); 7] {
        let settings = self.settings();
        let generations = match settings.patience {
            Some(idle) => format!("up to {}, or {idle} with no gain", settings.generations),
            None => settings.generations.to_string(),
        };
        let selection = match settings.selection {
            Selection::Roulette => "roulette wheel",
            Selection::Tournament => "the better of two",
        };
        let survivors = match settings.survival {
            Survival::Elite(0) => "children only".into(),
            Survival::Elite(count) => format!("the best {count}, and children"),
            Survival::BestOfBoth => "the best of parents and children".into(),
        };
        [
            ("Population", settings.population.to_string()),
            ("Generations", generations),
            ("Parents", selection.into()),
            ("Survivors", survivors),
            ("Crossover", format!("{:.0}%", 100.0 * settings.crossover)),
            ("Mutation", format!("{:.0}%", 100.0 * settings.mutation)),
            ("Seed", self.seed.to_string()),
        ]
    }

    fn start(&self, data: &Dataset) -> Result<Evolution, String> {
        let (series, trained, seats) = newest_series(data, self.scope);
        let (history, search) = (series.history(seats), self.search().0);
        let last = history.occupied.iter().rposition(|count| !count.is_nan()).unwrap_or(0);
        let slots = if search == Search::Smoothing { last + 1 } else { trained };
        let mut options = Options::default();
        (options.seed, options.effort) = (self.seed.into(), self.effort());
        search.start(&history.first(slots), &options).map_err(|lack| lack.to_string())
    }
}

/// Asks for some generations of a run.
#[derive(Debug, Serialize, Deserialize)]
pub struct Breed {
    pub recipe: Recipe,
    /// How many the page already has.
    pub skip: usize,
    pub count: usize,
}

/// Some generations. There are none once the run is over.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Generations {
    /// The best cost so far and the median cost, for each.
    pub costs: Vec<(f64, f64)>,
    /// The best candidate after the last of them.
    pub best: Vec<(String, f32)>,
}

/// The run in hand. If it is not the one asked for, the seed lets that be bred again.
#[derive(Default)]
pub struct Breeder(Option<(Recipe, usize, Evolution)>);

impl Breeder {
    pub fn answer(&mut self, data: &Dataset, breed: &Breed) -> Result<Generations, String> {
        let mut run = match self.0.take() {
            Some((recipe, bred, run)) if (recipe, bred) == (breed.recipe, breed.skip) => run,
            _ => Box::new(breed.recipe.start(data)?.skip(breed.skip)),
        };
        let mut generations = Generations::default();
        for generation in run.by_ref().take(breed.count) {
            generations.costs.push((generation.best_cost, generation.median_cost));
            generations.best = generation.best;
        }
        self.0 = Some((breed.recipe, breed.skip + generations.costs.len(), run));
        Ok(generations)
    }
}
