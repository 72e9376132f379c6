//! Counts of steps and cells, which can be too large for any fixed-size integer.

use std::{fmt, str::FromStr};

use dashu_int::UBig;

use crate::{diagnostic::quote, error::Error, limits::COUNT_DIGITS};

/// A whole number of any size. It displays and serializes as decimal digits.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(pub(crate) UBig);

impl Count {
    /// Returns the number as a `u64`, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }
}

impl From<u64> for Count {
    fn from(value: u64) -> Self {
        Self(value.into())
    }
}

impl fmt::Display for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl serde::Serialize for Count {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Parses a count written like `1000000`, `1,000,000`, `1_000_000`, `1e6` or `10^6`.
impl FromStr for Count {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        parse(text.trim()).map(Self).ok_or_else(|| {
            Error::new(format!(
                "{} is not a whole number of up to {COUNT_DIGITS} digits; write digits, or a power such as 1e9 or 10^9",
                quote(text)
            ))
        })
    }
}

fn parse(text: &str) -> Option<UBig> {
    let (factor, exponent) = match text.strip_prefix("10^") {
        Some(exponent) => ("1", exponent),
        None => text.split_once(['e', 'E']).unwrap_or((text, "0")),
    };
    let (digits, exponent) = (factor.replace([',', '_'], ""), exponent.parse::<usize>().ok()?);
    let fits = digits.len().saturating_add(exponent) <= COUNT_DIGITS;
    (fits && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some(())?;
    Some(digits.parse::<UBig>().ok()? * UBig::from(10u8).pow(exponent))
}
