//! The source of random numbers.

/// The generator behind every random choice. It gives the same stream on every platform, provided that
/// ranges are drawn as `u32` or `u64`, or through `rand`'s portable slice methods.
pub type Random = rand_xoshiro::Xoshiro256PlusPlus;
