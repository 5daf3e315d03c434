//! Sets of tasks as fixed arrays of words, so that they live in registers and copy without allocating.

use std::ops::{BitAnd, BitOr, Sub};

/// A set of numbers below `64 * W`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Set<const W: usize>([u64; W]);

/// Builds `$make::<W>(…)` with the narrowest compiled width that holds `$tasks` tasks. Each width is
/// another copy of a solver in the page's download, so there are few.
macro_rules! with_width {
    ($tasks:expr, $make:ident($($argument:expr),*)) => {
        match $tasks {
            0..=128 => $make::<2>($($argument),*),
            129..=320 => $make::<5>($($argument),*),
            321..=1024 => $make::<16>($($argument),*),
            _ => $make::<{ crate::model::limits::TASKS.div_ceil(64) }>($($argument),*),
        }
    };
}
pub(crate) use with_width;

impl<const W: usize> Set<W> {
    pub const EMPTY: Self = Self([0; W]);

    /// The numbers from 0 up to, but not including, `end`.
    #[inline]
    pub fn below(end: usize) -> Self {
        Self(std::array::from_fn(|word| match end.saturating_sub(word * 64) {
            64.. => u64::MAX,
            bits => (1 << bits) - 1,
        }))
    }

    #[inline]
    pub fn contains(&self, number: usize) -> bool {
        self.0[number / 64] >> (number % 64) & 1 != 0
    }

    #[inline]
    pub fn insert(&mut self, number: usize) {
        self.0[number / 64] |= 1 << (number % 64);
    }

    #[inline]
    pub fn remove(&mut self, number: usize) {
        self.0[number / 64] &= !(1 << (number % 64));
    }

    #[inline]
    pub fn with(mut self, number: usize) -> Self {
        self.insert(number);
        self
    }

    #[inline]
    pub fn without(mut self, number: usize) -> Self {
        self.remove(number);
        self
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    pub fn first(&self) -> Option<usize> {
        let word = self.0.iter().position(|&word| word != 0)?;
        Some(word * 64 + self.0[word].trailing_zeros() as usize)
    }

    /// The greatest number that both sets have.
    #[inline]
    pub fn last_shared(&self, other: &Self) -> Option<usize> {
        let word = (0..W).rfind(|&word| self.0[word] & other.0[word] != 0)?;
        Some(word * 64 + (self.0[word] & other.0[word]).ilog2() as usize)
    }

    /// The members in rising order.
    #[inline]
    pub fn iter(&self) -> Members<'_, W> {
        Members { set: self, word: 0, bits: self.0[0] }
    }

    #[inline]
    fn zip(self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|word| combine(self.0[word], other.0[word])))
    }
}

#[derive(Clone)]
pub struct Members<'a, const W: usize> {
    set: &'a Set<W>,
    word: usize,
    bits: u64,
}

impl<const W: usize> Iterator for Members<'_, W> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        while self.bits == 0 {
            self.word += 1;
            self.bits = *self.set.0.get(self.word)?;
        }
        let bit = self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(self.word * 64 + bit)
    }
}

impl<const W: usize> FromIterator<usize> for Set<W> {
    fn from_iter<I: IntoIterator<Item = usize>>(numbers: I) -> Self {
        let mut set = Self::EMPTY;
        numbers.into_iter().for_each(|number| set.insert(number));
        set
    }
}

impl<const W: usize> BitAnd for Set<W> {
    type Output = Self;
    #[inline]
    fn bitand(self, other: Self) -> Self {
        self.zip(other, |mine, theirs| mine & theirs)
    }
}

impl<const W: usize> BitOr for Set<W> {
    type Output = Self;
    #[inline]
    fn bitor(self, other: Self) -> Self {
        self.zip(other, |mine, theirs| mine | theirs)
    }
}

impl<const W: usize> Sub for Set<W> {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self.zip(other, |mine, theirs| mine & !theirs)
    }
}

/// A fixed, well-mixed key for a number. A set's hash is its members' keys combined by exclusive or, so
/// that it follows the set as members come and go. Equal hashes are always confirmed on the sets.
#[inline]
pub fn key(number: usize) -> u64 {
    let mixed = (number as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    mixed ^ (mixed >> 31)
}
