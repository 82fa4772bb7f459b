//! The months and the days of the week, in English, German, French, Spanish, Italian, Portuguese,
//! Dutch, Swedish, Danish and Norwegian.

use std::collections::HashMap;
use std::sync::LazyLock;

use jiff::civil::Weekday;

use super::text::folded;

const MONTHS: [&str; 12] = [
    "january januar janner janvier enero gennaio janeiro januari",
    "february februar fevrier febrero febbraio fevereiro februari",
    "march marz mrz mars marzo marco maart mrt marts",
    "april avril abril aprile",
    "may mai mayo maggio maio mei maj",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus augusti",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro desember",
];
const WEEKDAYS: [&str; 7] = [
    "monday montag lundi lunes lunedi segunda maandag mandag",
    "tuesday dienstag mardi martes martedi terca dinsdag tisdag tirsdag",
    "wednesday mittwoch mercredi miercoles mercoledi quarta woensdag onsdag",
    "thursday donnerstag jeudi jueves giovedi quinta donderdag torsdag",
    "friday freitag vendredi viernes venerdi sexta vrijdag fredag",
    "saturday samstag samedi sabado sabato zaterdag lordag",
    "sunday sonntag dimanche domingo domenica zondag sondag",
];

/// The place in a list that each beginning of a name stands for, unless it begins several.
type Beginnings = HashMap<&'static str, Option<usize>>;

fn beginnings(names: &[&'static str], shortest: usize) -> Beginnings {
    let mut places = Beginnings::new();
    for (place, names) in names.iter().enumerate() {
        for name in names.split(' ') {
            for length in shortest..=name.len() {
                let known = places.entry(&name[..length]).or_insert(Some(place));
                *known = known.filter(|&known| known == place);
            }
        }
    }
    places
}

fn look_up(places: &Beginnings, word: &str) -> Option<Option<usize>> {
    let word = Some(word.trim_end_matches('.')).filter(|word| (2..=12).contains(&word.len()))?;
    places.get(&*folded(word)).copied()
}

/// A month's number, from its name or three or more of its first letters.
pub fn month(word: &str) -> Option<u32> {
    static PLACES: LazyLock<Beginnings> = LazyLock::new(|| beginnings(&MONTHS, 3));
    Some(look_up(&PLACES, word)?? as u32 + 1)
}

/// A day of the week, from its name or two or more of its first letters. The inner value is
/// missing where languages disagree: "do" is Thursday in German and Sunday in Spanish.
pub fn weekday(word: &str) -> Option<Option<Weekday>> {
    static PLACES: LazyLock<Beginnings> = LazyLock::new(|| beginnings(&WEEKDAYS, 2));
    let place = look_up(&PLACES, word)?;
    Some(place.and_then(|place| Weekday::from_monday_zero_offset(place as i8).ok()))
}
