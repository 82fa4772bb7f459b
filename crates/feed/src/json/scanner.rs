//! JSON's grammar, one token at a time.

use std::borrow::Cow;
use std::fmt::{self, Write};

use crate::limits;

/// Why reading stopped.
#[derive(Debug)]
pub enum ParseError {
    Expected(&'static str),
    TooDeep,
    Other(String),
}

/// An array or object that has been opened and not yet closed.
struct Level<'a> {
    items: usize,
    /// The newest key, if it is an object.
    key: Option<Cow<'a, str>>,
}

pub struct Scanner<'a> {
    text: &'a str,
    at: usize,
    levels: Vec<Level<'a>>,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0, levels: Vec::new() }
    }

    #[inline(always)]
    fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    /// The first byte of the next token.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<u8> {
        while let Some(b' ' | b'\n' | b'\r' | b'\t') = self.byte() {
            self.at += 1;
        }
        self.byte()
    }

    fn take(&mut self, byte: u8) -> bool {
        let found = self.byte() == Some(byte);
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, byte: u8, wanted: &'static str) -> Result<(), ParseError> {
        self.peek();
        if self.take(byte) { Ok(()) } else { Err(ParseError::Expected(wanted)) }
    }

    /// Takes `null`, `true` or `false`, if that word comes next.
    pub fn word(&mut self, word: &str) -> bool {
        let found = self.peek() == word.bytes().next()
            && self.text.as_bytes()[self.at..].starts_with(word.as_bytes());
        self.at += if found { word.len() } else { 0 };
        found
    }

    /// Enters an array, at `[`, or an object, at `{`.
    pub fn open(&mut self, bracket: u8) -> Result<(), ParseError> {
        self.expect(bracket, if bracket == b'[' { "a list" } else { "an object" })?;
        self.levels.push(Level { items: 0, key: None });
        if self.levels.len() > limits::NESTING { Err(ParseError::TooDeep) } else { Ok(()) }
    }

    /// Moves to the next item, or else past the closing bracket.
    pub fn next_item(&mut self, close: u8) -> Result<bool, ParseError> {
        let next = self.peek();
        if next == Some(close) {
            self.at += 1;
            self.levels.pop();
            return Ok(false);
        }
        if let Some(level) = self.levels.last_mut() {
            if level.items > 0 && next != Some(b',') {
                return Err(ParseError::Expected("a comma or a closing bracket"));
            }
            self.at += usize::from(level.items > 0);
            level.items += 1;
        }
        Ok(true)
    }

    /// Moves to the next value of an object and gives its key, or else past the closing brace.
    pub fn next_key(&mut self) -> Result<Option<&str>, ParseError> {
        if !self.next_item(b'}')? {
            return Ok(None);
        }
        let key = self.string()?;
        self.expect(b':', "a colon")?;
        Ok(self.levels.last_mut().map(|level| &**level.key.insert(key)))
    }

    pub fn string(&mut self) -> Result<Cow<'a, str>, ParseError> {
        self.expect(b'"', "text in double quotes")?;
        let mut unescaped = String::new();
        loop {
            let start = self.at;
            while self.byte().is_some_and(|byte| byte >= b' ' && byte != b'"' && byte != b'\\') {
                self.at += 1;
            }
            let plain = self.text.get(start..self.at).unwrap_or_default();
            if self.take(b'"') {
                return Ok(if unescaped.is_empty() {
                    plain.into()
                } else {
                    (unescaped + plain).into()
                });
            }
            if !self.take(b'\\') {
                return Err(ParseError::Expected("a closing quote"));
            }
            unescaped.push_str(plain);
            unescaped.push(
                self.escape().ok_or(ParseError::Expected("an escape such as \\n or \\u00e9"))?,
            );
        }
    }

    fn escape(&mut self) -> Option<char> {
        let letter = self.byte()?;
        self.at += 1;
        if let Some(index) = b"\"\\/bfnrt".iter().position(|&known| known == letter) {
            return Some(char::from(b"\"\\/\x08\x0C\n\r\t"[index]));
        }
        let unit = self.code_unit().filter(|_| letter == b'u')?;
        if !(0xD800..0xDC00).contains(&unit) {
            return char::from_u32(unit);
        }
        let low = (self.take(b'\\') && self.take(b'u')).then(|| self.code_unit())??;
        let low = low.checked_sub(0xDC00).filter(|&low| low < 0x400)?;
        char::from_u32(0x1_0000 + ((unit - 0xD800) << 10) + low)
    }

    fn code_unit(&mut self) -> Option<u32> {
        (0..4).try_fold(0, |unit, _| {
            let digit = char::from(self.byte()?).to_digit(16)?;
            self.at += 1;
            Some(unit * 16 + digit)
        })
    }

    /// A number of up to nine plain digits, as nearly all in a feed are. Any other is left as it is.
    pub fn plain_number(&mut self) -> Option<u32> {
        let (bytes, mut end, mut value) = (self.text.as_bytes(), self.at, 0);
        while let Some(&digit @ b'0'..=b'9') = bytes.get(end).filter(|_| end < self.at + 9) {
            (end, value) = (end + 1, value * 10 + u32::from(digit - b'0'));
        }
        let ended = end > self.at && matches!(bytes.get(end), Some(b',' | b']'));
        self.at = if ended { end } else { self.at };
        ended.then_some(value)
    }

    /// Appends a run of digits to a value, and counts them.
    fn digits(&mut self, value: &mut f64) -> Option<f64> {
        let start = self.at;
        while let Some(digit @ b'0'..=b'9') = self.byte() {
            *value = *value * 10.0 + f64::from(digit - b'0');
            self.at += 1;
        }
        (self.at > start).then(|| (self.at - start) as f64)
    }

    /// A number: exact if it is whole, and otherwise to more digits than a feed keeps.
    pub fn number(&mut self) -> Option<f64> {
        self.peek();
        let sign = if self.take(b'-') { -1.0 } else { 1.0 };
        let (mut value, mut power) = (0.0, 0.0);
        self.digits(&mut value)?;
        let decimals = if self.take(b'.') { self.digits(&mut value)? } else { 0.0 };
        if self.take(b'e') || self.take(b'E') {
            let falls = !self.take(b'+') && self.take(b'-');
            self.digits(&mut power)?;
            power = if falls { -power } else { power };
        }
        let shift = ((power - decimals) as i32).clamp(-400, 400);
        let scale = (0..shift.abs()).fold(1.0, |scale, _| scale * 10.0);
        Some(sign * if shift < 0 { value / scale } else { value * scale })
    }

    /// Passes over a value of any kind.
    pub fn skip(&mut self) -> Result<(), ParseError> {
        match self.peek() {
            Some(b'"') => drop(self.string()?),
            Some(b'[') => {
                self.open(b'[')?;
                while self.next_item(b']')? {
                    self.skip()?;
                }
            }
            Some(b'{') => {
                self.open(b'{')?;
                while self.next_key()?.is_some() {
                    self.skip()?;
                }
            }
            _ if self.word("null") || self.word("true") || self.word("false") => {}
            _ => drop(self.number().ok_or(ParseError::Expected("a value"))?),
        }
        Ok(())
    }

    /// Whether the text ends inside an array or object, here or within the token that starts here.
    pub fn is_cut_short(&self) -> bool {
        let rest = self.text.as_bytes().get(self.at..).unwrap_or_default();
        !self.levels.is_empty() && rest.trim_ascii().iter().all(u8::is_ascii_lowercase)
    }
}

impl fmt::Display for Scanner<'_> {
    /// Where it has got to, as in `line 12, rooms[3].capacity`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let breaks = self.text.bytes().take(self.at).filter(|&byte| byte == b'\n').count();
        write!(f, "line {}", breaks + 1)?;
        for (depth, level) in self.levels.iter().enumerate() {
            match &level.key {
                Some(key) => {
                    f.write_str(if depth == 0 { ", " } else { "." })?;
                    key.chars().take(40).try_for_each(|letter| f.write_char(letter))?;
                }
                None if level.items > 0 => write!(f, "[{}]", level.items - 1)?,
                None => {}
            }
        }
        Ok(())
    }
}
