use std::iter::Sum;
use std::ops::{Add, Mul};

/// A sum of costs, of which some may have no price.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cost {
    /// Of those that have a price.
    priced: Option<f64>,
    has_unpriced: bool,
}

impl Cost {
    pub(crate) const NOTHING: Self = Self { priced: None, has_unpriced: false };

    /// Of all that has a price. `None` if nothing has.
    pub(crate) fn amount(self) -> Option<f64> {
        self.priced
    }

    /// `None` if anything lacks a price.
    pub(crate) fn whole(self) -> Option<f64> {
        (!self.has_unpriced).then(|| self.priced.unwrap_or(0.0))
    }

    /// Whether the amount leaves something out.
    pub(crate) fn is_partial(self) -> bool {
        self.priced.is_some() && self.has_unpriced
    }
}

impl From<Option<f64>> for Cost {
    fn from(priced: Option<f64>) -> Self {
        Self { priced, has_unpriced: priced.is_none() }
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let priced = self.priced.into_iter().chain(other.priced).reduce(f64::add);
        Self { priced, has_unpriced: self.has_unpriced || other.has_unpriced }
    }
}

impl Mul<f64> for Cost {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { priced: self.priced.map(|amount| amount * factor), ..self }
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::NOTHING, Self::add)
    }
}
