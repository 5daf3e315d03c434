//! What runs off the page's thread. The page sends a [`Call`] and gets its reply; [`calls`] holds them
//! by feature, and `routes` says which program links which.

pub mod calls;
mod packed;
mod protocol;
mod routes;
mod serve;

pub use packed::{Bytes, Packed};
pub use protocol::{Answer, Call, Kind, request};
pub use routes::{auxiliary, solver, starter};
