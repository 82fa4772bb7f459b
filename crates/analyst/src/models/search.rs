//! A run of the genetic algorithm, which the worker advances as the page asks.

use seatcast_forecast::estimators::{Evolution, Search};
use seatcast_forecast::ga::{Selection, Settings, Survival};
use seatcast_forecast::{Effort, Options};
use seatcast_web::Dataset;
use serde::{Deserialize, Serialize};

use super::Scope;
use super::trial::Newest;

/// A search that can be watched.
pub struct Choice {
    search: Search,
    pub name: &'static str,
    /// What its fitness is 1 over.
    pub cost: &'static str,
}

pub static SEARCHES: [Choice; 4] = [
    Choice {
        search: Search::DayWeights,
        name: "weighted-ga: day weights",
        cost: "mean squared error from 08:00 to 20:00",
    },
    Choice {
        search: Search::NightWeights,
        name: "weighted-ga: night weights",
        cost: "mean squared error from 20:00 to 08:00",
    },
    Choice {
        search: Search::Smoothing,
        name: "holt-ga: α and β",
        cost: "error in foreseeing the last reading",
    },
    Choice {
        search: Search::Window,
        name: "window-ga: what to look at",
        cost: "mean squared error on days held back",
    },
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
    pub fn choice(&self) -> &'static Choice {
        &SEARCHES[self.search % SEARCHES.len()]
    }

    fn effort(&self) -> Effort {
        if self.paper_settings { Effort::Paper } else { Effort::Light }
    }

    pub fn settings(&self) -> Settings {
        self.choice().search.settings(self.effort())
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
        let Newest { series, trained, seats } = Newest::of(data, self.scope);
        let (history, search) = (series.history(seats), self.choice().search);
        let last = history.occupied.iter().rposition(|count| !count.is_nan()).unwrap_or(0);
        let slots = if search == Search::Smoothing { last + 1 } else { trained };
        let mut options = Options::default();
        (options.seed, options.effort) = (self.seed.into(), self.effort());
        search.start(&history.first(slots), &options).map_err(|lack| lack.to_string())
    }
}

/// Asks for some generations of a run.
#[derive(Debug, Serialize, Deserialize)]
pub struct Evolve {
    pub recipe: Recipe,
    /// How many the page already has.
    pub skip: usize,
    pub count: usize,
}

/// The lowest cost so far, and the cost of a generation's middle candidate.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Costs {
    pub best: f64,
    pub median: f64,
}

/// Some generations. There are none once the run is over.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Generations {
    pub costs: Vec<Costs>,
    /// The best candidate after the last of them.
    pub best: Vec<(String, f32)>,
}

/// A run, and how many generations it has given.
struct Run {
    recipe: Recipe,
    given: usize,
    evolution: Evolution,
}

/// The run in hand. If it is not the one asked for, the seed lets that be run again.
#[derive(Default)]
pub struct SearchRunner(Option<Run>);

impl SearchRunner {
    pub fn answer(&mut self, data: &Dataset, request: &Evolve) -> Result<Generations, String> {
        let Evolve { recipe, skip, count } = *request;
        let mut evolution = match self.0.take() {
            Some(run) if (run.recipe, run.given) == (recipe, skip) => run.evolution,
            _ => Box::new(recipe.start(data)?.skip(skip)),
        };
        let mut answer = Generations::default();
        for generation in evolution.by_ref().take(count) {
            answer.costs.push(Costs { best: generation.best_cost, median: generation.median_cost });
            answer.best = generation.best;
        }
        self.0 = Some(Run { recipe, given: skip + answer.costs.len(), evolution });
        Ok(answer)
    }
}
