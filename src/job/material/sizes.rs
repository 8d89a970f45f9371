//! Takes the sizes out of a material's name: the thickness in `S235 10mm`, and the plate in `Steel 3000x1500`.

use super::metal::GAUGES;
use super::thickness::Thickness;
use super::vocabulary;
use crate::job::material::GAUGE_SPREAD;
use crate::job::{Metal, Units, typed};
use std::ops::Range;

/// `48 in x 96 in x 1/4 in` has this many.
const MOST_WORDS: usize = 8;
/// A text of more words is no name, and is not searched.
const MOST_IN_A_NAME: usize = 40;
/// A larger length is no thickness of sheet or plate.
const THICKEST: f64 = 100.0;

/// The name without its sizes, and the thickness that they give. A name with two thicknesses keeps all its sizes.
pub(super) fn split(name: &str) -> (String, Option<Thickness>) {
    let words = word_places(name);
    if words.len() > MOST_IN_A_NAME {
        return (name.to_owned(), None);
    }
    let has_tempers = words.iter().any(|word| vocabulary::names_aluminium(&name[word.clone()]));
    let (mut rest, mut thickness) = (String::new(), None);
    let (mut next, mut copied_to) = (0, 0);
    while next < words.len() {
        let mut lasts = (next..words.len().min(next + MOST_WORDS)).rev();
        let start = words[next].start;
        let found = lasts.find_map(|last| Some((last, size(&name[start..words[last].end], has_tempers)?)));
        let Some((last, size)) = found else {
            next += 1;
            continue;
        };
        if let Size::Thick(new) = size {
            thickness = thickness.map_or(Some(new), |old| one_of(old, new));
            if thickness.is_none() {
                return (name.to_owned(), None);
            }
        }
        rest += &name[copied_to..start];
        (next, copied_to) = (last + 1, words[last].end);
    }
    if copied_to == 0 {
        return (name.to_owned(), None);
    }
    rest += &name[copied_to..];
    // Words that a size stood between may make another size.
    let (rest, further) = split(&tidied(&rest));
    match thickness.zip(further) {
        Some((one, other)) if one != other => (name.to_owned(), None),
        _ => (rest, thickness.or(further)),
    }
}

/// The thickness that both give, as `11 ga (.120)` does.
fn one_of(one: Thickness, other: Thickness) -> Option<Thickness> {
    match (one, other) {
        (gauge @ Thickness::Gauge(_), Thickness::Millimetres(length))
        | (Thickness::Millimetres(length), gauge @ Thickness::Gauge(_)) => {
            let is_near = |metal: &Metal| {
                gauge.millimetres(Some(*metal)).is_some_and(|own| (own - length).abs() <= GAUGE_SPREAD * length)
            };
            Metal::ALL.iter().any(is_near).then_some(gauge)
        }
        _ => (one == other).then_some(one),
    }
}

/// Without the signs that stood round a size.
fn tidied(rest: &str) -> String {
    let rest = rest.replace("()", " ").replace("[]", " ");
    let words: Vec<&str> = rest.split_whitespace().filter(|word| word.contains(char::is_alphanumeric)).collect();
    words.join(" ").trim_matches([',', ';', ':', '-', '_', '.', '/']).to_owned()
}

/// A point, comma or slash before a digit is part of its word, and so is a sign for inches or feet after one.
pub(super) fn word_places(name: &str) -> Vec<Range<usize>> {
    let letters: Vec<(usize, char)> = name.char_indices().collect();
    let mut words: Vec<Range<usize>> = Vec::new();
    for (index, &(at, letter)) in letters.iter().enumerate() {
        let before = index.checked_sub(1).map_or(' ', |before| letters[before].1);
        let is_before_digit = letters.get(index + 1).is_some_and(|(_, next)| next.is_ascii_digit());
        let is_of_word = match letter {
            '.' => is_before_digit && (!before.is_alphabetic() || before == 'x'),
            ',' | '/' => is_before_digit && before.is_ascii_digit(),
            '"' | '\'' | '”' | '″' => before.is_numeric(),
            _ => letter.is_alphanumeric(),
        };
        match words.last_mut() {
            Some(word) if is_of_word && word.end == at => word.end += letter.len_utf8(),
            _ if is_of_word => words.push(at..at + letter.len_utf8()),
            _ => {}
        }
    }
    words
}

enum Size {
    /// A length and a width, which say nothing of the material.
    Plate,
    Thick(Thickness),
}

/// With `has_tempers`, as in aluminium, `T6` is no thickness.
fn size(text: &str, has_tempers: bool) -> Option<Size> {
    let text = text.to_lowercase().replace(['×', '*'], "x");
    let pieces: Vec<&str> = text.split('x').map(str::trim).collect();
    match pieces[..] {
        [only] => thickness(only, has_tempers).map(Size::Thick),
        [length, width] if is_plate(length, width) => Some(Size::Plate),
        [first, middle, last] => {
            let at_end = thickness_beside(last, first, middle);
            at_end.or_else(|| thickness_beside(first, middle, last)).map(Size::Thick)
        }
        _ => None,
    }
}

/// `3000x1500` and `48x96`, or in feet or metres `4x8`. In `3x1500` the first may be a thickness.
fn is_plate(length: &str, width: &str) -> bool {
    let Some((length, width)) = side(length).zip(side(width)) else { return false };
    length.min(width) >= 24.0 || (length.min(width) >= 1.0 && length.max(width) <= 20.0)
}

/// The number of a side, without its unit. In `304 120` the first number is a grade, and no thousands.
fn side(text: &str) -> Option<f64> {
    let bare = typed::split_unit(text).0;
    if bare.contains(' ') { None } else { typed::number(&bare).ok() }
}

/// The third size of a plate. Where it is a bare number, the other two tell its unit.
fn thickness_beside(text: &str, length: &str, width: &str) -> Option<Thickness> {
    if !is_plate(length, width) {
        return None;
    }
    let is_metric = side(length)?.min(side(width)?) >= 500.0;
    let bare = || match typed::number(text).ok()? {
        millimetres if is_metric => within_reason(millimetres),
        inches if inches < 1.0 => within_reason(inches * Units::Inches.millimetres()),
        _ => None,
    };
    thickness(text, false).or_else(bare)
}

/// A gauge, a length with its unit, a fraction or a decimal of an inch, or millimetres after a `t`.
fn thickness(text: &str, has_tempers: bool) -> Option<Thickness> {
    let text = text.trim_end_matches("thick").trim_end_matches("thk").trim_end();
    if let Some(Thickness::Gauge(gauge)) = Thickness::read_gauge(text) {
        return GAUGES.contains(&gauge).then_some(Thickness::Gauge(gauge));
    }
    let marked = text.strip_prefix("thk").or(text.strip_prefix('t'));
    let is_temper = has_tempers && marked.is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()));
    let size = marked.map_or(text, |rest| rest.trim_start_matches([' ', '=', ':']));
    let (bare, unit) = typed::split_unit(size);
    let is_of_an_inch = bare.rsplit_once('/').is_some_and(|(_, parts)| ["2", "4", "8", "16", "32"].contains(&parts));
    let units = match unit {
        // In `304/316` and `Grade 5 1/4` the numbers do not belong together.
        _ if bare.contains('/') && (!is_of_an_inch || bare.contains([' ', '-']) && !bare.starts_with('1')) => {
            return None;
        }
        Some(_) => Units::Millimetres,
        None if is_of_an_inch => Units::Inches,
        None if marked.is_some() && !is_temper && typed::number(&bare).is_ok_and(|size| size >= 0.5) => {
            Units::Millimetres
        }
        None if is_decimal_inch(&bare) => Units::Inches,
        None => return None,
    };
    within_reason(typed::length(size, units).ok()?)
}

/// `.25`, `0.375` or `0.06`. A sheet of `0.5` or `0.75` may as well be in millimetres.
fn is_decimal_inch(bare: &str) -> bool {
    let Some(decimals) = bare.trim_start_matches('0').strip_prefix('.') else { return false };
    bare.starts_with('.') || decimals.len() > 2 || decimals.starts_with(['0', '1', '2'])
}

fn within_reason(millimetres: f64) -> Option<Thickness> {
    (millimetres > 0.0 && millimetres <= THICKEST).then_some(Thickness::Millimetres(millimetres))
}
