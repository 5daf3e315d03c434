//! The requests that workers answer, a file for each feature.

pub mod built_in;
pub mod document;
pub mod first;
pub mod generate;
pub mod lab;
pub mod layout;
pub mod message;
pub mod plan;
pub mod solve;
pub mod table;
pub mod trace;
