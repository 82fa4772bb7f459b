//! The catalogue. To add a language, add its tag, and its text to the end of every line.

pub const TAGS: [&str; 2] = ["en", "de"];

macro_rules! catalogue {
    ($($phrase:ident: $($text:literal),+;)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Phrase {
            $($phrase),*
        }

        pub static TEXTS: &[[&str; TAGS.len()]] = &[$([$($text),+]),*];
    };
}

catalogue! {
    // The site, and how far to trust its data.
    Untitled: "Free seats", "Freie Plätze";
    Simulated: "Simulated data", "Simulierte Daten";
    Replay: "Replay of {0}", "Rückblick auf {0}";
    UpdatedJustNow: "Updated just now", "Gerade aktualisiert";
    UpdatedMinutes: "Updated {0} min ago", "Vor {0} Min. aktualisiert";
    UpdatedHours: "Updated {0} hour ago|Updated {0} hours ago",
        "Vor {0} Stunde aktualisiert|Vor {0} Stunden aktualisiert";
    UpdatedDays: "Updated {0} days ago", "Vor {0} Tagen aktualisiert";
    AgeUnknown: "Age of the data unknown", "Alter der Daten unbekannt";
    OldData: "These counts are out of date: the last are from {0}. The forecast allows for that.",
        "Diese Zahlen sind veraltet: Die letzten sind von {0}. Die Prognose berücksichtigt das.";
    AllSilent: "Nothing has been logged since {0}. That may be a fault or a holiday.",
        "Seit {0} wurde nichts aufgezeichnet. Das kann eine Störung sein oder ein freier Tag.";
    WrongClock: "The data is dated {0}, which by this device’s clock is in the future. It may be out of date.",
        "Die Daten stammen von {0}, was nach der Uhr dieses Geräts in der Zukunft liegt. Sie können veraltet sein.";
    ShowingLast: "Showing the last data received.", "Gezeigt werden die zuletzt empfangenen Daten.";
    ZoneNote: "Times are local to the site ({0}).", "Zeiten in Ortszeit des Standorts ({0}).";
    RangeNote: "Forecast ranges are meant to hold 8 times in 10.",
        "Die Spannen der Prognose sollen in 8 von 10 Fällen zutreffen.";

    // Before there is anything to show.
    Loading: "Loading free seats…", "Freie Plätze werden geladen …";
    Unavailable: "Free seats cannot be shown", "Freie Plätze können nicht angezeigt werden";
    Unreachable: "The seat data could not be reached. You may be offline.",
        "Die Belegungsdaten sind nicht erreichbar. Vielleicht sind Sie offline.";
    UnreachableHint: "If you are online, its server is down or does not allow this page to read it (CORS).",
        "Andernfalls ist der Server ausgefallen oder erlaubt dieser Seite den Zugriff nicht (CORS).";
    NotFound: "The seat data was not found (HTTP {0}).", "Die Belegungsdaten wurden nicht gefunden (HTTP {0}).";
    ServerFault: "The server would not send the seat data (HTTP {0}).",
        "Der Server hat die Belegungsdaten nicht geliefert (HTTP {0}).";
    TooNew: "The seat data has version {0}, which is newer than this widget. The site’s owner needs to update the widget.",
        "Die Belegungsdaten haben Version {0} und sind neuer als dieses Widget. Das Widget muss aktualisiert werden.";
    Unreadable: "The seat data could not be read.", "Die Belegungsdaten sind nicht lesbar.";
    NoFeed: "The feed attribute must give the address of the seat data.",
        "Das Attribut feed muss die Adresse der Belegungsdaten angeben.";
    BadNow: "The now attribute is “{0}”, and must be a time like 2026-10-12T14:45:00Z.",
        "Das Attribut now ist „{0}“ und muss eine Zeit wie 2026-10-12T14:45:00Z sein.";
    NoSuchRoom: "There is no room “{0}” in the seat data.", "Die Belegungsdaten kennen keinen Raum „{0}“.";
    NoSuchPlace: "That link leads to something that is no longer here.", "Das Ziel dieses Links gibt es nicht mehr.";
    NoRooms: "The seat data lists no rooms.", "Die Belegungsdaten enthalten keine Räume.";
    TryAgain: "Try again", "Erneut versuchen";

    // The visitor's wish.
    ArriveIn: "I arrive", "Ich komme";
    ArriveNow: "now", "jetzt";
    InMinutes: "in {0} min", "in {0} Min.";
    AtTime: "at {0}", "um {0}";
    WeNeed: "We need", "Wir brauchen";
    Seats: "{0} seat|{0} seats", "{0} Platz|{0} Plätze";

    // Counts and forecasts.
    BestBet: "Best bet at {0}", "Beste Wahl um {0}";
    NothingOpen: "No room is open to walk into at {0}", "Um {0} ist kein Raum frei zugänglich";
    NothingSuits: "No room will do for {0} at {1}", "Kein Raum eignet sich um {1} für {0}";
    SeeRoom: "Find a seat", "Platz finden";
    Free: "free", "frei";
    FreeAt: "free at {0}", "frei um {0}";
    InUseOf: "{0} of {1} in use", "{0} von {1} belegt";
    AsleepCount: "+{0} asleep", "+{0} im Ruhezustand";
    BrokenCount: "{0} out of order", "{0} außer Betrieb";
    OpenRoomsOnly: "except closed or booked rooms", "ohne geschlossene und reservierte Räume";
    NoCount: "No data", "Keine Daten";
    Between: "{0} to {1}", "{0} bis {1}";
    Probably: "Probably {0} {1} at {2}", "Um {2} wahrscheinlich {0} {1}";
    Usually: "Usually {0} {1} at this time ({2})", "Um diese Zeit ({2}) meist {0} {1}";
    ProbablyFull: "Probably full at {0}", "Um {0} wahrscheinlich voll";
    FreeOrAsleep: "free or asleep", "frei oder im Ruhezustand";
    Forecasting: "Working out the forecast…", "Prognose wird berechnet …";
    NoForecast: "No forecast is available", "Keine Prognose verfügbar";
    ChanceOfSeat: "{0}% chance of a seat", "{0} % Chance auf einen Platz";
    ChanceOfSeats: "{0}% chance of {1} seats", "{0} % Chance auf {1} Plätze";
    Percent: "{0}%", "{0} %";
    TooSmall: "Fewer than {0} seats", "Weniger als {0} Plätze";

    // What a forecast rests on.
    StillLearning: "Still learning", "Lernt noch";
    SparseReadings: "Sparse readings", "Seltene Zählungen";
    OnFewDays: "Still learning: a rough forecast from readings on {0} day|Still learning: a rough forecast from readings on {0} days",
        "Lernt noch: grobe Prognose aus Zählungen von {0} Tag|Lernt noch: grobe Prognose aus Zählungen von {0} Tagen";
    OnSparseReadings: "Sparse readings: about every {0} min", "Seltene Zählungen: etwa alle {0} Min.";
    OnOldData: "Old data: last counted {0}", "Alte Daten: zuletzt gezählt {0}";
    OnSoundData: "The forecast rests on {0} days of frequent readings",
        "Die Prognose beruht auf häufigen Zählungen von {0} Tagen";
    SilentSince: "No data since {0}", "Keine Daten seit {0}";
    FaultOrHoliday: "That may be a fault or a holiday", "Das kann eine Störung sein oder ein freier Tag";

    // What stands in the way.
    Closed: "Closed", "Geschlossen";
    Booked: "Booked", "Reserviert";
    ClosedUntil: "Closed until {0}", "Geschlossen bis {0}";
    BookedUntil: "Booked until {0}", "Reserviert bis {0}";
    OpenFrom: "Open from {0}", "Zugänglich ab {0}";
    Closes: "Closes at {0}", "Schließt um {0}";
    BookedFrom: "Booked from {0}", "Reserviert ab {0}";
    Idle: "Usually closed or empty", "Meist geschlossen oder leer";
    IdleFrom: "Usually closed or empty from {0}", "Ab {0} meist geschlossen oder leer";
    IdleUntil: "Usually closed or empty until {0}", "Bis {0} meist geschlossen oder leer";
    AllIdle: "Usually closed or empty at {0}", "Um {0} meist geschlossen oder leer";
    InUseFrom: "Usually in use from {0}", "Meist ab {0} genutzt";
    Filling: "Filling up.", "Wird voll.";
    TryInstead: "Try {0}", "Besser: {0}";
    Wait: "A seat is likely to come free within {0} min", "Ein Platz wird wohl binnen {0} Min. frei";
    WaitForSeats: "Likely to have {1} free seats within {0} min",
        "Wohl binnen {0} Min. sind {1} Plätze frei";
    LongWait: "Not likely to have space in the next 3 hours", "In den nächsten 3 Stunden wohl kein Platz";

    // Getting around.
    AllRooms: "All rooms", "Alle Räume";
    Floors: "Floors", "Etagen";
    FloorNamed: "Floor {0}", "Etage {0}";
    WayBack: "Way back", "Zurück";
    Favourite: "Favourite: {0}", "Favorit: {0}";
    ShowMore: "Show more ({0} left)", "Mehr anzeigen (noch {0})";
    Pause: "Pause", "Anhalten";
    PageOf: "Page {0} of {1}", "Seite {0} von {1}";

    // Search.
    Search: "Search rooms, machines, software", "Räume, Rechner, Software suchen";
    Filter: "Filter", "Filter";
    StateLabel: "State", "Zustand";
    FloorLabel: "Floor", "Etage";
    Any: "Any", "Alle";
    CloseSearch: "Close search", "Suche schließen";
    RoomsFound: "{0} room|{0} rooms", "{0} Raum|{0} Räume";
    MachinesFound: "{0} machine|{0} machines", "{0} Rechner";
    NothingFound: "Nothing matches. Try fewer words, or other filters.",
        "Nichts gefunden. Versuchen Sie weniger Wörter oder andere Filter.";

    // Maps and machines.
    MapOf: "Map of {0}", "Plan: {0}";
    Map: "Map", "Plan";
    MapKeys: "Arrow keys move around the map.", "Mit den Pfeiltasten bewegen Sie sich im Plan.";
    ZoomIn: "Zoom in", "Vergrößern";
    ZoomOut: "Zoom out", "Verkleinern";
    StateFree: "Free", "Frei";
    StateInUse: "In use", "Belegt";
    StateAsleep: "Asleep", "Im Ruhezustand";
    StateBroken: "Out of order", "Außer Betrieb";
    StateUnknown: "Not known", "Unbekannt";
    AsleepHint: "Nobody is using it. It may wake if you press a key or its power button.",
        "Niemand nutzt ihn. Eine Taste oder der Einschaltknopf weckt ihn vielleicht.";
    ShunnedHint: "Hardly anyone has used it for a week while its neighbours were in use, so it is probably broken.",
        "Seit einer Woche nutzt ihn kaum jemand, die Nachbarrechner aber schon. Er ist wohl defekt.";
    Likely: "Space likely", "Wohl Platz";
    Maybe: "Could be full", "Vielleicht voll";
    Unlikely: "Likely full", "Wohl voll";
    ShutOrUnknown: "Shut, or no forecast", "Nicht zugänglich oder ohne Prognose";
    ShadedFor: "Shaded by the forecast for {0}.", "Gefärbt nach der Prognose für {0}.";
    AsOf: "As it was at {0}.", "Stand: {0}.";
    Schematic: "Machines are in list order, not where they stand.",
        "Die Rechner stehen hier in Listenfolge, nicht wie im Raum.";
    PartlySchematic: "The machines in the bottom rows have no known position.",
        "Für die Rechner der untersten Reihen ist keine Position bekannt.";
    Together: "{0} free side by side: {1}", "{0} frei nebeneinander: {1}";
    NextInList: "{0} free, and next to each other in the list: {1}",
        "{0} frei und in der Liste benachbart: {1}";
    NotTogether: "No {0} free seats are side by side at the moment.",
        "Zurzeit sind keine {0} Plätze nebeneinander frei.";
    MachineList: "Machines as a list", "Rechner als Liste";
    Since: "{0} since {1}", "{0} seit {1}";
    LastSeen: "Last heard from: {0}", "Letzte Meldung: {0}";
    Hardware: "Hardware", "Hardware";
    Software: "Software", "Software";
    Report: "Report a problem", "Problem melden";

    // The day.
    ChartTitle: "Seats in use", "Belegte Plätze";
    ChartLabel: "Chart of seats in use over the last 24 hours, and the forecast. The table below has its figures.",
        "Diagramm der belegten Plätze der letzten 24 Stunden mit Prognose. Die Tabelle darunter enthält die Zahlen.";
    Now: "Now", "Jetzt";
    Counted: "Counted", "Gezählt";
    Forecast: "Forecast", "Prognose";
    UsualDay: "Usual", "Üblich";
    AllSeats: "All {0} seats", "Alle {0} Plätze";
    Shut: "Closed or booked", "Geschlossen oder reserviert";
    ChartTable: "Chart as a table", "Diagramm als Tabelle";
    Time: "Time", "Zeit";
    Busier: "Busier than usual: about {0} in use is normal at this time.",
        "Voller als üblich: Um diese Zeit sind sonst etwa {0} belegt.";
    Quieter: "Quieter than usual: about {0} in use is normal at this time.",
        "Ruhiger als üblich: Um diese Zeit sind sonst etwa {0} belegt.";
    AsUsual: "About as busy as usual for this time.", "Etwa so voll wie üblich um diese Zeit.";
    QuietTimes: "Quietest times ahead", "Die ruhigsten Zeiten";
    AboutFree: "about {0} free", "etwa {0} frei";
    Equipment: "Equipment", "Ausstattung";
    ComingUp: "Coming up", "Demnächst";
}
