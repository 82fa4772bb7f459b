//! The usual words for a machine's state, and for a room that has no count.

use seatcast_feed::State;
use seatcast_table::folded;

/// The state that a word means. A number counts the people logged in.
pub fn state(word: &str) -> Option<State> {
    let mut key = [0; 16];
    let mut letters = word.bytes().filter(|byte| !b" -_".contains(byte));
    let length =
        key.iter_mut().zip(&mut letters).map(|(to, from)| *to = from.to_ascii_lowercase()).count();
    Some(match str::from_utf8(&key[..length]).ok()? {
        "inuse" | "used" | "busy" | "occupied" | "taken" | "active" | "login" | "logon"
        | "loggedin" | "loggedon" | "in" | "signin" | "signedin" | "signon" | "anmeldung"
        | "angemeldet" | "connexion" | "locked" | "lock" | "unlocked" | "unlock" | "true" | "t"
        | "yes" | "y" => State::InUse,
        "available" | "free" | "idle" | "vacant" | "logout" | "logoff" | "loggedout"
        | "loggedoff" | "out" | "signout" | "signedout" | "signoff" | "abmeldung"
        | "abgemeldet" | "deconnexion" | "restarted" | "restart" | "reboot" | "boot"
        | "startup" | "poweredon" | "online" | "wake" | "false" | "f" | "no" | "n" => State::Free,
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

/// The state that a file's name gives all its rows, as `logoff.txt` or `Logons/pc1.log` does.
pub fn event_in_name(path: &str) -> Option<State> {
    path.rsplit(['/', '\\']).take(2).find_map(|part| {
        let letters: String = folded(part).chars().filter(char::is_ascii_alphabetic).collect();
        let has = |words: &str| words.split(' ').any(|word| letters.contains(word));
        let stem = part.split('.').next().unwrap_or(part).to_lowercase();
        let is_on = has("logon login signin anmeld inlog")
            || ["in", "on", "connexion", "connexions"].contains(&&*stem);
        let is_off = has("logoff logout signout abmeld uitlog deconnexion")
            || ["out", "off"].contains(&&*stem);
        (is_on != is_off).then_some(if is_on { State::InUse } else { State::Free })
    })
}

/// Whether a cell stands for a count that there is not, because the room is closed or its sensor
/// is down.
pub fn is_closed(cell: &str) -> bool {
    const WORDS: &str = "closed close shut geschlossen zu ferme fermee cerrado cerrada chiuso chiusa \
        fechado gesloten stangt stengt lukket suljettu zamkniete holiday unavailable unknown offline \
        nodata error fault storung stoerung defekt";
    if cell.starts_with(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let text = folded(cell);
    let first = text.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty());
    ["-1", "-1.0", "-1,0", "-1%", "-99", "-999", "-9999", "no data"].contains(&&*text)
        || first.is_some_and(|first| WORDS.split_whitespace().any(|word| word == first))
}
