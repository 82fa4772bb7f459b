//! A heading as separate words, and the lists that they are looked up in.

use seatcast_table::folded;

/// Words in lower case and without accents. One that ends in `*` stands for all that begin so,
/// and has three letters or more.
#[derive(Clone, Copy)]
pub struct List(pub &'static str);

impl List {
    pub fn has(self, word: &str) -> bool {
        // Few words get past this, and it is much quicker than going through the list.
        let beginning = word.get(..3).unwrap_or("");
        self.0.contains(beginning)
            && self.0.split_ascii_whitespace().any(|entry| match entry.strip_suffix('*') {
                Some(stem) => word.starts_with(stem),
                None => word == entry,
            })
    }
}

/// In English, German, French, Spanish, Italian, Portuguese, Dutch and the Nordic languages.
pub mod lists {
    use super::List;

    pub const PERCENT: List = List(
        "percent* pct perc prozent* pourcent* porcent* procent* taux rate ratio share fraction \
         utilization utilisation auslastung* busyness fullness load bezettingsgraad",
    );
    pub const FREE: List = List(
        "free avail available availability vacant vacancy vacancies empty remaining unoccupied \
         unused idle frei freie freier verfugbar* libre libres liberi libere livres disponib* dispo \
         vrij vrije beschikba* ledig ledige lediga vapaat vapaana wolne",
    );
    pub const OCCUPIED: List = List(
        "occupied occupancy occupation occ used use inuse busy taken present inside parked belegt* \
         belegung besetzt* anwesend* occupe occupes occupee occupees presents frequentation \
         affluence ocupad* ocupacion ocupacao occupat* occupazione presenti bezet bezette bezetting \
         aanwezig* upptagna optaget opptatt varattu zajete",
    );
    pub const PEOPLE: List = List(
        "people person persons visitor visitors occupant occupants patron patrons guest guests head \
         heads headcount attendance users students members climbers swimmers besucher* personen* \
         gaste nutzer personnes visiteurs usagers personas visitantes usuarios persone visitatori \
         presenze pessoas bezoekers besokare besokende personer kavijat",
    );
    pub const CAPACITY: List = List(
        "capacit* capacidad* kapazit* kapacit* kapasit* capienza jauge lotacao pojemnosc max maxim* massim* limit \
         total totale totales totali totaal totalt gesamt* size",
    );
    pub const PLACES: List = List(
        "seat seats places spaces spots slots lots computers computer pcs machines stations desks \
         docks bikes platze plaetze sitzplatze arbeitsplatze stellplatze postes plazas puestos \
         aforo posti lugares plaatsen plekken platser pladser plasser miejsca miejsc",
    );
    pub const COUNT: List = List(
        "count counts counter value val number num n nb nr amount qty anzahl wert nombre valeur \
         cantidad valor numero valore aantal antal antall",
    );
    pub const CURRENT: List =
        List("current currently cur curr now live actual aktuell* actuel* attual* huidig*");
    pub const FILLERS: List = List(
        "of the de des du di der van mean avg average last sensor data room space how many are \
         there full please enter",
    );
    pub const IN: List = List(
        "in ins entries entry entrance entrances enter enters entered entering incoming inbound \
         inflow arrivals ingress eintritt* eingang* zugang* ein rein entree entrees entrada \
         entradas ingressi entrate inn ind ingaand* inkomend*",
    );
    pub const OUT: List = List(
        "out outs exit exits exited exiting leave leaves leaving left outgoing outbound outflow \
         departures egress austritt* ausgang* abgang* aus raus sortie sorties salida salidas saidas \
         uscite uit ut ud uitgaand*",
    );
    pub const TOTALS: List = List("total totals sum summe cumulative cum running gesamt* all");
    /// The rows that a sheet adds below its counts.
    pub const SUMMARIES: List = List("total* sum summe gesamt* average* avg mean subtotal");
    /// What sensors measure besides people. One such word is enough.
    pub const QUANTITIES: List = List(
        "temp temperatur* celsius fahrenheit co2 ppm humid* feuchte luftfeucht* humedad umidita \
         pressure lux illumin* pm25 pm10 voc tvoc battery voltage rssi latitude longitude precip* \
         weather wetter forecast predicted prediction dewpoint kwh watts unnamed",
    );
    /// Not counts either, but rooms may have these words in their names.
    pub const OTHERS: List = List(
        "id index idx row year month day week weekday hour minute second seconds time flag open \
         closed active presence motion light noise sound db wind speed rain power energy lat lon \
         lng ttl version min code zip trend change diff delta net offline off order service \
         disabled broken reserved floor level semester holiday weekend duration table jahr monat tag \
         stunde annee mois jour heure ano mes dia hora",
    );
    pub const ROOMS: List = List(
        "room rooms lab labs location locations area areas zone zones space place site facility \
         venue building branch campus hall floor level gym library pool studio parking garage \
         carpark lot station stations division divisions raum saal ort standort bereich gebaude \
         etage stockwerk bibliot* bad parkhaus salle lieu batiment piscine sala aula lugar edificio \
         planta piano luogo sede lokaal zaal ruimte locatie gebouw rum rom lokal lokale plats sted",
    );
    /// Places that have rooms in them.
    pub const OUTER: List =
        List("building site campus branch outer gebaude batiment edificio gebouw");
    pub const IDS: List = List("id code key nr no number");
    pub const NAMES: List = List("name title label description nom nombre nome naam namn navn");
    /// What a monitoring system calls the thing that each row measures.
    pub const SERIES: List = List("entity series metric measurement field sensor topic variable");
    pub const DOORS: List = List(
        "door doors gate gates entrance entry turnstile tur eingang porte entree puerta porta deur \
         ingang dorr",
    );
    /// Columns that may name a person, and so never name a room.
    pub const PERSONS: List = List(
        "user username account login staff employee member student patron person who by your \
         initials email mail observer author owner badge card first last surname benutzer* \
         mitarbeiter* utilisateur usuario utente gebruiker comment comments note notes remark* \
         librarian agent attendant duty assistant volunteer supervisor guard worker operator clerk \
         recorder responder respondent",
    );
    pub const TIMES: List =
        List("time hour hours hr uhrzeit zeit stunde heure hora ora orario tijd uur tid klokke*");
}

/// The words of a heading or a name. `numFree_2` has three.
pub struct Words(Vec<Word>);

struct Word {
    written: String,
    folded: String,
}

impl Words {
    pub fn new(text: &str) -> Self {
        let text: String = text.chars().take(200).collect();
        let (mut spaced, mut previous) = (String::new(), ' ');
        for c in text
            .replace(" d'", " ")
            .replace(" d’", " ")
            .replace('%', " percent ")
            .replace('#', " number ")
            .chars()
        {
            let is_new = (previous.is_lowercase() && c.is_uppercase())
                || (previous.is_numeric() != c.is_numeric() && !ends_formula(&spaced, c));
            spaced.extend(is_new.then_some(' ').into_iter().chain([c]));
            previous = c;
        }
        let words = spaced.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let word = |written: &str| Word { written: written.into(), folded: folded(written) };
        Self(words.flat_map(unglued).map(word).collect())
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.0.iter().map(|word| word.folded.as_str())
    }

    pub fn any(&self, list: List) -> bool {
        self.iter().any(|word| list.has(word))
    }

    /// Those that are in none of some lists, as they were written.
    pub fn apart_from(&self, lists: &[List]) -> Vec<&str> {
        let others = self.0.iter().filter(|word| !lists.iter().any(|list| list.has(&word.folded)));
        others.map(|word| word.written.as_str()).collect()
    }
}

/// CO2 and PM10 are single words.
fn ends_formula(before: &str, digit: char) -> bool {
    let word = before.rsplit(|c: char| !c.is_alphabetic()).next().unwrap_or("");
    digit.is_numeric() && ["co", "pm"].contains(&&*word.to_lowercase())
}

/// Two known words that were written as one, such as `maxcount`, or else the word itself.
fn unglued(word: &str) -> Vec<&str> {
    use lists::*;
    const PARTS: [List; 9] = [
        FREE,
        OCCUPIED,
        PEOPLE,
        CAPACITY,
        PLACES,
        COUNT,
        CURRENT,
        ROOMS,
        List("in ins out outs sum id name"),
    ];
    let is_part = |part: &str| {
        part.len() > 1 && PARTS.iter().any(|list| list.has(&part.to_ascii_lowercase()))
    };
    if word.len() > 30 || is_part(word) {
        return vec![word];
    }
    let mut halves = word.char_indices().map(|(at, _)| word.split_at(at));
    halves
        .find(|(first, second)| is_part(first) && is_part(second))
        .map_or(vec![word], |(first, second)| vec![first, second])
}
