//! Reading a JSON object whose keys are ids. Serde would keep the last of two equal keys without a word.

use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;

use serde::Deserialize;
use serde::de::{Deserializer, Error, MapAccess, Visitor};

struct ById<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for ById<T> {
    type Value = BTreeMap<String, T>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object with a value for each id")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Self::Value, A::Error> {
        let mut values = BTreeMap::new();
        while let Some(id) = entries.next_key::<String>()? {
            if values.contains_key(&id) {
                return Err(A::Error::custom(format!("\"{id}\" is given twice; keep one")));
            }
            values.insert(id, entries.next_value()?);
        }
        Ok(values)
    }
}

pub fn deserialize<'de, D, T>(deserializer: D) -> Result<BTreeMap<String, T>, D::Error>
where
    D: Deserializer<'de>,
    T: Deserialize<'de>,
{
    deserializer.deserialize_map(ById(PhantomData))
}
