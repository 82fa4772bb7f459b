//! The headings that name a column's role beyond doubt.

use crate::role::Role;

impl Role {
    /// Headings for the role, as [`heading_key`] writes them, the most telling first.
    fn headings(self) -> &'static str {
        match self {
            Self::Machine => {
                "machine machinename host hostname computer computername station stationname \
                 workstation workstationname pc pcname device devicename client clientname \
                 machineid computerid stationid deviceid hostid terminal seat seatid desk deskid rechner \
                 rechnername poste ordinateur equipo ordenador postazione dator"
            }
            Self::Room => {
                "room roomid roomname lab labname labid location locationname locationid area zone \
                 space place stationgroup lot facility venue raum salle building"
            }
            Self::Date => "date day logdate startdate logindate datum fecha data dato jour",
            Self::Time => {
                "time timestamp datetime datestamp logtime eventtime recorded recordedat measuredat \
                 observedat created createdat updated updatedat lastupdated when ts date zeit \
                 zeitpunkt uhrzeit"
            }
            Self::Start => {
                "start starttime started startedat startdatetime startdate login logintime logindate \
                 loginat loggedin logon logontime loggedon sessionstart begin from signin timein \
                 beginn anmeldung von début debut connexion inicio inizio"
            }
            Self::End => {
                "end endtime ended endedat enddatetime enddate logout logouttime logoutdate logoutat \
                 loggedout logoff logofftime loggedoff sessionend stop finish to until signout timeout \
                 ende abmeldung bis fin déconnexion deconnexion fine einde slut"
            }
            Self::Minutes => "minutes mins durationminutes durationmins durationmin lengthminutes",
            Self::Seconds => "seconds secs durationseconds durationsecs durationsec durations",
            Self::State => {
                "state status machinestate event eventtype action usage inuse occupied zustand aktion \
                 ereignis état etat estado stato"
            }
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
            Self::Direction => "direction dir inout richtung sens sentido direzione richting",
            Self::Building | Self::Rooms | Self::Door | Self::In | Self::Out | Self::Ignore => "",
        }
    }

    /// How well a heading names this role: 0 is best.
    pub(crate) fn rank(self, key: &str) -> Option<usize> {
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

/// A heading in lower case, with only its letters and digits.
pub fn heading_key(heading: &str) -> String {
    let spelt = match heading.strip_prefix('%') {
        Some(rest) => format!("percent{rest}"),
        None => heading.replace('%', "percent"),
    };
    spelt.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect()
}
