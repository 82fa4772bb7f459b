use seatcast_forecast::{Distribution, Outlook, QUANTILES};

use crate::{assert_near, building, forecast_with};

#[test]
fn totals_add_up_and_have_bands_of_their_own() {
    let feed = building(3);
    let forecast = forecast_with(&feed, |_| {});
    let sum = |parts: &[Outlook], of: &dyn Fn(&Distribution) -> f32| {
        parts.iter().map(|part| of(&part.steps[0])).sum::<f32>()
    };
    let width = |step: &Distribution| (step.quantile(0.95) - step.quantile(0.05)) as f32;
    let site = &forecast.site.steps[0];
    assert_eq!(forecast.floors.len(), 3);
    assert_near(site.mean(), sum(&forecast.rooms, &Distribution::mean), 0.01);
    assert_near(site.mean(), sum(&forecast.floors, &Distribution::mean), 0.01);
    assert_eq!(site.capacity() as f32, sum(&forecast.rooms, &|step| step.capacity() as f32));
    // Rooms' errors partly cancel.
    assert!(width(site) < sum(&forecast.rooms, &width));
    assert!(forecast.rooms.iter().all(|room| width(site) > width(&room.steps[0])));
}

#[test]
fn the_chance_of_free_seats_agrees_with_the_quantiles_for_a_whole_day() {
    let mut feed = building(2);
    feed.rooms.truncate(2);
    for room in forecast_with(&feed, |request| request.steps = 96).rooms {
        assert_eq!(room.steps.len(), 96);
        for step in room.steps {
            for level in QUANTILES {
                let free = step.capacity() - step.quantile(level);
                assert!(step.chance_free(free) >= level - 1e-4);
                assert!(step.chance_free(free + 1) <= level + 1e-4);
            }
        }
    }
}
