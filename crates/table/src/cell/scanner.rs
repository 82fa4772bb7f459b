//! Stepping through a short text.

#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// Runs a step, and goes back if it fails.
    pub fn attempt<T>(&mut self, step: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let value = step(&mut ahead)?;
        *self = ahead;
        Some(value)
    }

    /// A run of digits: its value and its length.
    pub fn digits(&mut self) -> Option<(u32, usize)> {
        let digits = self.run(|byte| byte.is_ascii_digit());
        Some((digits.parse().ok().filter(|_| digits.len() <= 6)?, digits.len()))
    }

    pub fn exactly(&mut self, count: usize) -> Option<u32> {
        let digits = self.text.get(self.at..self.at + count)?;
        self.at += count;
        digits.bytes().try_fold(0, |sum, digit| Some(sum * 10 + char::from(digit).to_digit(10)?))
    }

    pub fn word(&mut self) -> &'a str {
        self.run(|byte| byte.is_ascii_alphabetic())
    }

    /// Passes any of these, and the no-break spaces that stand for a space.
    pub fn skip(&mut self, bytes: &[u8]) {
        self.run(|byte| bytes.contains(&byte));
        if self.peek().is_some_and(|byte| !byte.is_ascii()) {
            self.at = self.text.len() - self.text[self.at..].trim_start().len();
        }
    }

    pub fn one_of(&mut self, bytes: &[u8]) -> Option<u8> {
        self.peek().filter(|byte| bytes.contains(byte)).inspect(|_| self.at += 1)
    }

    pub fn run(&mut self, belongs: impl Fn(u8) -> bool) -> &'a str {
        let from = self.at;
        while self.peek().is_some_and(&belongs) {
            self.at += 1;
        }
        &self.text[from..self.at]
    }

    pub fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    /// Passes a word in any alphabet that has a meaning, and the separators after it.
    pub fn name<T>(&mut self, meaning: impl FnOnce(&str) -> Option<T>) -> Option<T> {
        if self.peek().is_none_or(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic()) {
            return None;
        }
        let rest = self.rest();
        let word = rest.split(|c: char| !c.is_alphabetic()).next().unwrap_or(rest);
        let value = meaning(word)?;
        self.at += word.len();
        self.skip(b" ,./-");
        Some(value)
    }

    /// Passes any of some words, in any case.
    pub fn skip_words(&mut self, words: &[&str]) {
        let is_listed = |word: &str| words.iter().any(|known| known.eq_ignore_ascii_case(word));
        while self.name(|word| is_listed(word).then_some(())).is_some() {}
    }

    /// Passes all that is left, if it is in brackets, and gives what they hold.
    pub fn bracketed(&mut self) -> Option<&'a str> {
        let inside = self.rest().trim().strip_prefix(['[', '('])?.strip_suffix([']', ')'])?;
        self.at = self.text.len();
        Some(inside.trim())
    }

    pub fn finished(&self) -> bool {
        self.rest().trim_start().is_empty()
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }
}
