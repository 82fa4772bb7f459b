//! When two spellings are the same machine or the same room.

use unicode_normalization::UnicodeNormalization;

/// A name with single spaces, composed accents and no control characters.
pub fn tidy(name: &str) -> String {
    // An apostrophe before a formula's first character is what keeps it text in a spreadsheet.
    let unguarded = name.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@']));
    let words = unguarded.unwrap_or(name).split(|c: char| c.is_whitespace() || c.is_control());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ").nfc().collect()
}

/// A name in lower case, with full-width letters made ordinary and no full stop at the end.
fn folded(name: &str) -> String {
    let plain: String = tidy(name).nfkc().filter(|c| !matches!(c, '\u{200B}' | '\u{AD}')).collect();
    plain.trim_end_matches('.').to_lowercase()
}

/// A machine's id: its name in lower case, without a DNS or Windows domain.
pub fn machine_id(name: &str) -> String {
    let name = folded(name);
    let name = name.rsplit('\\').next().unwrap_or(&name).trim_end_matches('$');
    // Desk numbers such as "5.12" and "lab.3" have dots too, but no domain ends in a digit.
    let is_domain = |domain: &str| {
        domain
            .rsplit('.')
            .next()
            .is_some_and(|last| last.len() > 1 && last.chars().all(|c| c.is_ascii_alphabetic()))
            && !domain.contains(' ')
    };
    match name.split_once('.') {
        Some((host, domain)) if is_domain(domain) => host,
        _ => name,
    }
    .into()
}

/// The last part of a path, from any system.
pub fn file_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// `LABPC1` from `logs/LABPC1_logon.txt`.
pub fn machine_in_name(path: &str) -> &str {
    file_name(path).split(['.', '_']).next().unwrap_or(path)
}

/// `north` from `north_2026-02-03.csv.1.gz`, and `room 101` from `room-101.csv`.
pub fn without_dates(name: &str) -> String {
    let is_ending = |part: &&str| {
        part.parse::<u8>().is_ok()
            || ["csv", "tsv", "txt", "log", "json", "jsonl", "ndjson", "xml", "xlsx", "gz"]
                .contains(&&*part.to_lowercase())
    };
    let stem = name.split('.').count() - name.rsplit('.').take_while(is_ending).count();
    let endings = name.split('.').skip(stem).skip_while(|part| part.parse::<u8>().is_ok()).count();
    let stem = name.rsplitn(endings + 1, '.').last().unwrap_or(name);
    let mut in_date = false;
    let words = stem.split(['_', '-', ' ']).filter(|word| {
        let is_number = word.chars().all(|c| c.is_ascii_digit() || matches!(c, 'T' | 'Z' | ':'));
        in_date = is_number && (in_date || (word.len() >= 4 && word.starts_with("20")));
        !in_date
    });
    words.collect::<Vec<_>>().join(" ")
}

/// What the spellings of one room have in common.
pub fn room_key(name: &str) -> String {
    let name = folded(name);
    if is_plain(&name) {
        return name;
    }
    name.split([' ', '-']).filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-")
}

/// A room's id, fit for a link. A plain id stays as it is.
pub fn room_id(name: &str) -> String {
    let key = room_key(name);
    if is_plain(&key) {
        return key;
    }
    let words: Vec<_> =
        key.split(|c| c == '-' || !fits_id(c)).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { "room".into() } else { words.join("-") }
}

fn is_plain(name: &str) -> bool {
    !name.is_empty() && name.chars().all(fits_id)
}

fn fits_id(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '-' | '_' | '.')
}

/// Whether a machine's id fits a pattern in which `*` stands for any text and `?` for a character.
pub fn matches(pattern: &str, id: &str) -> bool {
    let (pattern, id): (Vec<char>, Vec<char>) = (pattern.chars().collect(), id.chars().collect());
    let (mut wanted, mut at, mut star) = (0, 0, None);
    while at < id.len() {
        match (pattern.get(wanted), star) {
            (Some('*'), _) => (wanted, star) = (wanted + 1, Some((wanted + 1, at))),
            (Some(&c), _) if c == '?' || c == id[at] => (wanted, at) = (wanted + 1, at + 1),
            (_, Some((after, from))) => {
                (wanted, at, star) = (after, from + 1, Some((after, from + 1)))
            }
            (_, None) => return false,
        }
    }
    pattern[wanted..].iter().all(|&c| c == '*')
}

/// Orders names so that `pc2` comes before `pc10`.
pub fn natural_order(name: &str) -> (Vec<(String, u128)>, String) {
    let mut parts = Vec::new();
    let mut rest = name;
    while !rest.is_empty() {
        let (text, after) =
            rest.split_at(rest.find(|c: char| c.is_ascii_digit()).unwrap_or(rest.len()));
        let digits = after.find(|c: char| !c.is_ascii_digit()).unwrap_or(after.len());
        parts.push((text.to_lowercase(), after[..digits].parse().unwrap_or(0)));
        rest = &after[digits..];
    }
    (parts, name.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn domains_and_case_do_not_make_another_machine() {
        for name in ["ash", " ASH ", "Ash.inf.example.edu", "ash.local.", "CAMPUS\\ASH$"] {
            assert_eq!(machine_id(name), "ash");
        }
        for name in ["10.0.0.7", "5.12", "lab.3", "row.a"] {
            assert_eq!(machine_id(name), name);
        }
    }

    #[test]
    fn room_ids() {
        for (name, id) in [
            ("5-west", "5-west"),
            ("lab_2.1", "lab_2.1"),
            ("2nd Floor -  Open Seating", "2nd-floor-open-seating"),
            ("Cafe\u{301} (East)", "café-east"),
            ("=SUM(A1)", "sum-a1"),
            ("Ｈａｌｌ.", "hall"),
        ] {
            assert_eq!(room_id(name), id);
        }
    }

    #[test]
    fn patterns() {
        assert!(matches("pc-*", "pc-01") && matches("*-0?", "a-0-01") && matches("*", ""));
        assert!(!matches("pc-?", "pc-01") && !matches("pc", "pc-01") && !matches("*x", "xy"));
    }
}
