//! The lines and nesting of an iCalendar file (RFC 5545).

use anyhow::{Result, bail, ensure};

const DEEPEST: usize = 8;

/// A line such as `DTSTART;TZID=Europe/London:20261012T090000`.
pub struct Property {
    name: String,
    parameters: Vec<(String, String)>,
    pub value: String,
}

/// What lies between a `BEGIN` and its `END`.
#[derive(Default)]
pub struct Component {
    pub name: String,
    pub line: usize,
    properties: Vec<Property>,
    pub children: Vec<Component>,
}

impl Property {
    fn parse(line: &str) -> Option<Self> {
        let (mut parts, mut from, mut quoted) = (Vec::new(), 0, false);
        for (at, byte) in line.bytes().enumerate() {
            quoted ^= byte == b'"';
            if !quoted && matches!(byte, b';' | b':') {
                parts.push(&line[from..at]);
                from = at + 1;
                if byte == b':' {
                    let pairs = parts[1..].iter().filter_map(|part| part.split_once('='));
                    return Some(Self {
                        name: parts[0].trim().to_uppercase(),
                        parameters: pairs
                            .map(|(key, value)| {
                                (key.to_uppercase(), value.trim_matches('"').into())
                            })
                            .collect(),
                        value: line[from..].trim().into(),
                    });
                }
            }
        }
        None
    }

    pub fn parameter(&self, name: &str) -> Option<&str> {
        self.parameters.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }
}

impl Component {
    pub fn all<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a Property> {
        self.properties.iter().filter(move |property| property.name == name)
    }

    pub fn get(&self, name: &str) -> Option<&Property> {
        self.all(name).next()
    }

    pub fn is(&self, name: &str, value: &str) -> bool {
        self.get(name).is_some_and(|property| property.value.eq_ignore_ascii_case(value))
    }

    /// A property's text without its escapes, or nothing.
    pub fn text(&self, name: &str) -> String {
        let mut characters = self.get(name).map_or("", |property| &property.value).chars();
        let mut text = String::new();
        while let Some(c) = characters.next() {
            text.extend(match c {
                '\\' => {
                    characters.next().map(|next| if matches!(next, 'n' | 'N') { ' ' } else { next })
                }
                _ => Some(c),
            });
        }
        text
    }
}

/// Lines are folded by length in bytes, which may split a UTF-8 character. This moves each such
/// fold to the character's end, and gives nothing if there is none or the text is not UTF-8.
pub fn mend_folds(mut bytes: Vec<u8>) -> Option<String> {
    let mut mended = false;
    for at in 0..bytes.len() {
        let fold = match bytes[at..] {
            [b'\r', b'\n', b' ' | b'\t', ..] => 3,
            [b'\n', b' ' | b'\t', ..] => 2,
            _ => continue,
        };
        if bytes.get(at + fold).is_some_and(|byte| (0x80..0xC0).contains(byte)) {
            bytes[at..=at + fold].rotate_right(1);
            mended = true;
        }
    }
    let text = String::from_utf8(bytes).ok().filter(|_| mended)?;
    Some(text.trim_start_matches('\u{FEFF}').into())
}

/// Every `VCALENDAR` in a text.
pub fn parse(text: &str) -> Result<Vec<Component>> {
    let mut lines: Vec<(usize, String)> = Vec::new();
    for (line, number) in text.trim_start().lines().zip(1..) {
        match (line.strip_prefix([' ', '\t']), lines.last_mut()) {
            (Some(more), Some((_, last))) => last.push_str(more),
            _ => lines.push((number, line.into())),
        }
    }
    let begins =
        lines.first().is_some_and(|(_, line)| line.trim().eq_ignore_ascii_case("BEGIN:VCALENDAR"));
    ensure!(begins, "it is not an iCalendar file, which begins BEGIN:VCALENDAR");
    let (mut open, mut found) = (Vec::<Component>::new(), Vec::new());
    for (line, property) in
        lines.iter().filter_map(|(number, line)| Some((*number, Property::parse(line)?)))
    {
        match property.name.as_str() {
            "BEGIN" if open.len() == DEEPEST => bail!("line {line}: it is nested too deeply"),
            "BEGIN" => open.push(Component {
                name: property.value.to_uppercase(),
                line,
                ..Component::default()
            }),
            "END" => match (
                open.pop().filter(|ended| ended.name.eq_ignore_ascii_case(&property.value)),
                open.last_mut(),
            ) {
                (Some(ended), Some(parent)) => parent.children.push(ended),
                (Some(calendar), None) => found.push(calendar),
                (None, _) => bail!("line {line}: this END has no BEGIN"),
            },
            _ => {
                if let Some(component) = open.last_mut() {
                    component.properties.push(property);
                }
            }
        }
    }
    ensure!(open.is_empty(), "it is cut short; download it again");
    Ok(found)
}
