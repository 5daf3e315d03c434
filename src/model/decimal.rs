//! Numbers as the user wrote them: exact to nine decimal places.

use std::fmt;
use std::str::FromStr;

use serde::de::{self, Deserializer, Visitor};
use serde::{Deserialize, Serialize, Serializer};

/// A decimal number of at most [`Decimal::PLACES`] places and at most a thousand million in size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Decimal(i64);

/// Why text or a float is no [`Decimal`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecimalError {
    #[error("\"{0}\" is not a number; write digits with an optional decimal point, such as 12.5")]
    NotANumber(String),
    #[error("{0} is too large; the limit is 1000000000, so use a larger unit")]
    TooLarge(String),
    #[error("{0} has more than 9 decimal places; round it")]
    TooPrecise(String),
}

impl Decimal {
    pub const PLACES: u32 = 9;
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self(Self::UNIT);
    /// Billionths in one.
    pub const UNIT: i64 = 1_000_000_000;
    const LARGEST: i64 = Self::UNIT * Self::UNIT;

    /// A whole number.
    pub fn from_integer(value: i64) -> Result<Self, DecimalError> {
        value
            .checked_mul(Self::UNIT)
            .and_then(Self::from_billionths)
            .ok_or_else(|| DecimalError::TooLarge(value.to_string()))
    }

    /// A count of billionths, if it is within the limit.
    pub fn from_billionths(billionths: i64) -> Option<Self> {
        (-Self::LARGEST..=Self::LARGEST).contains(&billionths).then_some(Self(billionths))
    }

    /// The decimal that a float stands for. Binary noise, as in 0.30000000000000004, is dropped.
    pub fn from_f64(value: f64) -> Result<Self, DecimalError> {
        match format!("{value:e}").parse() {
            Err(DecimalError::TooPrecise(_)) => {
                format!("{value:.14e}").parse().map_err(|_| DecimalError::TooPrecise(brief(value)))
            }
            Err(DecimalError::TooLarge(_)) => Err(DecimalError::TooLarge(brief(value))),
            other => other,
        }
    }

    /// A float rounded to `places` decimal places (at most [`Self::PLACES`]).
    pub fn rounded(value: f64, places: u32) -> Result<Self, DecimalError> {
        if value.abs() > 1e9 {
            return Err(DecimalError::TooLarge(brief(value)));
        }
        format!("{value:.*}", places.min(Self::PLACES) as usize).parse()
    }

    pub const fn billionths(self) -> i64 {
        self.0
    }

    /// The value, if it is a whole number.
    pub const fn as_integer(self) -> Option<i64> {
        if self.0 % Self::UNIT == 0 { Some(self.0 / Self::UNIT) } else { None }
    }

    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        if self.0.abs() < 1 << 53 {
            self.0 as f64 / Self::UNIT as f64
        } else {
            // Past 2⁵³ the conversion would round before the division does.
            self.to_string().parse().unwrap_or(f64::NAN)
        }
    }
}

fn brief(value: f64) -> String {
    if (1e-12..1e15).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}

impl From<u16> for Decimal {
    fn from(value: u16) -> Self {
        Self(i64::from(value) * Self::UNIT)
    }
}

impl FromStr for Decimal {
    type Err = DecimalError;

    fn from_str(text: &str) -> Result<Self, DecimalError> {
        let quoted = || text.chars().take(40).collect::<String>();
        let not_a_number = || DecimalError::NotANumber(quoted());
        let trimmed = text.trim();
        let unsigned = trimmed.strip_prefix(['-', '+']).unwrap_or(trimmed);
        let (mantissa, exponent) = match unsigned.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, exponent.parse::<i32>().map_err(|_| not_a_number())?),
            None => (unsigned, 0),
        };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = || whole.bytes().chain(fraction.bytes());
        if digits().next().is_none() || !digits().all(|digit| digit.is_ascii_digit()) {
            return Err(not_a_number());
        }
        // The power of ten, in billionths, of each digit in turn.
        let mut power = whole.len() as i64 + i64::from(exponent) + i64::from(Self::PLACES);
        let mut billionths = 0_i128;
        for digit in digits() {
            power -= 1;
            match power {
                _ if digit == b'0' => {}
                ..0 => return Err(DecimalError::TooPrecise(quoted())),
                19.. => return Err(DecimalError::TooLarge(quoted())),
                _ => billionths += i128::from(digit - b'0') * i128::from(10_i64.pow(power as u32)),
            }
        }
        let signed = if trimmed.starts_with('-') { -billionths } else { billionths };
        i64::try_from(signed)
            .ok()
            .and_then(Self::from_billionths)
            .ok_or_else(|| DecimalError::TooLarge(quoted()))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.0 < 0 { "-" } else { "" };
        let (whole, fraction) = (self.0.abs() / Self::UNIT, self.0.abs() % Self::UNIT);
        let text = format!("{sign}{whole}.{fraction:09}");
        formatter.pad(text.trim_end_matches('0').trim_end_matches('.'))
    }
}

impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.as_integer() {
            Some(whole) => serializer.serialize_i32(whole as i32),
            None => serializer.serialize_f64(self.to_f64()),
        }
    }
}

impl<'de> Deserialize<'de> for Decimal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(DecimalVisitor)
    }
}

struct DecimalVisitor;

impl Visitor<'_> for DecimalVisitor {
    type Value = Decimal;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a number")
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Decimal, E> {
        Decimal::from_integer(value).map_err(E::custom)
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Decimal, E> {
        i64::try_from(value)
            .map_err(|_| DecimalError::TooLarge(value.to_string()))
            .and_then(Decimal::from_integer)
            .map_err(E::custom)
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Decimal, E> {
        Decimal::from_f64(value).map_err(E::custom)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_reads_and_prints_exactly() {
        for (text, printed) in [
            ("13.10", "13.1"),
            ("100", "100"),
            ("-.5", "-0.5"),
            ("1e3", "1000"),
            ("25E-9", "0.000000025"),
            ("0", "0"),
        ] {
            assert_eq!(text.parse::<Decimal>().unwrap().to_string(), printed);
        }
    }

    #[test]
    fn each_kind_of_bad_number_is_named() {
        assert!(matches!("1,5".parse::<Decimal>(), Err(DecimalError::NotANumber(_))));
        assert!(matches!(".".parse::<Decimal>(), Err(DecimalError::NotANumber(_))));
        assert!(matches!("1e2000000000".parse::<Decimal>(), Err(DecimalError::TooLarge(_))));
        assert!(matches!("9999999999".parse::<Decimal>(), Err(DecimalError::TooLarge(_))));
        assert!(matches!(Decimal::from_f64(1.0 / 3.0), Err(DecimalError::TooPrecise(_))));
        assert!(Decimal::from_f64(f64::NAN).is_err());
    }

    #[test]
    fn binary_noise_is_dropped() {
        assert_eq!(Decimal::from_f64(0.1 + 0.2).unwrap().to_string(), "0.3");
    }
}
