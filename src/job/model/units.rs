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

    /// Reads `2,5`, `3 mm`, `1/8"` or `1 1/2 in` as millimetres. A bare number is in this unit.
    pub(crate) fn parse_length(self, text: &str) -> Option<f64> {
        const SUFFIXES: [(&str, f64); 9] = [
            ("mm", 1.0),
            ("cm", 10.0),
            ("m", 1000.0),
            ("inches", 25.4),
            ("inch", 25.4),
            ("in", 25.4),
            ("\"", 25.4),
            ("ft", 304.8),
            ("'", 304.8),
        ];
        let text = text.trim().to_lowercase().replace(',', ".").replace(['”', '″'], "\"");
        let (number, scale) = SUFFIXES
            .iter()
            .find_map(|(suffix, scale)| Some((text.strip_suffix(suffix)?.trim(), *scale)))
            .unwrap_or((&text, self.millimetres()));
        let value = match number.strip_prefix('-') {
            Some(rest) => -parse_mixed_number(rest)?,
            None => parse_mixed_number(number)?,
        };
        Some(value * scale).filter(|length| length.is_finite())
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

fn parse_mixed_number(text: &str) -> Option<f64> {
    let number = |text: &str| text.trim().parse::<f64>().ok().filter(|value| *value >= 0.0);
    let Some((before, denominator)) = text.split_once('/') else { return number(text) };
    let (whole, numerator) = before.trim().rsplit_once([' ', '-']).unwrap_or(("0", before));
    Some(number(whole)? + number(numerator)? / number(denominator)?)
}

#[cfg(test)]
mod tests {
    use super::Units::{Inches, Millimetres};

    #[test]
    fn lengths_are_read_as_people_type_them() {
        for (text, expected) in [("2,5", 2.5), ("3 mm", 3.0), ("1/8\"", 3.175), ("1 1/2 in", 38.1), ("-1-1/2\"", -38.1)]
        {
            assert!((Millimetres.parse_length(text).unwrap() - expected).abs() < 1e-9, "{text}");
        }
        assert_eq!(Inches.parse_length("2"), Some(50.8));
        for text in ["", "mm", "1/0", "nan", "inf", "--1", "two"] {
            assert_eq!(Millimetres.parse_length(text), None, "{text}");
        }
    }

    #[test]
    fn lengths_are_shown_without_noise() {
        assert_eq!(Millimetres.format_length(100.0), "100");
        assert_eq!(Millimetres.format_length(-0.0001), "0");
        assert_eq!(Inches.format_length(3.175), "0.125");
    }
}
