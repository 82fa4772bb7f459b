//! Reads the feed's types from JSON.
//!
//! `serde_json` would be an eighth of the widget's download, because it is compiled anew for each
//! type. This shares one scanner among them, and says in which field a error lies.

mod scanner;

use std::fmt;

use serde::de::value::StrDeserializer;
use serde::de::{
    self, DeserializeOwned, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor,
};

use self::scanner::{ParseError, Scanner};
use crate::{Error, limits};

pub fn read<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    let mut scanner = Scanner::new(text);
    let error = match T::deserialize(&mut scanner) {
        Ok(value) if scanner.peek().is_none() => return Ok(value),
        Ok(_) => ParseError::Expected("the end of the file"),
        Err(error) => error,
    };
    Err(explain(&error, &scanner))
}

fn explain(error: &ParseError, scanner: &Scanner) -> Error {
    match error {
        ParseError::TooDeep => Error::TooLarge(error.to_string()),
        _ if scanner.is_cut_short() => Error::Malformed("it is cut short".into()),
        _ => Error::Malformed(format!("{scanner}: {error}")),
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Expected(wanted) => write!(f, "expected {wanted}"),
            Self::TooDeep => write!(f, "the limit is {} levels of nesting", limits::NESTING),
            Self::Other(cause) => f.write_str(cause),
        }
    }
}

impl std::error::Error for ParseError {}

impl de::Error for ParseError {
    fn custom<T: fmt::Display>(cause: T) -> Self {
        Self::Other(cause.to_string())
    }
}

impl Scanner<'_> {
    /// Data frames write a column with gaps as `12.0`, which JSON Schema also takes for an integer.
    fn whole_number(&mut self) -> Result<u32, ParseError> {
        if let Some(number) = self.plain_number() {
            return Ok(number);
        }
        let number = self.number().filter(|&number| f64::from(number as u32) == number);
        number.map(|number| number as u32).ok_or(ParseError::Expected("a whole number, 0 or more"))
    }
}

impl<'de> Deserializer<'de> for &mut Scanner<'_> {
    type Error = ParseError;

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ParseError> {
        let value = self.word("true");
        if !value && !self.word("false") {
            return Err(ParseError::Expected("true or false"));
        }
        visitor.visit_bool(value)
    }

    fn deserialize_u32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ParseError> {
        visitor.visit_u32(self.whole_number()?)
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ParseError> {
        visitor.visit_f32(self.number().ok_or(ParseError::Expected("a number"))? as f32)
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ParseError> {
        visitor.visit_str(&self.string()?)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ParseError> {
        if self.word("null") { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ParseError> {
        self.open(b'[')?;
        visitor.visit_seq(self)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, ParseError> {
        self.open(b'{')?;
        visitor.visit_map(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, ParseError> {
        visitor.visit_enum(StrDeserializer::new(&self.string()?))
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, ParseError> {
        self.skip()?;
        visitor.visit_unit()
    }

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, ParseError> {
        Err(ParseError::Expected("only the kinds of value that a feed has"))
    }

    serde::forward_to_deserialize_any! {
        i8 i16 i32 i64 u8 u16 u64 f64 char str bytes byte_buf unit unit_struct newtype_struct tuple
        tuple_struct map identifier
    }
}

impl<'de> SeqAccess<'de> for Scanner<'_> {
    type Error = ParseError;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, ParseError> {
        if self.next_item(b']')? { seed.deserialize(self).map(Some) } else { Ok(None) }
    }
}

impl<'de> MapAccess<'de> for Scanner<'_> {
    type Error = ParseError;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, ParseError> {
        self.next_key()?.map(|key| seed.deserialize(StrDeserializer::new(key))).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<S::Value, ParseError> {
        seed.deserialize(self)
    }
}
