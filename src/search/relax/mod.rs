//! What a prover sees of a problem. An [`Instance`] has all that limits or prices a plan, and each
//! relaxation takes it apart without `..`, so that a new field does not compile until each has decided.

mod fit;
mod goal;
mod instance;
mod one_sided;
mod packing;
mod rates;
mod restrictions;
mod sequenced;
mod small;
mod two_sided;
mod window;

pub use fit::Fit;
pub use goal::Projection;
pub use instance::{Instance, Measures, StationType};
pub use one_sided::OneSided;
pub use packing::Packing;
pub use rates::Rates;
pub use restrictions::Restrictions;
pub use sequenced::Sequenced;
pub use small::{Mask, SmallLine, members};
pub use two_sided::TwoSided;
pub use window::Window;
