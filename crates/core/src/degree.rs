//! Truth degrees.

use std::{cmp::Ordering, fmt};

/// A number in [0, 1]. The paper's logic only compares degrees, so they stay exact. One that a
/// negation or another [`TNorm`](crate::TNorm) computes is rounded to 12 places.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Degree(f64);

impl Degree {
    /// Not at all.
    pub const ZERO: Degree = Degree(0.0);
    /// Fully.
    pub const ONE: Degree = Degree(1.0);

    /// The degree with this value, if it lies in [0, 1].
    pub fn new(value: f64) -> Option<Degree> {
        (0.0..=1.0).contains(&value).then_some(Degree(value.abs()))
    }

    /// The degree as a number.
    pub fn value(self) -> f64 {
        self.0
    }

    /// Whether it is above 0.
    #[inline]
    pub fn is_positive(self) -> bool {
        self.0 > 0.0
    }

    /// One minus the degree, rounded to 12 places.
    pub fn complement(self) -> Degree {
        Degree::rounded(1.0 - self.0)
    }

    /// The nearest degree with 12 places.
    pub(crate) fn rounded(value: f64) -> Degree {
        Degree((value.clamp(0.0, 1.0) * 1e12).round().abs() / 1e12)
    }

    /// The minimum of the degrees, which is 1 where there are none.
    pub fn all(degrees: impl IntoIterator<Item = Degree>) -> Degree {
        degrees.into_iter().fold(Degree::ONE, Degree::min)
    }

    /// The maximum of the degrees, which is 0 where there are none.
    pub fn any(degrees: impl IntoIterator<Item = Degree>) -> Degree {
        degrees.into_iter().fold(Degree::ZERO, Degree::max)
    }
}

impl Eq for Degree {}

impl Ord for Degree {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.to_bits().cmp(&other.0.to_bits())
    }
}

impl PartialOrd for Degree {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Degree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Degree {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // `1` as it is typed, not `1.0`.
        if serializer.is_human_readable() && self.0.fract() == 0.0 {
            return serializer.serialize_u8(self.0 as u8);
        }
        serializer.serialize_f64(self.0)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Degree {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Degree::new(f64::deserialize(deserializer)?)
            .ok_or_else(|| serde::de::Error::custom("a degree lies between 0 and 1"))
    }
}
