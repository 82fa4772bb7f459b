//! The usual names of columns, and the usual words for a machine's state.

use std::str::FromStr;

use seatcast_feed::State;

/// What a column holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Machine,
    Room,
    Date,
    Time,
    Start,
    End,
    Minutes,
    Seconds,
    State,
    Occupied,
    Free,
    Percent,
    Capacity,
}

impl Role {
    pub const ALL: [Self; 13] = [
        Self::Machine,
        Self::Room,
        Self::Date,
        Self::Time,
        Self::Start,
        Self::End,
        Self::Minutes,
        Self::Seconds,
        Self::State,
        Self::Occupied,
        Self::Free,
        Self::Percent,
        Self::Capacity,
    ];

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Headings for the role, as [`heading_key`] writes them, the most telling first.
    fn headings(self) -> &'static str {
        match self {
            Self::Machine => {
                "machine machinename host hostname computer computername station stationname \
                 workstation workstationname pc pcname device devicename client clientname \
                 machineid computerid stationid deviceid hostid terminal seat seatid desk deskid rechner"
            }
            Self::Room => {
                "room roomid roomname lab labname labid location locationname locationid area zone \
                 space place stationgroup lot facility venue raum salle building"
            }
            Self::Date => "date day logdate startdate logindate datum",
            Self::Time => {
                "time timestamp datetime datestamp logtime eventtime recorded recordedat measuredat \
                 observedat created createdat updated updatedat lastupdated when ts date zeit \
                 zeitpunkt uhrzeit"
            }
            Self::Start => {
                "start starttime started startedat startdatetime startdate login logintime logindate \
                 loginat loggedin logon logontime loggedon sessionstart begin from signin timein"
            }
            Self::End => {
                "end endtime ended endedat enddatetime enddate logout logouttime logoutdate logoutat \
                 loggedout logoff logofftime loggedoff sessionend stop finish to until signout timeout"
            }
            Self::Minutes => "minutes mins durationminutes durationmins durationmin lengthminutes",
            Self::Seconds => "seconds secs durationseconds durationsecs durationsec durations",
            Self::State => "state status machinestate event eventtype action usage inuse occupied",
            Self::Occupied => {
                "occupied occupiedseats seatsoccupied inuse seatsinuse computersinuse used usedseats \
                 taken busy people numberpeople numberofpeople numpeople peoplecount headcount \
                 occupants occupancy occupancycount visitors persons users belegt"
            }
            Self::Free => {
                "free freeseats seatsfree available availableseats seatsavailable numfree \
                 numavailable freeplaces freespaces availablespaces availablecomputers vacant empty frei"
            }
            Self::Percent => {
                "percent percentage pct percentfull percentoccupied percentused percentinuse \
                 occupancypercent occupancypercentage occupancypct occupiedpercent inusepercent \
                 fullpercent occupancyrate utilization utilisation utilizationpercent \
                 utilisationpercent busyness auslastung"
            }
            Self::Capacity => {
                "capacity total totalseats seatstotal totalcapacity maxcapacity max maximum \
                 totalcomputers totalplaces totalspaces seats size kapazität gesamt"
            }
        }
    }

    /// How well a heading names this role: 0 is best.
    pub fn rank(self, key: &str) -> Option<usize> {
        let is_time = matches!(self, Self::Time | Self::Start | Self::End);
        let zoneless = ["utc", "local"].iter().find_map(|zone| key.strip_suffix(zone));
        let key = zoneless.filter(|_| is_time).unwrap_or(key);
        self.headings().split_whitespace().position(|heading| heading == key)
    }
}

/// Whether a heading names a role.
pub fn is_known(heading: &str) -> bool {
    let key = heading_key(heading);
    Role::ALL.iter().any(|role| role.rank(&key).is_some())
}

/// Whether a heading says that people are counted, and not seats.
pub fn counts_people(heading: &str) -> bool {
    let words = "people persons personcount headcount visitor occupants patrons guests attendance \
                 personen besucher";
    let key = heading_key(heading);
    words.split_whitespace().any(|word| key.contains(word))
}

/// A heading in lower case, with only its letters and digits.
pub fn heading_key(heading: &str) -> String {
    let spelt = match heading.strip_prefix('%') {
        Some(rest) => format!("percent{rest}"),
        None => heading.replace('%', "percent"),
    };
    spelt.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect()
}

/// The user's word on a column: `free=Available`, or `machine=1`.
#[derive(Debug, Clone, serde::Serialize, serde::Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Choice {
    pub role: Role,
    pub column: String,
}

impl FromStr for Choice {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        let (role, column) = text.split_once('=').unwrap_or_default();
        let role = Role::ALL
            .into_iter()
            .find(|known| known.name().eq_ignore_ascii_case(role.trim()))
            .ok_or_else(|| {
                let roles: Vec<_> = Role::ALL.iter().map(|role| role.name()).collect();
                format!("write ROLE=COLUMN, where the role is one of {}", roles.join(", "))
            })?;
        Ok(Self { role, column: column.trim().into() })
    }
}

impl TryFrom<String> for Choice {
    type Error = String;
    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Choice> for String {
    fn from(choice: Choice) -> Self {
        format!("{}={}", choice.role.name(), choice.column)
    }
}

/// The state that a word means. A number counts the people logged in.
pub fn state(word: &str) -> Option<State> {
    let mut key = [0; 16];
    let mut letters = word.bytes().filter(|byte| !b" -_".contains(byte));
    let length =
        key.iter_mut().zip(&mut letters).map(|(to, from)| *to = from.to_ascii_lowercase()).count();
    Some(match str::from_utf8(&key[..length]).ok()? {
        "inuse" | "used" | "busy" | "occupied" | "taken" | "active" | "login" | "logon"
        | "loggedin" | "loggedon" | "signin" | "locked" | "lock" | "unlocked" | "unlock"
        | "true" | "t" | "yes" | "y" => State::InUse,
        "available" | "free" | "idle" | "vacant" | "logout" | "logoff" | "loggedout"
        | "loggedoff" | "signout" | "restarted" | "restart" | "reboot" | "boot" | "startup"
        | "poweredon" | "online" | "wake" | "false" | "f" | "no" | "n" => State::Free,
        "offline" | "off" | "asleep" | "sleep" | "sleeping" | "suspend" | "suspended"
        | "shutdown" | "poweredoff" => State::Asleep,
        "outoforder" | "outofservice" | "broken" | "faulty" | "maintenance" | "repair" => {
            State::OutOfOrder
        }
        _ => match word.parse::<f32>().ok().filter(|people| people.fract() == 0.0)? {
            0.0 => State::Free,
            1.0..100.0 => State::InUse,
            _ => return None,
        },
    })
}
