//! The formats other than tables: their quirks and faults, and round trips through every writer.

mod limits;
mod round_trips;
mod schema;
mod texts;
