//! The built-in words. A site's own file names them as they are named here, so names do not change.

pub const TAGS: [&str; 2] = ["en", "de"];

macro_rules! catalogue {
    ($($phrase:ident: $($text:literal),+;)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Phrase {
            $($phrase),*
        }

        pub static NAMES: &[&str] = &[$(stringify!($phrase)),*];
        pub static TEXTS: &[[&str; TAGS.len()]] = &[$([$($text),+]),*];
    };
}

catalogue! {
    LanguageName: "English", "Deutsch";

    // The site, and how far to trust its data.
    Untitled: "Free seats", "Freie Plätze";
    UntitledPlaces: "How busy is it?", "Wie voll ist es?";
    Simulated: "Simulated", "Simuliert";
    Replay: "Replay of {0}", "Rückblick auf {0}";
    Updated: "Updated {0}", "Aktualisiert {0}";
    JustNow: "just now", "gerade eben";
    MinutesAgo: "{0} min ago", "vor {0} Min.";
    HoursAgo: "{0} hour ago|{0} hours ago", "vor {0} Stunde|vor {0} Stunden";
    DaysAgo: "{0} days ago", "vor {0} Tagen";
    AgeUnknown: "Age of the data unknown", "Alter der Daten unbekannt";
    OldData: "The last counts are from {0}, so these figures are estimates.",
        "Die letzten Zählungen sind von {0}. Diese Zahlen sind daher geschätzt.";
    DaysOldData: "The last counts are from {0}. This is what is usual at this time.",
        "Die letzten Zählungen sind von {0}. Gezeigt wird, was um diese Zeit üblich ist.";
    AllSilent: "Nothing has been logged since {0}. That may be a fault or a holiday.",
        "Seit {0} wurde nichts aufgezeichnet. Das kann eine Störung sein oder ein freier Tag.";
    WrongClock: "The data is dated {0}, which by this device’s clock is in the future. It may be out of date.",
        "Die Daten stammen von {0}, was nach der Uhr dieses Geräts in der Zukunft liegt. Sie können veraltet sein.";
    ShowingLast: "Showing the last data received.", "Gezeigt werden die zuletzt empfangenen Daten.";
    ZoneNote: "Times are local to the site ({0}).", "Zeiten in Ortszeit des Standorts ({0}).";
    BarsNote: "Bars show how full a room is, hour by hour.", "Die Balken zeigen, wie voll ein Raum zu jeder Stunde ist.";
    EstimateNote: "~ marks a forecast.", "~ steht für eine Prognose.";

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
    NoSuchFloor: "There is no floor “{0}” in the seat data.", "Die Belegungsdaten kennen keine Etage „{0}“.";
    NoSuchPlace: "That link leads to something that is no longer here.", "Das Ziel dieses Links gibt es nicht mehr.";
    NoRooms: "The seat data lists no rooms.", "Die Belegungsdaten enthalten keine Räume.";
    TryAgain: "Try again", "Erneut versuchen";

    // What the visitor is after.
    Arrival: "Time of arrival", "Ankunftszeit";
    Now: "Now", "Jetzt";
    In15Minutes: "In 15 min", "In 15 Min.";
    Today: "Today", "Heute";
    Tomorrow: "Tomorrow", "Morgen";
    GroupSize: "Seats needed", "Benötigte Plätze";
    Seats: "{0} seat|{0} seats", "{0} Platz|{0} Plätze";
    SideBySide: "Side by side", "Nebeneinander";
    Search: "Software, room, machine", "Software, Raum, Rechner";
    SearchRooms: "Search rooms", "Räume suchen";
    Needs: "Software and hardware", "Software und Hardware";

    // The answer.
    HeadFor: "Head for {0}", "Am besten: {0}";
    NoneFreeNow: "None free right now", "Gerade ist nichts frei";
    NoneTogetherNow: "No {0} seats together right now", "Gerade keine {0} Plätze nebeneinander";
    AllFullAt: "Likely full everywhere at {0}", "Um {0} wohl überall voll";
    UnlikelyAt: "Little chance at {0}", "Um {0} kaum eine Chance";
    BestChance: "Best chance: {0}", "Beste Chance: {0}";
    NothingOpen: "No room is open to walk into at {0}", "Um {0} ist kein Raum frei zugänglich";
    NothingSuits: "No room will do for {0} at {1}", "Kein Raum eignet sich um {1} für {0}";
    NothingFound: "Nothing matches “{0}”", "Nichts passt zu „{0}“";
    FewerWords: "Try fewer words, or another spelling.", "Versuchen Sie weniger Wörter oder eine andere Schreibweise.";
    StayingQuiet: "staying quiet", "bleibt ruhig";
    GettingBusier: "getting busier", "wird voller";
    GettingQuieter: "getting quieter", "wird ruhiger";

    // Counts and forecasts.
    Free: "free", "frei";
    PercentFull: "full", "voll";
    Percent: "{0}%", "{0} %";
    Full: "Full", "Voll";
    NoneFree: "None free", "Nichts frei";
    FigureAt: "{0} at {1}", "{0} um {1}";
    InUseOf: "{0} of {1} in use", "{0} von {1} belegt";
    People: "{0} person|{0} people", "{0} Person|{0} Personen";
    AsleepCount: "+{0} asleep", "+{0} im Ruhezustand";
    BrokenCount: "{0} out of order", "{0} außer Betrieb";
    MatchingSeats: "{0} seat matches|{0} seats match", "{0} Platz passt|{0} Plätze passen";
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

    // A room in a word or two.
    Quiet: "Quiet", "Ruhig";
    FairlyBusy: "Fairly busy", "Gut besucht";
    Busy: "Busy", "Stark besucht";
    Packed: "Very busy", "Sehr voll";
    Chance: "{0}% chance", "{0} % Chance";
    Filling: "Filling up", "Wird voll";
    Likely: "Space likely", "Wohl Platz";
    Maybe: "Could be full", "Vielleicht voll";
    Unlikely: "Likely full", "Wohl voll";
    GoodChance: "Good chance", "Gute Chance";
    SomeChance: "Some chance", "Möglich";
    LittleChance: "Little chance", "Kaum Chance";
    NoMatch: "No match", "Passt nicht";
    TooSmall: "Too small", "Zu klein";

    // What a forecast rests on.
    StillLearning: "Still learning", "Lernt noch";
    OnFewDays: "Still learning: a rough forecast from readings on {0} day|Still learning: a rough forecast from readings on {0} days",
        "Lernt noch: grobe Prognose aus Zählungen von {0} Tag|Lernt noch: grobe Prognose aus Zählungen von {0} Tagen";
    OnSparseReadings: "Sparse readings: about every {0} min", "Seltene Zählungen: etwa alle {0} Min.";
    OnOldData: "Old data: last counted {0}", "Alte Daten: zuletzt gezählt {0}";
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
    TryInstead: "Try {0}", "Besser: {0}";
    TryAt: "Try at {0}", "Besser um {0}";
    Wait: "Wait about {0} min", "Etwa {0} Min. Wartezeit";
    QuieterAfter: "Quieter after {0}", "Ruhiger ab {0}";

    // Getting around.
    AllRooms: "All rooms", "Alle Räume";
    FullView: "Maps and forecast", "Pläne und Prognose";
    Floors: "Floors", "Etagen";
    FloorNamed: "Floor {0}", "Etage {0}";
    Favourite: "Favourite: {0}", "Favorit: {0}";
    ShowMore: "Show more ({0} left)", "Mehr anzeigen (noch {0})";
    Pause: "Pause", "Anhalten";
    PageOf: "Page {0} of {1}", "Seite {0} von {1}";

    // Maps and machines.
    MapOf: "Map of {0}", "Plan: {0}";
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
    AsOf: "Seats as they were at {0}.", "Plätze mit Stand {0}.";
    AsNow: "Seats as they are now.", "Plätze wie zurzeit belegt.";
    Schematic: "Machines are in list order, not where they stand.",
        "Die Rechner stehen hier in Listenfolge, nicht wie im Raum.";
    PartlySchematic: "The machines in the bottom rows have no known position.",
        "Für die Rechner der untersten Reihen ist keine Position bekannt.";
    NotToScale: "Not a floor plan", "Kein Grundriss";
    Together: "{0} free side by side: {1}", "{0} frei nebeneinander: {1}";
    TogetherNow: "{0} side by side", "{0} nebeneinander";
    NotTogether: "No {0} side by side now", "Gerade keine {0} nebeneinander";
    MaybeApart: "May not be side by side", "Vielleicht nicht nebeneinander";
    MachineList: "Machines as a list", "Rechner als Liste";
    MachinesFound: "{0} machine|{0} machines", "{0} Rechner";
    StateLabel: "State", "Zustand";
    AnyState: "Any state", "Jeder Zustand";
    Since: "{0} since {1}", "{0} seit {1}";
    LastSeen: "Last heard from: {0}", "Letzte Meldung: {0}";
    Hardware: "Hardware", "Hardware";
    Software: "Software", "Software";
    Report: "Report a problem", "Problem melden";

    // A room's week.
    PopularTimes: "Popular times", "Stoßzeiten";
    ChartLabel: "Chart of how full it is, hour by hour. The table below has its figures.",
        "Diagramm der Belegung nach Stunden. Die Tabelle darunter enthält die Zahlen.";
    Counted: "Counted", "Gezählt";
    Forecast: "Forecast", "Prognose";
    UsualDay: "Usual", "Üblich";
    NoUsualYet: "The usual week appears after the first day.", "Die übliche Woche erscheint nach dem ersten Tag.";
    ChartTable: "Chart as a table", "Diagramm als Tabelle";
    Time: "Time", "Zeit";
    Busier: "Busier than usual", "Voller als üblich";
    Quieter: "Quieter than usual", "Ruhiger als üblich";
    AsUsual: "As busy as usual", "So voll wie üblich";
    Record: "Of its last {0} forecasts for {1} min ahead, 8 in 10 were within {2}.",
        "Von den letzten {0} Prognosen für {1} Min. lagen 8 von 10 höchstens {2} daneben.";
    RecordExact: "Of its last {0} forecasts for {1} min ahead, 8 in 10 were exactly right.",
        "Von den letzten {0} Prognosen für {1} Min. stimmten 8 von 10 genau.";
    Points: "{0} percentage point|{0} percentage points", "{0} Prozentpunkt|{0} Prozentpunkte";
    QuietTimes: "Quietest ahead", "Am ruhigsten";
    ComingUp: "Coming up", "Demnächst";

    // The standalone app.
    ForStaff: "For staff", "Für Mitarbeitende";
    Models: "Models", "Modelle";
    Insights: "Insights", "Einblicke";
    Editor: "Map editor", "Pläne";
    SetUp: "Set up", "Einrichten";
    Welcome: "Is this your site?", "Ist das Ihre Seite?";
    WelcomeHint: "Seatcast can forecast your rooms from a log that you already have.",
        "Seatcast erstellt Prognosen für Ihre Räume aus einem Protokoll, das Sie schon haben.";
    UseOwnLog: "Set up with your own log", "Mit eigenem Protokoll einrichten";
    SeeSimulation: "See a simulated building", "Simuliertes Gebäude ansehen";
    Outdated: "A new version is ready. Save your work, then reload.",
        "Eine neue Version ist da. Bitte die Arbeit speichern und dann neu laden.";
    Reload: "Reload", "Neu laden";
    LoadingPage: "Loading…", "Wird geladen …";
    PageFailed: "This page could not be downloaded. Check your connection, then reload.",
        "Diese Seite ließ sich nicht herunterladen. Bitte die Verbindung prüfen und neu laden.";
    Privacy: "Forecasts are made on your device. Nothing about you is collected.",
        "Die Prognosen entstehen auf diesem Gerät. Persönliche Daten werden nicht erhoben.";
    Embed: "Add this to your own page", "In die eigene Seite einbinden";
    Install: "Install the app", "App installieren";
    Language: "Language", "Sprache";
    Colours: "Colours", "Farben";
    Automatic: "Automatic", "Automatisch";
    Light: "Light", "Hell";
    Dark: "Dark", "Dunkel";
}
