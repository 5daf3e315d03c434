//! Exact time: whole ticks at a scale chosen per problem.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Sub, SubAssign};

use serde::{Deserialize, Serialize};

/// A duration in the ticks of one problem's [`Scale`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Time(pub i64);

impl Time {
    pub const ZERO: Self = Self(0);

    /// The longest time that divides all of these.
    pub fn grain<'a>(times: impl IntoIterator<Item = &'a Self>) -> Self {
        Self(times.into_iter().fold(0, |grain, time| gcd(grain, time.0.into())).max(1) as i64)
    }
}

impl Add for Time {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Time {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl AddAssign for Time {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl SubAssign for Time {
    fn sub_assign(&mut self, other: Self) {
        self.0 -= other.0;
    }
}

impl Mul<u32> for Time {
    type Output = Self;
    fn mul(self, factor: u32) -> Self {
        Self(self.0 * i64::from(factor))
    }
}

/// Exact for a number of copies: the scale makes every load divisible by it.
impl Div<u32> for Time {
    type Output = Self;
    fn div(self, divisor: u32) -> Self {
        Self(self.0 / i64::from(divisor))
    }
}

impl Sum for Time {
    fn sum<I: Iterator<Item = Self>>(times: I) -> Self {
        times.fold(Self::ZERO, Add::add)
    }
}

/// How many ticks make one of the user's time units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    ticks_per_unit: f64,
}

impl Scale {
    pub(super) fn new(ticks_per_unit: i128) -> Self {
        Self { ticks_per_unit: ticks_per_unit as f64 }
    }

    /// A time in the user's unit, for display and for metrics.
    pub fn units(self, time: Time) -> f64 {
        self.units_of(time.0 as f64)
    }

    /// A possibly fractional number of ticks in the user's unit.
    pub fn units_of(self, ticks: f64) -> f64 {
        ticks / self.ticks_per_unit
    }

    /// The nearest time to a value in the user's unit. It inverts [`Self::units`] exactly.
    pub fn time(self, units: f64) -> Time {
        Time((units * self.ticks_per_unit).round() as i64)
    }

    /// A time as text, with at most six decimal places.
    pub fn show(self, time: Time) -> String {
        let text = format!("{:.6}", self.units(time));
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    }
}

/// The greatest common divisor of two numbers that are not negative.
pub fn gcd(mut one: i128, mut other: i128) -> i128 {
    while other != 0 {
        (one, other) = (other, one % other);
    }
    one
}
