//! Parsing that several groups of flags share.

use serde::de::{DeserializeOwned, IntoDeserializer, value};

/// Parses a flag's value by its name in JSON.
pub(super) fn by_name<T: DeserializeOwned>(name: &str) -> Result<T, String> {
    let name = name.trim().to_lowercase().replace('_', "-");
    T::deserialize(name.into_deserializer())
        .map_err(|error: value::Error| error.to_string().replace("variant", "value"))
}
