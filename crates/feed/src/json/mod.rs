//! Reads the feed's types from JSON.
//!
//! `serde_json` would be an eighth of the widget's download, because it is compiled anew for each
//! type. This shares one scanner among them, and says in which field a fault lies.

mod scanner;

use std::fmt;

use serde::de::value::StrDeserializer;
use serde::de::{
    self, DeserializeOwned, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor,
};

use self::scanner::{Fault, Scanner};
use crate::{Error, limits};

pub fn read<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    let mut scanner = Scanner::new(text);
    let fault = match T::deserialize(&mut scanner) {
        Ok(value) if scanner.peek().is_none() => return Ok(value),
        Ok(_) => Fault::Expected("the end of the file"),
        Err(fault) => fault,
    };
    Err(explain(&fault, &scanner))
}

fn explain(fault: &Fault, scanner: &Scanner) -> Error {
    match fault {
        Fault::TooDeep => Error::TooLarge(fault.to_string()),
        _ if scanner.is_cut_short() => Error::Malformed("it is cut short".into()),
        _ => Error::Malformed(format!("{scanner}: {fault}")),
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Expected(wanted) => write!(f, "expected {wanted}"),
            Self::TooDeep => write!(f, "the limit is {} levels of nesting", limits::NESTING),
            Self::Other(cause) => f.write_str(cause),
        }
    }
}

impl std::error::Error for Fault {}

impl de::Error for Fault {
    fn custom<T: fmt::Display>(cause: T) -> Self {
        Self::Other(cause.to_string())
    }
}

impl Scanner<'_> {
    /// Data frames write a column with gaps as `12.0`, which JSON Schema also takes for an integer.
    fn whole_number(&mut self) -> Result<u32, Fault> {
        if let Some(number) = self.plain_number() {
            return Ok(number);
        }
        let number = self.number().filter(|&number| f64::from(number as u32) == number);
        number.map(|number| number as u32).ok_or(Fault::Expected("a whole number, 0 or more"))
    }
}

impl<'de> Deserializer<'de> for &mut Scanner<'_> {
    type Error = Fault;

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        let value = self.word("true");
        if !value && !self.word("false") {
            return Err(Fault::Expected("true or false"));
        }
        visitor.visit_bool(value)
    }

    fn deserialize_u32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        visitor.visit_u32(self.whole_number()?)
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        visitor.visit_f32(self.number().ok_or(Fault::Expected("a number"))? as f32)
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        visitor.visit_str(&self.string()?)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        if self.word("null") { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        self.open(b'[')?;
        visitor.visit_seq(self)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        self.open(b'{')?;
        visitor.visit_map(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        visitor.visit_enum(StrDeserializer::new(&self.string()?))
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Fault> {
        self.skip()?;
        visitor.visit_unit()
    }

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Fault> {
        Err(Fault::Expected("only the kinds of value that a feed has"))
    }

    serde::forward_to_deserialize_any! {
        i8 i16 i32 i64 u8 u16 u64 f64 char str bytes byte_buf unit unit_struct newtype_struct tuple
        tuple_struct map identifier
    }
}

impl<'de> SeqAccess<'de> for Scanner<'_> {
    type Error = Fault;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Fault> {
        if self.next_item(b']')? { seed.deserialize(self).map(Some) } else { Ok(None) }
    }
}

impl<'de> MapAccess<'de> for Scanner<'_> {
    type Error = Fault;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Fault> {
        self.next_key()?.map(|key| seed.deserialize(StrDeserializer::new(key))).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Fault> {
        seed.deserialize(self)
    }
}
