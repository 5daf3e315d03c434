//! docs/problem.schema.json is generated from the types that read the problem JSON.
//! `TAKTLINE_WRITE_SCHEMA=1 cargo test schema` writes it anew.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema, schema_for};

use crate::model::{Decimal, ProblemSpec};

impl JsonSchema for Decimal {
    fn schema_name() -> Cow<'static, str> {
        "Decimal".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({"type": "number", "minimum": 0, "maximum": 1e9, "description": "At most 9 decimal places."})
    }
}

#[test]
fn the_published_schema_is_that_of_the_reader() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/problem.schema.json");
    let mut schema = schema_for!(ProblemSpec);
    schema.insert("title".to_owned(), "Taktline problem".into());
    let text = serde_json::to_string_pretty(&schema).unwrap() + "\n";
    if std::env::var_os("TAKTLINE_WRITE_SCHEMA").is_some() {
        std::fs::write(path, &text).unwrap();
    }
    assert!(std::fs::read_to_string(path).unwrap() == text, "run TAKTLINE_WRITE_SCHEMA=1 cargo test schema");
}
