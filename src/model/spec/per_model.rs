//! A value that is either the same for all models or given for each.

use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;

use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{Deserializer, Error, IntoDeserializer, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Serialize};

/// A time or a setup matrix, alone or as an object by model id.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(untagged)]
pub enum PerModel<T> {
    Same(T),
    ByModel(BTreeMap<String, T>),
}

impl<T> PerModel<T> {
    /// The value for one model.
    pub fn get(&self, model: &str) -> Option<&T> {
        match self {
            Self::Same(value) => Some(value),
            Self::ByModel(values) => values.get(model),
        }
    }

    /// Every value given.
    pub fn values(&self) -> impl Iterator<Item = &T> {
        let (same, by_model) = match self {
            Self::Same(value) => (Some(value), None),
            Self::ByModel(values) => (None, Some(values.values())),
        };
        same.into_iter().chain(by_model.into_iter().flatten())
    }
}

impl<T> From<T> for PerModel<T> {
    fn from(value: T) -> Self {
        Self::Same(value)
    }
}

// An untagged derive would buffer whole setup matrices, and lose the place and the cause of an error.
impl<'de, T: Deserialize<'de>> Deserialize<'de> for PerModel<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(PerModelVisitor(PhantomData))
    }
}

struct PerModelVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for PerModelVisitor<T> {
    type Value = PerModel<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a number without quotes (for setups, a matrix), or an object of them by model")
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<Self::Value, E> {
        T::deserialize(value.into_deserializer()).map(PerModel::Same)
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<Self::Value, E> {
        T::deserialize(value.into_deserializer()).map(PerModel::Same)
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<Self::Value, E> {
        T::deserialize(value.into_deserializer()).map(PerModel::Same)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, rows: A) -> Result<Self::Value, A::Error> {
        T::deserialize(SeqAccessDeserializer::new(rows)).map(PerModel::Same)
    }

    fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<Self::Value, A::Error> {
        super::by_id::deserialize(MapAccessDeserializer::new(entries)).map(PerModel::ByModel)
    }
}
