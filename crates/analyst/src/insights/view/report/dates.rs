//! Choosing a report's two periods.

use leptos::prelude::*;
use seatcast_feed::Date;
use seatcast_insight::report::Period;

/// The report's period and the earlier one, or what is wrong with their dates.
pub type Periods = Result<(Period, Period), String>;

/// The texts of a period's two fields.
#[derive(Clone, Copy)]
struct Fields {
    from: RwSignal<String>,
    to: RwSignal<String>,
}

impl Fields {
    fn new(period: Period) -> Self {
        Self {
            from: RwSignal::new(period.from.to_string()),
            to: RwSignal::new(period.to.to_string()),
        }
    }

    fn set(self, period: Period) {
        self.from.set(period.from.to_string());
        self.to.set(period.to.to_string());
    }

    fn period(self) -> Result<Period, String> {
        let date =
            |field: RwSignal<String>| field.read().parse::<Date>().map_err(|_| "a date is missing");
        Period::new(date(self.from)?, date(self.to)?).map_err(|error| error.to_string())
    }
}

/// The earlier dates follow the report's, until they are chosen themselves.
#[component]
pub fn Dates(
    /// The period to start with.
    latest: Period,
    periods: RwSignal<Periods>,
) -> impl IntoView {
    let (main, earlier) = (Fields::new(latest), Fields::new(latest.before()));
    let follows = RwSignal::new(true);
    let publish = move || {
        if let (true, Ok(period)) = (follows.get(), main.period()) {
            earlier.set(period.before());
        }
        periods.set(main.period().and_then(|period| Ok((period, earlier.period()?))));
    };
    let field = move |label: &'static str, text: RwSignal<String>, is_earlier: bool| {
        let choose = move |value| {
            follows.set(follows.get() && !is_earlier);
            text.set(value);
            publish();
        };
        view! {
            <label class="field">
                <span>{label}</span>
                <input type="date" prop:value=text on:change:target=move |event| choose(event.target().value()) />
            </label>
        }
    };
    let a_year_before = move |_| {
        let shifted = |period: Period| Period::new(period.from - 364, period.to - 364).ok();
        if let Some(period) = main.period().ok().and_then(shifted) {
            follows.set(false);
            earlier.set(period);
            publish();
        }
    };
    let just_before = move |_| {
        follows.set(true);
        publish();
    };
    let problem = move || periods.get().err().map(|cause| format!("Check the dates: {cause}."));
    view! {
        <div class="card stack screen-only">
            <div class="toolbar dates">
                {field("From", main.from, false)}
                {field("To", main.to, false)}
                {field("Earlier, from", earlier.from, true)}
                {field("Earlier, to", earlier.to, true)}
                <button on:click=just_before>"Just before"</button>
                <button on:click=a_year_before>"A year before"</button>
            </div>
            <p class="status problem" role="alert">{problem}</p>
        </div>
    }
}
