//! Bulky data in a form that crosses between threads as one copy, not value by value.

use std::fmt;
use std::sync::Arc;

use serde::de::{Error, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::model::spec::{Matrix, PerModel};
use crate::model::{Decimal, ProblemSpec};

/// Bytes that travel as a `Uint8Array`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Bytes(pub Vec<u8>);

impl Serialize for Bytes {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&self.0)
    }
}

impl<'de> Deserialize<'de> for Bytes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct BytesVisitor;

        impl Visitor<'_> for BytesVisitor {
            type Value = Bytes;

            fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str("bytes")
            }

            fn visit_byte_buf<E: Error>(self, bytes: Vec<u8>) -> Result<Bytes, E> {
                Ok(Bytes(bytes))
            }
        }

        deserializer.deserialize_byte_buf(BytesVisitor)
    }
}

/// A problem whose setup matrices, which can hold millions of numbers, travel as bytes.
#[derive(Clone, Debug)]
pub struct Packed(pub Arc<ProblemSpec>);

impl Packed {
    pub fn into_spec(self) -> ProblemSpec {
        Arc::unwrap_or_clone(self.0)
    }
}

impl From<ProblemSpec> for Packed {
    fn from(spec: ProblemSpec) -> Self {
        Self(Arc::new(spec))
    }
}

/// The problem with every matrix emptied, and the matrices in the order of [`matrices`].
#[derive(Serialize, Deserialize)]
struct Parts(ProblemSpec, Vec<Rows>);

/// The length of each row, since a matrix that is being edited may be ragged, then all values.
#[derive(Serialize, Deserialize)]
struct Rows(Vec<usize>, Bytes);

impl Rows {
    fn of(matrix: &Matrix) -> Self {
        let mut bytes = vec![[0; 8]; matrix.iter().map(Vec::len).sum()];
        let mut at = 0;
        for row in matrix {
            for value in row.as_slice() {
                bytes[at] = value.billionths().to_le_bytes();
                at += 1;
            }
        }
        Self(matrix.iter().map(Vec::len).collect(), Bytes(bytes.into_flattened()))
    }

    fn matrix(&self) -> Option<Matrix> {
        let mut rest = self.1.0.as_chunks::<8>().0;
        let row = |&length: &usize| {
            let values = rest.split_off(..length)?;
            let mut row = vec![Decimal::ZERO; length];
            for index in 0..length {
                row[index] = Decimal::from_billionths(i64::from_le_bytes(values[index]))?;
            }
            Some(row)
        };
        self.0.iter().map(row).collect()
    }
}

fn matrices(spec: &mut ProblemSpec) -> Vec<&mut Matrix> {
    let mut found = Vec::new();
    for setups in spec.setups.iter_mut().chain(spec.robots.iter_mut().flat_map(|robot| &mut robot.setups)) {
        match setups {
            PerModel::Same(matrix) => found.push(matrix),
            PerModel::ByModel(by_model) => found.extend(by_model.values_mut()),
        }
    }
    found
}

impl Parts {
    fn of(spec: &ProblemSpec) -> Self {
        let mut hollow = spec.clone();
        let rows =
            matrices(&mut hollow).into_iter().map(|matrix| Rows::of(&std::mem::take(matrix))).collect();
        Self(hollow, rows)
    }

    fn join(mut self) -> Option<ProblemSpec> {
        for (matrix, rows) in matrices(&mut self.0).into_iter().zip(&self.1) {
            *matrix = rows.matrix()?;
        }
        Some(self.0)
    }
}

impl Serialize for Packed {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Parts::of(&self.0).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Packed {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Parts::deserialize(deserializer)?
            .join()
            .map(Self::from)
            .ok_or_else(|| Error::custom("damaged setups"))
    }
}
