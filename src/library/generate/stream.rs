//! The random numbers that a seed stands for.

use rand::SeedableRng;

pub(super) type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// Each part of a line draws from its own stream, so that adding one leaves the others as they were.
#[derive(Clone, Copy)]
pub(super) enum Stream {
    Graph,
    Times,
    Sides,
    Equipment,
    Workers,
    Models,
    Robots,
    Setups,
    Zoning,
    Positions,
    Padding,
}

impl Stream {
    pub fn random(self, seed: u64) -> Random {
        let mut random = Random::seed_from_u64(seed);
        (0..=self as u8).for_each(|_| random.long_jump());
        random
    }
}
