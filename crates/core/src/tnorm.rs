//! The ways of passing one degree on through another.

use crate::Degree;

/// How degrees compose along a path or a proof. The paper has the minimum, and leaves the others
/// as future work. Constraints that stand side by side take the minimum under each of them.
///
/// ```
/// use fuzzy_osf_core::{Degree, TNorm};
///
/// let [first, second] = [0.4, 0.8].map(|value| Degree::new(value).unwrap());
/// let composed = TNorm::ALL.map(|tnorm| tnorm.compose(first, second).value());
/// assert_eq!(composed, [0.4, 0.32, 0.2]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum TNorm {
    /// min(a, b)
    #[default]
    Minimum,
    /// a × b
    Product,
    /// max(0, a + b − 1)
    Lukasiewicz,
}

impl TNorm {
    /// Each gives at least as much as the next.
    pub const ALL: [TNorm; 3] = [TNorm::Minimum, TNorm::Product, TNorm::Lukasiewicz];

    /// The degree that comes of passing one on through the other, which is at most the lesser.
    /// A new number is rounded to 12 places.
    #[inline]
    pub fn compose(self, first: Degree, second: Degree) -> Degree {
        let lesser = first.min(second);
        let exact = match self {
            TNorm::Minimum => return lesser,
            _ if first.max(second) == Degree::ONE => return lesser,
            TNorm::Product => first.value() * second.value(),
            TNorm::Lukasiewicz => first.value() + second.value() - 1.0,
        };
        Degree::rounded(exact).min(lesser)
    }

    /// The residuum: the greatest β for which `before` composed with β is at most `after`.
    pub fn residuum(self, before: Degree, after: Degree) -> Degree {
        match self {
            _ if before <= after => Degree::ONE,
            _ if before == Degree::ONE => after,
            TNorm::Minimum => after,
            TNorm::Product => Degree::rounded(after.value() / before.value()),
            TNorm::Lukasiewicz => Degree::rounded(1.0 - before.value() + after.value()),
        }
    }
}
