//! The values of a part list, as people type them. An error is the reason, for the row's message.

use crate::job::{Job, Rotation, Sharing, TabRule, Thickness, Units, typed};

const BLANKS: [&str; 5] = ["", "-", "–", "n/a", "na"];
const YES: [&str; 12] = ["yes", "y", "true", "x", "1", "on", "allowed", "allow", "ja", "wahr", "oui", "✓"];
const NO: [&str; 10] = ["no", "n", "false", "0", "off", "none", "never", "nein", "falsch", "non"];

fn is_among(words: &[&str], cell: &str) -> bool {
    words.contains(&cell.to_lowercase().as_str())
}

pub(super) fn is_blank(cell: &str) -> bool {
    is_among(&BLANKS, cell)
}

/// Whether it is a number or a fraction with no unit.
pub(super) fn is_bare(cell: &str) -> bool {
    cell.contains(char::is_numeric) && cell.chars().all(|sign| sign.is_numeric() || " .,/-⁄".contains(sign))
}

/// Whether a spreadsheet shows it for a formula that failed, as `#N/A` or `#REF!`.
pub(super) fn is_error(cell: &str) -> bool {
    let is_one_word = cell.starts_with('#') && !cell.contains(|sign: char| sign == ' ' || sign.is_lowercase());
    is_one_word && (cell.ends_with(['!', '?']) || ["#N/A", "#NV", "#N/D", "#N/B"].contains(&cell))
}

pub(super) fn is_bought(cell: &str) -> bool {
    is_among(&["buy", "b", "bought", "purchase", "purchased", "p", "kaufteil", "zukauf"], cell)
}

/// Whether it is a section with its size, such as `TUBE 2x2x1/4`. An `Angle bracket` is none.
pub(super) fn names_a_profile(cell: &str) -> bool {
    const PROFILES: [&str; 11] =
        ["tube", "tubing", "pipe", "hss", "rhs", "shs", "angle", "channel", "beam", "rohr", "winkel"];
    let lower = cell.to_lowercase();
    let Some((before, size)) = lower.find(|sign: char| sign.is_ascii_digit()).map(|at| lower.split_at(at)) else {
        return false;
    };
    let noun = before.split(|sign: char| !sign.is_alphabetic()).rfind(|word| word.len() > 1);
    noun.is_some_and(|noun| PROFILES.contains(&noun))
        && size.split(['x', '×']).take(2).filter(|side| is_bare(side.trim_end_matches(['"', ' ']))).count() == 2
}

fn number(text: &str) -> Option<f64> {
    typed::number(text).ok()
}

pub(super) fn quantity(cell: &str) -> Result<u32, String> {
    const COUNTERS: [&str; 10] = ["pieces", "pcs.", "pcs", "pc", "off", "each", "ea", "stk", "x", "×"];
    if cell.is_empty() {
        return Err("the quantity is missing".to_owned());
    }
    let lowercase = cell.to_lowercase();
    let bare = COUNTERS
        .iter()
        .find_map(|word| lowercase.strip_suffix(word).or(lowercase.strip_prefix(word)))
        .unwrap_or(&lowercase)
        .trim();
    match typed::count(bare) {
        Ok(count) if count <= Job::MOST_PARTS => Ok(count),
        Ok(_) => Err(format!("the quantity {cell} is more than the limit of {}", Job::MOST_PARTS)),
        Err(ambiguous @ typed::TypingError::Ambiguous { .. }) => Err(format!("the quantity {ambiguous}")),
        Err(_) => Err(format!("the quantity \"{cell}\" is not a whole number of 0 or more")),
    }
}

pub(super) fn extras(cell: &str) -> Result<u32, String> {
    if is_among(&BLANKS, cell) || is_among(&NO, cell) {
        return Ok(0);
    }
    quantity(cell).map_err(|why| why.replacen("the quantity", "the number of extras", 1))
}

pub(super) fn allows_parts_in_holes(cell: &str) -> Result<bool, String> {
    let allows = mirror(cell).map_err(|_| format!("parts in holes is \"{cell}\", not yes or no"))?;
    Ok(allows || is_among(&BLANKS, cell))
}

/// One number is a step, and several are the angles themselves.
pub(super) fn rotation(cell: &str) -> Result<Rotation, String> {
    let word: String = cell.to_lowercase().replace([' ', '-', '_'], "");
    match word.trim_end_matches("turns").trim_end_matches("turn") {
        "any" | "free" | "all" | "anyangle" => return Ok(Rotation::Any),
        "fixed" | "locked" => return Ok(Rotation::Fixed),
        "half" | "grain" => return Ok(Rotation::HalfTurns),
        "either" | "eithergrain" => return Ok(Rotation::EitherGrain),
        "quarter" => return Ok(Rotation::QuarterTurns),
        _ if is_among(&BLANKS, cell) || is_among(&YES, cell) => return Ok(Rotation::Any),
        _ if is_among(&NO, cell) => return Ok(Rotation::Fixed),
        _ => {}
    }
    let bare = ["degrees", "deg", "step", "°", ":", "="]
        .iter()
        .fold(cell.to_lowercase(), |text, word| text.replace(word, " "));
    // "22,5" is one angle, and "0,90" two.
    let is_decimal =
        bare.trim().split_once(',').is_some_and(|(_, after)| matches!(after, "0" | "00" | "5" | "50" | "25"));
    let pieces = bare.split(|letter| " ;/|".contains(letter) || (letter == ',' && !is_decimal));
    let angles: Option<Vec<f64>> = pieces.filter(|piece| !piece.is_empty()).map(number).collect();
    match angles.as_deref() {
        Some([0.0 | 360.0]) => Ok(Rotation::Fixed),
        Some([180.0] | [0.0, 180.0]) => Ok(Rotation::HalfTurns),
        Some([90.0] | [0.0, 90.0, 180.0, 270.0]) => Ok(Rotation::QuarterTurns),
        Some([step]) if (0.1..360.0).contains(step) => Ok(Rotation::Step(*step)),
        Some(angles @ [_, _, ..]) => Ok(Rotation::Angles(angles.to_vec())),
        _ => Err(format!(
            "the rotation \"{cell}\" is not any, fixed, half, quarter, a step in degrees or a list of angles"
        )),
    }
}

pub(super) fn mirror(cell: &str) -> Result<bool, String> {
    match cell {
        _ if is_among(&YES, cell) || number(cell) == Some(1.0) => Ok(true),
        _ if is_among(&NO, cell) || is_among(&BLANKS, cell) || number(cell) == Some(0.0) => Ok(false),
        _ => Err(format!("mirroring is \"{cell}\", not yes or no")),
    }
}

pub(super) fn sharing(cell: &str) -> Result<Sharing, String> {
    match cell.to_lowercase().trim_start_matches("with ") {
        "any" | "all" => Ok(Sharing::WithAny),
        "copies" | "own copies" | "own" | "same" | "self" => Ok(Sharing::WithCopies),
        _ => match mirror(cell) {
            Ok(shares) => Ok(if shares { Sharing::WithAny } else { Sharing::Never }),
            Err(_) => Err(format!("the common line is \"{cell}\", not any, copies or never")),
        },
    }
}

pub(super) fn tabs(cell: &str) -> Result<TabRule, String> {
    match cell.to_lowercase().as_str() {
        "always" => Ok(TabRule::Always),
        "never" => Ok(TabRule::Never),
        "auto" | "as set" => Ok(TabRule::AsSet),
        _ if is_among(&BLANKS, cell) => Ok(TabRule::AsSet),
        _ => match mirror(cell) {
            Ok(has_tabs) => Ok(if has_tabs { TabRule::Always } else { TabRule::Never }),
            Err(_) => Err(format!("the tabs are \"{cell}\", not always, never or auto")),
        },
    }
}

pub(super) fn priority(cell: &str) -> Result<i32, String> {
    match (cell.to_lowercase().as_str(), number(cell)) {
        ("high" | "urgent", _) => Ok(1),
        ("low", _) => Ok(-1),
        ("normal" | "medium", _) => Ok(0),
        (_, Some(value)) if value.fract() == 0.0 => Ok(value as i32),
        _ if is_among(&BLANKS, cell) => Ok(0),
        _ => Err(format!("the priority \"{cell}\" is not a whole number")),
    }
}

pub(super) fn thickness(cell: &str, units: Units) -> Result<Option<Thickness>, String> {
    const THICKEST: f64 = 500.0;
    // No plate is a thousand thick, so the comma of `1,500` is a decimal sign.
    match Thickness::read(&cell.replace(',', "."), units) {
        _ if is_among(&BLANKS, cell) => Ok(None),
        Ok(Thickness::Millimetres(length)) if length <= 0.0 || length > THICKEST => {
            Err(format!("the thickness \"{cell}\" is not a length above 0 and up to {THICKEST} mm"))
        }
        read => read.map(Some).map_err(|why| format!("the thickness {why}")),
    }
}

/// A whole number is a gauge. Shops also write a thick plate's size in this column, with its unit.
pub(super) fn gauge(cell: &str, units: Units) -> Result<Option<Thickness>, String> {
    match number(cell.trim_start_matches('#')) {
        Some(gauge) if gauge.fract() == 0.0 => thickness(&format!("{gauge} ga"), Units::Inches),
        Some(length) if length < 1.0 && units == Units::Inches => thickness(cell, units),
        Some(_) => Err(format!("the gauge \"{cell}\" is no whole number; give a thickness with mm or in")),
        None => thickness(cell, Units::Inches),
    }
}
