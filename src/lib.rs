//! Assembly line balancing.

// Parts of the library serve only the page or only the command. Dead code is looked for where both are
// compiled: natively, with the `web` feature.
#![cfg_attr(any(not(feature = "web"), target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod evaluate;
mod model;
#[cfg(test)]
mod oracle;
mod search;
