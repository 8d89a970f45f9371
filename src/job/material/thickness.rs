use super::Metal;
use crate::job::Units;
use crate::job::typed::{self, TypingError};

/// How thick a sheet is, as the shop gave it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Thickness {
    Millimetres(f64),
    /// What that measures depends on the metal.
    Gauge(u32),
}

impl Thickness {
    /// Reads a gauge such as `16 ga`, `16G` or `#16`, or a length. A bare number is in `units`.
    pub(crate) fn read(text: &str, units: Units) -> Result<Self, TypingError> {
        let short = text.trim().strip_prefix('#').or(text.trim().strip_suffix(['g', 'G']));
        match Self::read_gauge(text).or(short.and_then(|number| number.trim().parse().ok()).map(Self::Gauge)) {
            Some(gauge) => Ok(gauge),
            None => typed::length(text, units).map(Self::Millimetres),
        }
    }

    /// Reads `16 ga`, `16GA.`, `16-gauge` or `gauge 16`.
    pub(super) fn read_gauge(text: &str) -> Option<Self> {
        let text = text.to_lowercase();
        let text = text.trim().trim_end_matches('.');
        let mut words = ["gauge", "gage", "ga"].into_iter();
        let number = words.find_map(|word| text.strip_suffix(word).or(text.strip_prefix(word)))?;
        number.trim_matches([' ', '-', '#', '.']).parse().ok().map(Self::Gauge)
    }

    /// `None` for a gauge of a metal that is not known, or that has no such gauge.
    pub(crate) fn millimetres(self, metal: Option<Metal>) -> Option<f64> {
        match self {
            Self::Millimetres(millimetres) => Some(millimetres),
            Self::Gauge(gauge) => metal?.gauge_thickness(gauge),
        }
    }

    /// `3 mm`, `0.25 in` or `10 ga`.
    pub(crate) fn describe(self, units: Units) -> String {
        match self {
            Self::Millimetres(length) => format!("{} {}", units.format_length(length), units.symbol()),
            Self::Gauge(gauge) => format!("{gauge} ga"),
        }
    }
}
