//! Reading counts. Data frames write a column with gaps as `12.0`, which JSON Schema also takes
//! for an integer.

use std::fmt;

use serde::de::{Deserialize, Deserializer, Error, Unexpected, Visitor};

struct Count(u32);

impl<'de> Deserialize<'de> for Count {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        source.deserialize_u32(Count(0))
    }
}

impl Visitor<'_> for Count {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a whole number of seats")
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<Self, E> {
        u32::try_from(value)
            .map(Self)
            .map_err(|_| E::invalid_value(Unexpected::Unsigned(value), &self))
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<Self, E> {
        let whole = Some(value as u32).filter(|&whole| f64::from(whole) == value);
        whole.map(Self).ok_or_else(|| E::invalid_value(Unexpected::Float(value), &self))
    }
}

pub fn one<'de, D: Deserializer<'de>>(source: D) -> Result<u32, D::Error> {
    Count::deserialize(source).map(|count| count.0)
}

pub fn series<'de, D: Deserializer<'de>>(source: D) -> Result<Vec<Option<u32>>, D::Error> {
    let counts = Vec::<Option<Count>>::deserialize(source)?;
    Ok(counts.into_iter().map(|count| count.map(|count| count.0)).collect())
}
