//! Numbers as people type them. Every field, flag and cell of a list is read here.

use crate::job::Units;

/// Why a text is not the number that was asked for. Each holds the text.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum TypingError {
    #[error("\"{0}\" is not a number")]
    NoNumber(String),
    #[error("\"{0}\" is not a whole number of 0 or more")]
    NoCount(String),
    #[error("\"{0}\" is not a length such as 5, 2.5 mm or 1/8 in")]
    NoLength(String),
    /// Its separator is a decimal sign in some countries, and stands between thousands in others.
    #[error("\"{text}\" could be {as_decimal} or {}; write one of these", (.as_decimal * 1e3).round())]
    Ambiguous { text: String, as_decimal: f64 },
}

/// Signs that only ever stand between thousands.
const BLANKS: [char; 6] = [' ', '\u{a0}', '\u{2009}', '\u{202f}', '\'', '’'];

/// Reads `2.5`, `2,5`, `1,200.50`, `1.200,50`, `1 200` or `5e6`. A lone point is a decimal point, and `1,200` is
/// refused.
pub(crate) fn number(text: &str) -> Result<f64, TypingError> {
    // East Asian keyboards type digits and signs in a wide form.
    let narrow =
        |sign: char| if ('！'..='～').contains(&sign) { char::from((sign as u32 - 0xFEE0) as u8) } else { sign };
    let text = &*String::from_iter(text.trim().chars().map(narrow));
    let no_number = || TypingError::NoNumber(text.to_owned());
    let (sign, digits) = match text.strip_prefix(['-', '−']) {
        Some(rest) => (-1.0, rest),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    // The last point or comma is the decimal sign, unless the same sign stands before it too.
    let (whole, decimals) = match digits.rfind(['.', ',']) {
        Some(at) if !digits[..at].contains(&digits[at..=at]) => (&digits[..at], Some(&digits[at + 1..])),
        _ => (digits, None),
    };
    let whole = without_separators(whole).ok_or_else(no_number)?;
    let plain = decimals.map_or(whole.clone(), |decimals| format!("{whole}.{decimals}"));
    if !plain.starts_with(|first: char| first.is_ascii_digit() || first == '.') {
        return Err(no_number());
    }
    let value = sign * plain.parse::<f64>().ok().filter(|value| value.is_finite()).ok_or_else(no_number)?;
    if is_in_thousands(digits, ',') && digits.matches(',').count() == 1 {
        return Err(TypingError::Ambiguous { text: text.to_owned(), as_decimal: value });
    }
    Ok(value)
}

/// Reads a [`number`] that may have a currency's sign or code at either end: `$0.65`, `1,20 EUR`.
pub(crate) fn price(text: &str) -> Result<f64, TypingError> {
    let bare =
        text.trim_matches(|sign: char| sign.is_whitespace() || sign.is_ascii_uppercase() || "$€£¥₹%".contains(sign));
    // Where these signs are written, a comma is never a decimal sign.
    let has_thousands = text.contains(['$', '£'])
        && bare.split('.').next().is_some_and(|whole| whole.split(',').skip(1).all(|group| group.len() == 3));
    number(&if has_thousands { bare.replace(',', "") } else { bare.to_owned() }).map_err(|error| {
        if matches!(error, TypingError::NoNumber(_)) { TypingError::NoNumber(text.to_owned()) } else { error }
    })
}

/// Reads `12:30` or `1:02:30` as seconds. A bare number is minutes.
pub(crate) fn duration(text: &str) -> Result<f64, TypingError> {
    let parts = text.split(':').map(number).collect::<Result<Vec<_>, _>>()?;
    match parts[..] {
        [minutes] => Ok(60.0 * minutes),
        [minutes, secs] => Ok(60.0 * minutes + secs),
        [hours, minutes, secs] => Ok(3600.0 * hours + 60.0 * minutes + secs),
        _ => Err(TypingError::NoNumber(text.to_owned())),
    }
}

/// Reads a whole number of 0 or more. `1,200` and `1.200` can only be thousands here, but `1.000` is refused.
pub(crate) fn count(text: &str) -> Result<u32, TypingError> {
    let text = text.trim();
    let no_count = || TypingError::NoCount(text.to_owned());
    let value = match [',', '.'].into_iter().find(|&separator| is_in_thousands(text, separator)) {
        Some(separator) => match text.split_once(separator) {
            Some((whole, "000")) => {
                return Err(TypingError::Ambiguous { text: text.to_owned(), as_decimal: number(whole)? });
            }
            _ => number(&text.replace(separator, ""))?,
        },
        None => number(text).map_err(|_| no_count())?,
    };
    let is_count = value.fract() == 0.0 && (0.0..=f64::from(u32::MAX)).contains(&value);
    if is_count { Ok(value as u32) } else { Err(no_count()) }
}

/// Reads `2,5`, `3 mm`, `1/8"`, `1 1/2 in`, `¾"` or `2'-6"` as millimetres. A bare number is in `units`.
pub(crate) fn length(text: &str, units: Units) -> Result<f64, TypingError> {
    if let Some(length) = feet_and_inches(text) {
        return Ok(length);
    }
    let (bare, millimetres) = split_unit(text);
    match mixed_number(&bare) {
        Ok(value) => Ok(value * millimetres.unwrap_or(units.millimetres())),
        Err(ambiguous @ TypingError::Ambiguous { .. }) => Err(ambiguous),
        Err(_) => Err(TypingError::NoLength(text.trim().to_owned())),
    }
}

fn feet_and_inches(text: &str) -> Option<f64> {
    let (bare, unit) = split_unit(text);
    let (feet, inches) = bare.split_once(['\'', '’', '′']).or_else(|| bare.split_once("ft"))?;
    // The Swiss write thousands as 1'200.
    if unit != Some(25.4) && (unit.is_some() || !inches.starts_with(['-', ' '])) {
        return None;
    }
    let feet: u16 = feet.trim().parse().ok()?;
    let inches = mixed_number(inches.trim_start_matches(['-', ' '])).ok().filter(|inches| *inches < 12.0)?;
    Some((12.0 * f64::from(feet) + inches) * 25.4)
}

/// A length without its unit, with `½` spelt `1/2`; and the millimetres in that unit, if it names one.
pub(crate) fn split_unit(text: &str) -> (String, Option<f64>) {
    const UNITS: [(&str, f64); 11] = [
        ("mm", 1.0),
        ("cm", 10.0),
        ("m", 1000.0),
        ("inches", 25.4),
        ("inch", 25.4),
        ("in.", 25.4),
        ("in", 25.4),
        ("\"", 25.4),
        ("''", 25.4),
        ("ft", 304.8),
        ("'", 304.8),
    ];
    const FRACTIONS: [(char, &str); 7] =
        [('¼', " 1/4"), ('½', " 1/2"), ('¾', " 3/4"), ('⅛', " 1/8"), ('⅜', " 3/8"), ('⅝', " 5/8"), ('⅞', " 7/8")];
    let mut text = text.trim().to_lowercase().replace(['”', '″'], "\"").replace('⁄', "/");
    for (sign, spelt) in FRACTIONS {
        text = text.replace(sign, spelt);
    }
    for (unit, millimetres) in UNITS {
        if let Some(bare) = text.strip_suffix(unit) {
            return (bare.trim().to_owned(), Some(millimetres));
        }
    }
    (text.trim().to_owned(), None)
}

/// A number, a fraction, or both: `1 1/2`, `-1-1/2`.
fn mixed_number(text: &str) -> Result<f64, TypingError> {
    let Some((before, denominator)) = text.split_once('/') else { return number(text) };
    let (sign, before) = before.strip_prefix('-').map_or((1.0, before), |rest| (-1.0, rest));
    let (whole, numerator) = before.trim().rsplit_once([' ', '-']).unwrap_or(("0", before));
    let [whole, numerator, denominator] = [number(whole)?, number(numerator)?, number(denominator)?];
    if whole < 0.0 || numerator < 0.0 || denominator <= 0.0 {
        return Err(TypingError::NoNumber(text.to_owned()));
    }
    Ok(sign * (whole + numerator / denominator))
}

/// `None` if the separators do not stand between groups of three digits.
fn without_separators(whole: &str) -> Option<String> {
    match whole.chars().find(|letter| BLANKS.contains(letter) || ['.', ','].contains(letter)) {
        None => Some(whole.to_owned()),
        Some(separator) if is_in_thousands(whole, separator) => Some(whole.replace(separator, "")),
        Some(_) => None,
    }
}

/// Whether it has the form of `1,200` or `12,345,678`, with this separator.
fn is_in_thousands(text: &str, separator: char) -> bool {
    let are_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let Some((first, rest)) = text.split_once(separator) else { return false };
    (1..=3).contains(&first.len())
        && are_digits(first)
        && !first.starts_with('0')
        && rest.split(separator).all(|group| group.len() == 3 && are_digits(group))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_with_either_decimal_sign() {
        for (text, expected) in [
            ("2,5", 2.5),
            (".5", 0.5),
            ("0,125", 0.125),
            ("1.250", 1.25),
            ("1,200.50", 1200.5),
            ("1.200,50", 1200.5),
            ("1 200", 1200.0),
            ("1,200,000", 1.2e6),
            ("1200,500", 1200.5),
            ("−3", -3.0),
            ("5e6", 5e6),
            ("３．５", 3.5),
        ] {
            assert_eq!(number(text), Ok(expected), "{text}");
        }
        for text in ["", "nan", "inf", "--1", "two", "1,2,3", "1.2.3", "12 34", "1e999", "."] {
            assert!(matches!(number(text), Err(TypingError::NoNumber(_))), "{text}");
        }
    }

    #[test]
    fn a_comma_before_three_digits_is_never_guessed_at() {
        assert_eq!(number("1,200").unwrap_err().to_string(), "\"1,200\" could be 1.2 or 1200; write one of these");
        assert!(matches!(length("-1,250 mm", Units::Inches), Err(TypingError::Ambiguous { .. })));
        assert_eq!(["1,200", "1.200", "1 000", "4.0"].map(count), [1200, 1200, 1000, 4].map(Ok));
        assert!(["1.000", "1,000", "2.5", "-1", "1e12"].iter().all(|text| count(text).is_err()));
    }

    #[test]
    fn lengths_are_read_as_people_type_them() {
        for (text, expected) in
            [("3 mm", 3.0), ("1/8\"", 3.175), ("1 1/2 in", 38.1), ("-1-1/2\"", -38.1), ("1½″", 38.1), ("8'", 2438.4)]
        {
            assert!((length(text, Units::Millimetres).unwrap() - expected).abs() < 1e-9, "{text}");
        }
        assert_eq!(length("2", Units::Inches), Ok(50.8));
        for text in ["", "mm", "1/0", "nan", "--1", "1/-2"] {
            assert!(length(text, Units::Millimetres).is_err(), "{text}");
        }
    }

    #[test]
    fn no_text_panics_or_gives_a_number_that_is_not_finite() {
        let (mut rng, signs) = (fastrand::Rng::with_seed(1), Vec::from_iter("0019.,/- '\"e½mi−\u{a0}".chars()));
        for _ in 0..50_000 {
            let text: String = (0..rng.usize(..9)).map(|_| signs[rng.usize(..signs.len())]).collect();
            assert!(number(&text).unwrap_or(0.0).is_finite() && !length(&text, Units::Inches).is_ok_and(f64::is_nan));
            if let (Ok(whole), Ok(any)) = (count(&text), number(&text)) {
                assert!(f64::from(whole) == any || text.contains('.'), "{text}");
            }
        }
    }
}
