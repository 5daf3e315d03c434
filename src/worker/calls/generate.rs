//! The generator.

use serde::{Deserialize, Serialize};

use crate::library::generate::{Recipe, extend, generate};
use crate::worker::{Call, Kind, Packed};

#[derive(Serialize, Deserialize)]
pub struct Generate {
    pub recipe: Recipe,
    /// A line to give the recipe's additions, in place of a random one.
    pub base: Option<Packed>,
}

impl Call for Generate {
    const NAME: &'static str = "generate";
    const WORKER: Kind = Kind::Auxiliary;
    type Reply = Packed;

    fn answer(self) -> Result<Packed, String> {
        let spec = match self.base {
            Some(base) => extend(base.into_spec(), &self.recipe.additions, self.recipe.seed),
            None => generate(&self.recipe),
        };
        spec.map(Packed::from).map_err(|error| error.to_string())
    }
}
