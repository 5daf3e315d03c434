//! The formats other than tables: their quirks and faults, and round trips through every writer.

mod round_trips;
mod schema;
mod texts;
