use serde::{Deserialize, Serialize};

/// The unit in which lengths are typed, shown and written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Units {
    #[default]
    Millimetres,
    Inches,
}

impl Units {
    /// The millimetres in one of this unit.
    pub fn millimetres(self) -> f64 {
        match self {
            Self::Millimetres => 1.0,
            Self::Inches => 25.4,
        }
    }

    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::Millimetres => "mm",
            Self::Inches => "in",
        }
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        match name.trim().to_lowercase().as_str() {
            "mm" | "millimetres" | "millimeters" => Some(Self::Millimetres),
            "in" | "inch" | "inches" => Some(Self::Inches),
            _ => None,
        }
    }

    /// A length in millimetres as a number in this unit, without trailing zeros or a symbol.
    pub(crate) fn format_length(self, millimetres: f64) -> String {
        let decimals = if self == Self::Inches { 4 } else { 3 };
        let text = format!("{:.decimals$}", millimetres / self.millimetres());
        match text.trim_end_matches('0').trim_end_matches('.') {
            "-0" => "0".to_owned(),
            trimmed => trimmed.to_owned(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Units::{Inches, Millimetres};

    #[test]
    fn lengths_are_shown_without_noise() {
        assert_eq!(Millimetres.format_length(100.0), "100");
        assert_eq!(Millimetres.format_length(-0.0001), "0");
        assert_eq!(Inches.format_length(3.175), "0.125");
    }
}
