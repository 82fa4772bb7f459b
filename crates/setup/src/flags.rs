//! The importer's flags that the page has a field for.

/// A flag of the command, which is also a key of the site file.
pub struct Flag {
    /// Without the dashes.
    pub name: &'static str,
    pub label: &'static str,
    pub kind: Kind,
}

pub enum Kind {
    /// Its values, each with its words.
    Menu(&'static [(&'static str, &'static str)]),
    /// With an example.
    Text(&'static str),
    Number,
    Switch,
}

const fn flag(name: &'static str, label: &'static str, kind: Kind) -> Flag {
    Flag { name, label, kind }
}

pub const MEASURES: [(&str, &str); 3] =
    [("seats", "Free seats"), ("people", "People present"), ("percent", "How full it is")];
const VALUES: Kind = Kind::Menu(&[
    ("occupied", "Seats taken, or people"),
    ("free", "Seats free"),
    ("percent", "Percent taken"),
    ("fraction", "Share taken, 0 to 1"),
]);
const BLANK: Kind = Kind::Menu(&[("gap", "Nothing is known"), ("unchanged", "No change")]);
const DATES: Kind = Kind::Menu(&[("day-first", "1 February"), ("month-first", "2 January")]);
const DECIMAL: Kind = Kind::Menu(&[("point", "Over a thousand"), ("comma", "Just over one")]);
const STATES: Kind =
    Kind::Menu(&[("changes", "When its state changes"), ("checkins", "Every few minutes")]);
const DOORS: Kind =
    Kind::Menu(&[("intervals", "People in each interval"), ("totals", "Running totals")]);

pub static FLAGS: [Flag; 18] = [
    flag("values", "The numbers are", VALUES),
    flag("capacity", "Seats in a room, if not known", Kind::Number),
    flag("measure", "Visitors are told", Kind::Menu(&MEASURES)),
    flag("room", "Room for rows that name none", Kind::Text("Library")),
    flag("blank", "An empty cell means", BLANK),
    flag("dates", "01/02/2026 is", DATES),
    flag("decimal", "1,234 is", DECIMAL),
    flag("states", "A machine has a row", STATES),
    flag("doors", "Door counts are", DOORS),
    flag("inward", "Direction that means in", Kind::Text("1")),
    flag("only", "Read only rows where", Kind::Text("metric=occupancy")),
    flag("sheet", "Workbook's sheet", Kind::Text("Autumn")),
    flag("records", "List in JSON or XML", Kind::Text("data.rooms")),
    flag("log-timezone", "Zone of the log's clock", Kind::Text("UTC")),
    flag("time-format", "Dates are written as", Kind::Text("%d%m%Y %H%M")),
    flag("year", "Year of the first date", Kind::Number),
    flag("encoding", "Text encoding", Kind::Text("windows-1250")),
    flag("force", "Use the result, though it looks wrong", Kind::Switch),
];

/// Whether one of the importer's messages advises a flag.
pub fn advises(message: &str, flag: &str) -> bool {
    let mut words = message.split(|c: char| !c.is_ascii_alphabetic() && c != '-');
    words.any(|word| word.strip_prefix("--") == Some(flag))
}
